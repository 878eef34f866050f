import type { ImageValues } from "@sattel/protocol";
import { type Clock, sleep, unlessAborted } from "@sattel/transport";

/** Called anew each time the mat starts to send. */
export type ImageSource = () => Iterable<ImageValues> | AsyncIterable<ImageValues>;

export interface Playback {
  readonly source: ImageSource;
  readonly rateHz: number;
  readonly loop: boolean;
  readonly ready: (() => Promise<void>) | undefined;
}

export const DEFAULT_RATE_HZ = 30;
/** After a longer stall, such as a laptop's sleep, the missed images do not follow in a burst. */
const MAX_CATCH_UP_MS = 1000;
/** A reader that is always ready must not keep timers and input from running. */
const IMAGES_BETWEEN_TIMERS = 1024;

/** Resolves one period after the last image. Rejects when `signal` aborts, or with what the source throws. */
export async function playImages(
  playback: Playback,
  clock: Clock,
  signal: AbortSignal,
  send: (values: ImageValues) => Promise<void> | undefined,
): Promise<void> {
  const nextTurn =
    playback.rateHz > 0 ? steadyPace(playback.rateHz, clock, signal) : readerPace(playback, clock, signal);
  await nextTurn();
  let again = true;
  while (again) {
    again = false;
    signal.throwIfAborted();
    for await (const values of playback.source()) {
      signal.throwIfAborted();
      const sending = send(values);
      if (sending) await sending;
      again = playback.loop;
      await nextTurn();
      signal.throwIfAborted();
    }
  }
}

/** Each image is timed from the start, so late timers do not add up. */
function steadyPace(rateHz: number, clock: Clock, signal: AbortSignal): () => Promise<void> {
  let start = clock.now();
  let turns = 0;
  return async () => {
    const waitMs = start + (++turns * 1000) / rateHz - clock.now();
    if (waitMs < -MAX_CATCH_UP_MS) start -= waitMs;
    if (waitMs > 0 || turns % IMAGES_BETWEEN_TIMERS === 0) await sleep(clock, Math.max(0, waitMs), signal);
  };
}

function readerPace({ ready }: Playback, clock: Clock, signal: AbortSignal): () => Promise<void> {
  let turns = 0;
  return async () => {
    if (!ready || ++turns % IMAGES_BETWEEN_TIMERS === 0) await sleep(clock, 0, signal);
    if (ready) await unlessAborted(ready(), signal);
  };
}
