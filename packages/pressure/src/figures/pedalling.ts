import type { Grid } from "@sattel/protocol";
import type { Analysis } from "../types.ts";
import { findRhythm, type Rhythm, secondsCovered } from "./rhythm.ts";
import { SERIES_KEYS, type SeriesPoint, seriesOf } from "./series.ts";

/** Cadence is measured per stretch of this length: several turns, over which the pace is about steady. */
const STRETCH_S = 8;
/** A stretch without a rhythm is split in two, but only if each half is at least this long. */
const MIN_HALF_S = 4;
/** Images that are closer in time than this are skipped, which bounds a stretch's size at any rate. */
const MIN_STEP_S = 0.004;
/** A time that goes back by less than this is jitter. A larger jump means that the clock was set back. */
const MAX_JITTER_S = 1;
/** The smallest amplitude of side-to-side movement that counts, as a share of the mat's width. */
const MIN_SWAY = 0.001;
/** A cadence is reported only if the rider pedalled for more than this share of the time seated. */
const MIN_PEDALLING_SHARE = 0.25;
/** The average revolution is sampled every 15 degrees. */
const STROKE_STEPS = 24;
/** A longer gap between two images, in crank turns, is too long to interpolate across. */
const MAX_GAP_TURNS = 0.35;

interface Totals {
  seatedSeconds: number;
  pedallingSeconds: number;
  turns: number;
  /** The number, the sum and the sum of squares of the cadences in parts of the stretches, in Hz. */
  readonly paces: { count: number; sum: number; squares: number };
  /** For each step of the stroke: the sum of each series, and the number of turns in that sum. */
  readonly steps: { count: number; readonly sums: number[] }[];
}

/** Computes the cadence and the average stroke one stretch at a time, so that old images can be dropped. */
export class Pedalling {
  readonly #minSway: number;
  readonly #totals: Totals = {
    seatedSeconds: 0,
    pedallingSeconds: 0,
    turns: 0,
    paces: { count: 0, sum: 0, squares: 0 },
    steps: Array.from({ length: STROKE_STEPS }, () => ({ count: 0, sums: SERIES_KEYS.map(() => 0) })),
  };
  #open: SeriesPoint[] = [];

  constructor({ cols }: Grid) {
    this.#minSway = MIN_SWAY * cols;
  }

  /** Takes loaded images only. */
  add(point: SeriesPoint): void {
    const step = point.seconds - (this.#open.at(-1)?.seconds ?? Number.NEGATIVE_INFINITY);
    if (step > -MAX_JITTER_S && step < MIN_STEP_S) return;
    // After a long gap, or after the clock was set back, the crank's phase is unknown, so a new stretch
    // starts.
    if (step < 0 || step > STRETCH_S) this.#addStretch(this.#totals, this.#open.splice(0));
    this.#open.push(point);
    const start = this.#open[0]?.seconds ?? 0;
    // A stretch is closed only once another follows, so that the last is never a short one.
    if (point.seconds - start < 2 * STRETCH_S) return;
    const [closed, open] = splitAt(this.#open, start + STRETCH_S);
    this.#open = open;
    this.#addStretch(this.#totals, closed);
  }

  result(): Pick<Analysis, "cadence_rpm" | "stroke"> & { cadenceDeviation: number | null } {
    const steps = this.#totals.steps.map(({ count, sums }) => ({ count, sums: [...sums] }));
    const totals = { ...this.#totals, steps, paces: { ...this.#totals.paces } };
    this.#addStretch(totals, this.#open);
    if (totals.pedallingSeconds <= MIN_PEDALLING_SHARE * totals.seatedSeconds) {
      return { cadence_rpm: null, stroke: null, cadenceDeviation: null };
    }
    const { count, sum, squares } = totals.paces;
    return {
      cadenceDeviation: 60 * Math.sqrt(Math.max(0, squares - sum ** 2 / count) / (count - 1)),
      cadence_rpm: (60 * totals.turns) / totals.pedallingSeconds,
      stroke: {
        phase_deg: steps.map((_, step) => (360 * step) / STROKE_STEPS),
        ...seriesOf((key) =>
          steps.map(({ count, sums }) => (count > 0 ? (sums[SERIES_KEYS.indexOf(key)] ?? 0) / count : null)),
        ),
      },
    };
  }

  #addStretch(totals: Totals, points: readonly SeriesPoint[]): void {
    const times = points.map(({ seconds }) => seconds);
    const places = points.map(({ figures }) => figures.cop_col ?? 0);
    const rhythm = findRhythm(times, places, this.#minSway);
    const start = times[0] ?? 0;
    const half = ((times.at(-1) ?? 0) - start) / 2;
    if (!rhythm && half >= MIN_HALF_S) {
      // The rider may have changed pace or stopped.
      for (const part of splitAt(points, start + half)) this.#addStretch(totals, part);
      return;
    }
    const seconds = secondsCovered(times);
    totals.seatedSeconds += seconds;
    if (!rhythm) return;
    totals.pedallingSeconds += seconds;
    totals.turns += seconds * rhythm.hz;
    for (const hz of rhythm.paces) {
      totals.paces.count++;
      totals.paces.sum += hz;
      totals.paces.squares += hz ** 2;
    }
    addStrokes(totals.steps, points, rhythm);
  }
}

function splitAt(points: readonly SeriesPoint[], time: number): [SeriesPoint[], SeriesPoint[]] {
  const index = points.findIndex(({ seconds }) => seconds >= time);
  return [points.slice(0, index), points.slice(index)];
}

/** Adds the series at each step of each turn, interpolated between the images before and after that step. */
function addStrokes(steps: Totals["steps"], points: readonly SeriesPoint[], { hz, lowestAt }: Rhythm): void {
  const stepAt = ({ seconds }: SeriesPoint): number => (seconds - lowestAt) * hz * STROKE_STEPS;
  for (const [index, after] of points.entries()) {
    const before = points[index - 1] ?? after;
    const from = stepAt(before);
    const to = stepAt(after);
    if (to - from > MAX_GAP_TURNS * STROKE_STEPS) continue;
    for (let at = Math.ceil(from); at < to; at++) {
      const step = steps.at(at % STROKE_STEPS);
      if (!step) continue;
      const share = (at - from) / (to - from);
      step.count++;
      SERIES_KEYS.forEach((key, column) => {
        const value = (1 - share) * (before.figures[key] ?? 0) + share * (after.figures[key] ?? 0);
        step.sums[column] = (step.sums[column] ?? 0) + value;
      });
    }
  }
}
