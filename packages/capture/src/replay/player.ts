import { type Clock, sleep } from "@sattel/transport";
import type { LinkScript } from "./script.ts";

export interface Pace {
  readonly clock: Clock;
  readonly speed: number;
  readonly loop: boolean;
  readonly ready?: (() => Promise<void>) | undefined;
}

/** After this many packets without a pause, the player yields so that timers and input can run. */
const BURST = 256;

/**
 * Sends one characteristic's packets, and resolves when the captured connection ends. It rejects if aborted.
 */
export async function play(
  linkScript: LinkScript,
  handle: number,
  send: (value: Uint8Array) => void,
  { clock, speed, loop, ready }: Pace,
  signal: AbortSignal,
): Promise<void> {
  const packets = linkScript.packets.get(handle) ?? [];
  // Let the subscriber finish its set-up before the first packet arrives.
  await sleep(clock, 0, signal);
  let start = clock.now();
  let burst = 0;
  const msUntil = (t: number): number => start + (t - linkScript.startMs) / speed - clock.now();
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
    if (loop) start += linkScript.periodMs / speed;
  } while (loop && packets.length > 0);
  await sleep(clock, Math.max(0, msUntil(linkScript.endMs)), signal);
}
