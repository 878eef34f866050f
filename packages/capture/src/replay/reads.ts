import { sleep } from "@sattel/transport";
import type { Pace } from "./player.ts";
import type { LinkScript } from "./script.ts";

/**
 * A read is answered within this time. If it waited much longer, it would time out and end the connection.
 */
const MAX_WAIT_MS = 4000;

/** The answers to the reads of one characteristic: its packets in order, none before its time. */
export async function* answersToReads(
  linkScript: LinkScript,
  handle: number,
  { clock, speed, loop, ready }: Pace,
  signal: AbortSignal,
): AsyncGenerator<Uint8Array, undefined> {
  const packets = linkScript.packets.get(handle) ?? [];
  do {
    const start = clock.now();
    for (const { t, value } of packets) {
      if (speed === Infinity) await ready?.();
      const waitMs = start + (t - linkScript.startMs) / speed - clock.now();
      if (waitMs > 0) await sleep(clock, Math.min(waitMs, MAX_WAIT_MS), signal);
      yield new Uint8Array(value);
    }
  } while (loop && packets.length > 0);
}
