import type { Grid } from "@sattel/protocol";
import type { Analysis } from "../types.ts";
import { findRhythm, type Rhythm, secondsCovered } from "./rhythm.ts";
import { type Moment, SERIES_KEYS, seriesOf } from "./series.ts";

const STRETCH_S = 8;
const SHORTEST_HALF_S = 4;
/** Bounds the images in a stretch, whatever the rate. */
const CLOSEST_S = 0.004;
/** Of the mat's width. */
const LEAST_SWAY = 0.001;
const LEAST_PEDALLING_SHARE = 0.25;
const STROKE_STEPS = 24;
const WIDEST_BRIDGE_TURNS = 0.35;

interface Totals {
  seatedSeconds: number;
  pedallingSeconds: number;
  turns: number;
  /** For each step of the stroke: the sum of each series, and how many turns gave to it. */
  readonly steps: { count: number; readonly sums: number[] }[];
}

/** Cadence and the mean stroke, worked out stretch by stretch so that old images can be dropped. */
export class Pedalling {
  readonly #leastSway: number;
  readonly #totals: Totals = {
    seatedSeconds: 0,
    pedallingSeconds: 0,
    turns: 0,
    steps: Array.from({ length: STROKE_STEPS }, () => ({ count: 0, sums: SERIES_KEYS.map(() => 0) })),
  };
  #open: Moment[] = [];

  constructor({ cols }: Grid) {
    this.#leastSway = LEAST_SWAY * cols;
  }

  /** Takes loaded images only. */
  add(moment: Moment): void {
    const step = moment.seconds - (this.#open.at(-1)?.seconds ?? Number.NEGATIVE_INFINITY);
    if (step > -1 && step < CLOSEST_S) return;
    // After a long gap, or where the clock was set back, the crank is anywhere.
    if (step < 0 || step > STRETCH_S) this.#addStretch(this.#totals, this.#open.splice(0));
    this.#open.push(moment);
    const start = this.#open[0]?.seconds ?? 0;
    // A stretch is closed only once another follows, so that the last is never a short one.
    if (moment.seconds - start < 2 * STRETCH_S) return;
    const [closed, open] = splitAt(this.#open, start + STRETCH_S);
    this.#open = open;
    this.#addStretch(this.#totals, closed);
  }

  result(): Pick<Analysis, "cadence_rpm" | "stroke"> {
    const steps = this.#totals.steps.map(({ count, sums }) => ({ count, sums: [...sums] }));
    const totals = { ...this.#totals, steps };
    this.#addStretch(totals, this.#open);
    if (totals.pedallingSeconds <= LEAST_PEDALLING_SHARE * totals.seatedSeconds) {
      return { cadence_rpm: null, stroke: null };
    }
    return {
      cadence_rpm: (60 * totals.turns) / totals.pedallingSeconds,
      stroke: {
        phase_deg: steps.map((_, step) => (360 * step) / STROKE_STEPS),
        ...seriesOf((key) =>
          steps.map(({ count, sums }) => (count > 0 ? (sums[SERIES_KEYS.indexOf(key)] ?? 0) / count : null)),
        ),
      },
    };
  }

  #addStretch(totals: Totals, moments: readonly Moment[]): void {
    const times = moments.map(({ seconds }) => seconds);
    const places = moments.map(({ figures }) => figures.cop_col ?? 0);
    const rhythm = findRhythm(times, places, this.#leastSway);
    const start = times[0] ?? 0;
    const half = ((times.at(-1) ?? 0) - start) / 2;
    if (!rhythm && half >= SHORTEST_HALF_S) {
      // The rider may have changed pace or stopped.
      for (const part of splitAt(moments, start + half)) this.#addStretch(totals, part);
      return;
    }
    const seconds = secondsCovered(times);
    totals.seatedSeconds += seconds;
    if (!rhythm) return;
    totals.pedallingSeconds += seconds;
    totals.turns += seconds * rhythm.hz;
    addStrokes(totals.steps, moments, rhythm);
  }
}

function splitAt(moments: readonly Moment[], time: number): [Moment[], Moment[]] {
  const index = moments.findIndex(({ seconds }) => seconds >= time);
  return [moments.slice(0, index), moments.slice(index)];
}

/** Reads the series at each step of each turn, between the images on either side of it. */
function addStrokes(steps: Totals["steps"], moments: readonly Moment[], { hz, lowestAt }: Rhythm): void {
  const stepAt = ({ seconds }: Moment): number => (seconds - lowestAt) * hz * STROKE_STEPS;
  for (const [index, after] of moments.entries()) {
    const before = moments[index - 1] ?? after;
    const from = stepAt(before);
    const to = stepAt(after);
    if (to - from > WIDEST_BRIDGE_TURNS * STROKE_STEPS) continue;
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
