import type { HookContext, PeripheralDefinition } from "@sattel/transport-sim";
import { FIELDS, FRAME_BYTES, LIVE_HEADER, OTHER_HEADER } from "./frame.ts";

export interface SimulatedShuntOptions {
  readonly name?: string | undefined;
  /** In A, positive while charging. By default it swings between charging and discharging. */
  readonly current?: number | undefined;
}

const INTERVAL_MS = 1000;
const OTHER_FRAME_BYTES = 54;
const PREFIX = [0x61, 0xd2, 0, 0];

/** Sends a live frame each second. Every fifth comes behind a frame of another kind and a prefix. */
export function simulatedShunt(options: SimulatedShuntOptions = {}): PeripheralDefinition {
  function onSubscribe({ clock, notify }: HookContext): () => void {
    let sent = 0;
    let cancel = clock.after(INTERVAL_MS, send);
    function send(): void {
      cancel = clock.after(INTERVAL_MS, send);
      const frame = liveFrame(clock.now() / 60_000, options.current);
      const unusual = ++sent % 5 === 0;
      if (unusual) notify(startingWith(OTHER_HEADER, OTHER_FRAME_BYTES));
      notify(unusual ? Uint8Array.of(...PREFIX, ...frame) : frame);
    }
    return () => cancel();
  }
  return {
    name: options.name ?? "RTMShunt300-SIM",
    services: [{ uuid: "c011", characteristics: [{ uuid: "c411", properties: ["notify"], onSubscribe }] }],
  };
}

function liveFrame(phase: number, current = 8 * Math.cos(phase)): Uint8Array {
  const frame = startingWith(LIVE_HEADER, FRAME_BYTES);
  const values = [
    [FIELDS.current, current],
    [FIELDS.voltage, 13.2 + current / 100],
    [FIELDS.starter_voltage, 12.6],
    [FIELDS.soc, 85 + Math.sin(phase) / 5],
    [FIELDS.temperature, 21.5],
  ] as const;
  for (const [{ offset, bytes, perUnit }, value] of values) {
    const raw = Math.round(value * perUnit);
    for (let index = 0; index < bytes; index++) frame[offset + index] = raw >> (8 * (bytes - 1 - index));
  }
  return frame;
}

function startingWith(header: readonly number[], length: number): Uint8Array {
  return Uint8Array.from({ length }, (_, index) => header[index] ?? 0);
}
