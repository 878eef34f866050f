import { type Clock, sleep } from "@sattel/transport";
import type { Act } from "./script.ts";

export interface Pace {
  readonly clock: Clock;
  readonly speed: number;
  readonly loop: boolean;
  readonly ready?: (() => Promise<void>) | undefined;
}

/** So many packets at most go out before timers and input get their turn. */
const BURST = 256;

/** Sends one characteristic's packets, and resolves at the end of the act. Aborting rejects. */
export async function play(
  act: Act,
  handle: number,
  send: (value: Uint8Array) => void,
  { clock, speed, loop, ready }: Pace,
  signal: AbortSignal,
): Promise<void> {
  const packets = act.packets.get(handle) ?? [];
  // The subscriber may have more to set up.
  await sleep(clock, 0, signal);
  let start = clock.now();
  let burst = 0;
  const msUntil = (t: number): number => start + (t - act.startMs) / speed - clock.now();
  do {
    for (const { t, value } of packets) {
      if (ready && speed === Infinity) await ready();
      if (msUntil(t) > 0 || ++burst >= BURST) {
        burst = 0;
        await sleep(clock, Math.max(0, msUntil(t)), signal);
      }
      signal.throwIfAborted();
      send(new Uint8Array(value));
    }
    if (loop) start += act.periodMs / speed;
  } while (loop && packets.length > 0);
  await sleep(clock, Math.max(0, msUntil(act.endMs)), signal);
}
