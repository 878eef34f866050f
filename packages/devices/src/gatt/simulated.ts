import type { Clock } from "@sattel/transport";
import type { CharacteristicDefinition } from "@sattel/transport-sim";
import { uint16 } from "./fields.ts";

export { uint16 };

export interface SimulatedSensorOptions {
  /** The advertised name. */
  readonly name?: string | undefined;
}

/** Calls `tick` after each period. Returns the function that stops it. */
export function repeat(clock: Clock, periodMs: () => number, tick: () => void): () => void {
  let cancel = clock.after(periodMs(), fire);
  function fire(): void {
    cancel = clock.after(periodMs(), fire);
    tick();
  }
  return () => cancel();
}

export function notifyingEvery(
  periodMs: number,
  uuid: string,
  packetAt: (ms: number) => Uint8Array,
): CharacteristicDefinition {
  return {
    uuid,
    properties: ["notify"],
    onSubscribe: ({ clock, notify }) =>
      repeat(
        clock,
        () => periodMs,
        () => notify(packetAt(clock.now())),
      ),
  };
}

export function uint32(value: number): number[] {
  return [...uint16(value), ...uint16(value >>> 16)];
}

/** Swings between -1 and 1. */
export function wave(ms: number, periodMs: number): number {
  return Math.sin((2 * Math.PI * ms) / periodMs);
}

/** The count and the time of the last whole revolution, at a steady rate. */
export function lastRevolution(ms: number, rpm: number, ticksPerSecond: number): [number, number] {
  const count = Math.floor((ms * rpm) / 60_000);
  return [count, count === 0 ? 0 : Math.round((count * 60 * ticksPerSecond) / rpm)];
}
