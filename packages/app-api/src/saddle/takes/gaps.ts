import { LIMITS } from "../../library/limits.ts";
import type { Gap } from "../events.ts";

const MIN_GAP_MS = 500;
/**
 * A pause must also be longer than this many usual intervals to count as a gap, which matters on a slow mat.
 */
const MIN_GAP_INTERVALS = 3;

interface Hole {
  readonly from: number;
  readonly to: number;
  readonly lost: boolean;
}

/** Finds the long pauses between images, and any pause during which the link was lost. */
export class GapFinder {
  readonly #holes: Hole[] = [];
  readonly #longIntervals: number[] = [];
  #intervals = 0;
  #last: number | undefined;
  #losses = 0;

  /** `losses` are the times of all lost links, in order. */
  add(t: number, losses: readonly number[]): void {
    if (this.#last !== undefined) {
      const interval = t - this.#last;
      this.#intervals++;
      if (interval > MIN_GAP_MS / MIN_GAP_INTERVALS) this.#longIntervals.push(interval);
    }
    this.#pauseUntil(t, losses);
  }

  /** `end` is when the recording was stopped, where that is known. */
  finish(end: number | undefined, losses: readonly number[]): Gap[] {
    if (end !== undefined) this.#pauseUntil(end, losses);
    const minGapMs = MIN_GAP_INTERVALS * this.#usualInterval();
    const holes = this.#holes.filter(({ from, to, lost }) => lost || to - from > minGapMs);
    return holes.slice(0, LIMITS.gaps).map(({ from, to }, index) => ({
      from_s: Math.round(from) / 1000,
      to_s: Math.round(index === LIMITS.gaps - 1 ? (holes.at(-1)?.to ?? to) : to) / 1000,
    }));
  }

  #pauseUntil(to: number, losses: readonly number[]): void {
    const from = this.#last ?? 0;
    const known = this.#losses;
    // A loss with the same timestamp as an image happened after that image.
    while ((losses[this.#losses] ?? to) < to) this.#losses++;
    const lost = this.#losses > known;
    if (lost || to - from > MIN_GAP_MS) this.#holes.push({ from, to, lost });
    this.#last = to;
  }

  /**
   * The lower median of the intervals between images, or 0 if it is too short to affect what counts as a gap.
   */
  #usualInterval(): number {
    const short = this.#intervals - this.#longIntervals.length;
    return this.#longIntervals.sort((a, b) => a - b)[Math.floor((this.#intervals - 1) / 2) - short] ?? 0;
  }
}
