import { addQuarters, emptyQuarters, type Quarters } from "./image.ts";
import type { SeriesPoint } from "./series.ts";

/** When there are this many stretches, neighbours are joined, which halves their number. */
const MAX_STRETCHES = 16;
/** A stretch lasts at least this long, which is about one pedal stroke. */
const MIN_SECONDS = 1;
/** A stretch then waits this long for a stroke to end. It is one turn at the slowest cadence. */
const MAX_WAIT_S = 2;
/** The middle of the sway is a moving mean over about this time. */
const MIDDLE_SPAN_S = 4;

/** The totals of some consecutive images. */
export interface Stretch {
  readonly firstFrame: number;
  frames: number;
  readonly sums: Float64Array;
  readonly quarters: Quarters;
  peakSum: number;
  /** The highest peak that lasted for two images. */
  heldPeak: number;
}

/**
 * Cuts a recording of any length into a few stretches of about equal length. Each ends where the centre of
 * pressure crosses its mean to the right, so that the stretches of a ride hold whole pedal strokes.
 */
export class Stretches {
  #closed: Stretch[] = [];
  #open: Stretch | undefined;
  #minFrames = 1;
  #openedAt = 0;
  #dueAt: number | undefined;
  #last: SeriesPoint | undefined;
  #middle = 0;

  add(loads: ArrayLike<number>, quarters: Quarters, point: SeriesPoint): void {
    const endsStroke = this.#crossesMiddle(point);
    if (this.#open && this.#isComplete(this.#open, point.seconds, endsStroke)) this.#close(this.#open);
    if (!this.#open) this.#openedAt = point.seconds;
    this.#open ??= emptyStretch(point.frame, loads.length);
    const peakSum = point.figures.peak ?? 0;
    const heldPeak = Math.min(peakSum, this.#last?.figures.peak ?? peakSum);
    addTo(this.#open, { frames: 1, sums: loads, quarters, peakSum, heldPeak });
    this.#last = point;
  }

  /** The unfinished stretch is joined to the last one, so that none is short. */
  result(): Stretch[] {
    const open = this.#open;
    if (!open) return [];
    const last = this.#closed.at(-1);
    return last ? [...this.#closed.slice(0, -1), joined([last, open])] : [open];
  }

  #crossesMiddle({ frame, seconds, figures: { cop_col } }: SeriesPoint): boolean {
    if (cop_col === null) return false;
    const wasLeft = (this.#last?.figures.cop_col ?? cop_col) < this.#middle;
    const step = Math.abs(seconds - (this.#last?.seconds ?? seconds)) || 0;
    this.#middle += (cop_col - this.#middle) * Math.min(1, Math.max(1 / (frame + 1), step / MIDDLE_SPAN_S));
    return wasLeft && cop_col >= this.#middle;
  }

  #isComplete({ frames }: Stretch, seconds: number, endsStroke: boolean): boolean {
    if (frames < this.#minFrames) return false;
    const elapsed = Math.abs(seconds - this.#openedAt);
    if (Number.isNaN(elapsed)) return true;
    if (elapsed < MIN_SECONDS) return false;
    this.#dueAt ??= seconds;
    return endsStroke || Math.abs(seconds - this.#dueAt) >= MAX_WAIT_S;
  }

  #close(stretch: Stretch): void {
    this.#open = undefined;
    this.#dueAt = undefined;
    const closed = this.#closed;
    if (closed.push(stretch) < MAX_STRETCHES) return;
    this.#closed = closed.flatMap((_, index) =>
      index % 2 === 0 ? [joined(closed.slice(index, index + 2))] : [],
    );
    this.#minFrames = Math.floor((stretch.firstFrame + stretch.frames) / this.#closed.length);
  }
}

function emptyStretch(firstFrame: number, cells: number): Stretch {
  return {
    firstFrame,
    frames: 0,
    sums: new Float64Array(cells),
    quarters: emptyQuarters(),
    peakSum: 0,
    heldPeak: 0,
  };
}

function joined(parts: readonly Stretch[]): Stretch {
  const whole = emptyStretch(parts[0]?.firstFrame ?? 0, parts[0]?.sums.length ?? 0);
  for (const part of parts) addTo(whole, part);
  return whole;
}

function addTo(
  whole: Stretch,
  part: Omit<Stretch, "firstFrame" | "sums"> & { sums: ArrayLike<number> },
): void {
  const { sums } = whole;
  const added = part.sums;
  for (let cell = 0; cell < sums.length; cell++) sums[cell] = (sums[cell] ?? 0) + (added[cell] ?? 0);
  addQuarters(whole.quarters, part.quarters);
  whole.frames += part.frames;
  whole.peakSum += part.peakSum;
  whole.heldPeak = Math.max(whole.heldPeak, part.heldPeak);
}
