import { sleep } from "@sattel/transport";
import type { Pace } from "./player.ts";
import type { Act } from "./script.ts";

/** A read that waits much longer counts as unanswered, and ends the link. */
const LONGEST_WAIT_MS = 4000;

/** The answers to the reads of one characteristic: its packets in order, none before its time. */
export async function* answersToReads(
  act: Act,
  handle: number,
  { clock, speed, loop, ready }: Pace,
  signal: AbortSignal,
): AsyncGenerator<Uint8Array, undefined> {
  const packets = act.packets.get(handle) ?? [];
  do {
    const start = clock.now();
    for (const { t, value } of packets) {
      if (speed === Infinity) await ready?.();
      const waitMs = start + (t - act.startMs) / speed - clock.now();
      if (waitMs > 0) await sleep(clock, Math.min(waitMs, LONGEST_WAIT_MS), signal);
      yield new Uint8Array(value);
    }
  } while (loop && packets.length > 0);
}
