import type { Analysis, ImageFigures, MatGeometry, TimedImage, Values } from "../types.ts";
import { CopSpread } from "./cop-spread.ts";
import { History } from "./faults/history.ts";
import { inspect } from "./faults/inspect.ts";
import { withhold } from "./faults/spoiled.ts";
import { addQuarters, emptyQuarters, figuresOf, tallyImage } from "./image.ts";
import { checkImage, measuresOf } from "./mat.ts";
import { type NoiseFloor, noiseFloorOf, removeNoise } from "./noise-floor.ts";
import { Pedalling } from "./pedalling.ts";
import { Trace } from "./series.ts";
import { Stretches } from "./stretches.ts";
import { describeSitting } from "./variation.ts";

/** The noise floor is estimated from the first images: about a second's worth, or fewer on a very large mat. */
const MAX_FLOOR_IMAGES = 32;
const MAX_FLOOR_VALUES = 65_536;

export interface AnalyzerOptions {
  /** One entry for each cell. Cells marked `true` are left out of the figures, but still show the noise floor. */
  readonly masked?: readonly boolean[] | undefined;
  /** With `false`, no faults are looked for: there are no `warnings` and no `peak_robust`, and nothing is withheld. */
  readonly findFaults?: boolean | undefined;
  /**
   * Gets the figures of each image, in order, as soon as the noise floor is known. For the first few images
   * that may be only at `result()`.
   */
  readonly onImage?: ((figures: ImageFigures, frame: number, t: number | undefined) => void) | undefined;
}

/** Analyses a recording one image at a time. Its memory use does not grow with the recording's length. */
export interface Analyzer {
  /** `t` is in milliseconds. `values` is not kept, so its array may be used again. */
  add(values: Values, t?: number): void;
  /** The figures of the images added so far. More images can be added afterwards. */
  result(): Analysis;
}

export function analyze(images: Iterable<TimedImage>, mat: MatGeometry): Analysis {
  const analyzer = createAnalyzer(mat);
  for (const { values, t } of images) analyzer.add(values, t);
  return analyzer.result();
}

export function createAnalyzer(mat: MatGeometry, options: AnalyzerOptions = {}): Analyzer {
  measuresOf(mat);
  if (options.masked && options.masked.length !== mat.cols * mat.rows)
    throw new RangeError(`\`masked\` must hold ${mat.cols * mat.rows} values, not ${options.masked.length}`);
  const floorImages =
    mat.threshold === undefined ? Math.min(MAX_FLOOR_IMAGES, MAX_FLOOR_VALUES / (mat.cols * mat.rows)) : 0;
  let first: TimedImage[] = [];
  let settled: Analyzer | undefined;
  let reported = 0;

  const onImage: AnalyzerOptions["onImage"] =
    options.onImage &&
    ((figures, frame, t) => {
      // An early `result()` goes through the first images once more.
      if (frame < reported) return;
      reported++;
      options.onImage?.(figures, frame, t);
    });

  function fromFirstImages(): Analyzer {
    const floor = noiseFloorOf(
      first.map(({ values }) => values),
      mat,
    );
    const analyzer = aboveFloor(mat, floor, { ...options, onImage });
    for (const { values, t } of first) analyzer.add(values, t);
    return analyzer;
  }

  function add(values: Values, t?: number): void {
    checkImage(values, mat);
    if (settled) {
      settled.add(values, t);
    } else if (first.push({ values: new Float64Array(values), t }) >= floorImages) {
      settled = fromFirstImages();
      first = [];
    }
  }

  return { add, result: () => (settled ?? fromFirstImages()).result() };
}

/** Takes the noise and the masked cells out of each image, and checks the mat for faults. */
function aboveFloor(mat: MatGeometry, floor: NoiseFloor, options: AnalyzerOptions): Analyzer {
  const { masked = [], findFaults = true, onImage } = options;
  const maskedCells = masked.flatMap((isMasked, cell) => (isMasked ? [cell] : []));
  const threshold = (mat.scale ?? 1) * floor.threshold;
  const loads = new Float64Array(mat.cols * mat.rows);
  const meter = createMeter({ ...mat, threshold: 0, offsets: undefined });
  const history = new History(mat);

  function add(values: Values, t?: number): void {
    history.add(values);
    removeNoise(values, mat, floor, loads);
    for (const cell of maskedCells) loads[cell] = 0;
    const figures = meter.add(loads, t);
    onImage?.({ ...figures, threshold }, history.frames - 1, t);
  }

  function result(): Analysis {
    const analysis = { ...meter.result(), threshold };
    if (!findFaults) return analysis;
    const isOn = (cell: number): boolean => !masked[cell];
    const noiseAt = (cell: number): number => floor.reach + (mat.offsets?.[cell] ?? 0);
    const { findings, robustPeak } = inspect(
      { mat, history, threshold: floor.threshold, isOn, noiseAt },
      analysis,
    );
    return {
      ...withhold(
        analysis,
        findings.flatMap(({ withheld }) => withheld),
      ),
      peak_robust: robustPeak,
      warnings: findings.map(({ warning }) => warning),
    };
  }

  return { add, result };
}

interface Meter {
  add(loads: Float64Array, t?: number): ImageFigures;
  result(): Analysis;
}

/** Computes the figures of images that hold nothing but load. */
function createMeter(mat: MatGeometry): Meter {
  const measures = measuresOf(mat);
  const sums = new Float64Array(mat.cols * mat.rows);
  const peaks = new Float64Array(sums.length);
  const total = emptyQuarters();
  const spread = new CopSpread(mat);
  const trace = new Trace();
  const pedalling = new Pedalling(mat);
  const stretches = new Stretches();
  let frames = 0;
  let earliest = Number.POSITIVE_INFINITY;
  let latest = Number.NEGATIVE_INFINITY;
  let integral = 0;
  let lastPeak = 0;

  function add(values: Float64Array, t: number = Number.NaN): ImageFigures {
    const quarters = tallyImage(values, mat);
    addQuarters(total, quarters);
    addCells(values, sums, peaks);
    const figures = figuresOf(quarters, 1, measures);
    const point = { frame: frames++, seconds: Number.isFinite(t) ? t / 1000 : Number.NaN, figures };
    if (point.frame > 0 && point.seconds > latest)
      integral += ((point.seconds - latest) * (lastPeak + figures.peak)) / 2;
    lastPeak = figures.peak;
    // A single image without a time makes both of these NaN, and they stay NaN.
    earliest = Math.min(earliest, point.seconds);
    latest = Math.max(latest, point.seconds);
    trace.add(point);
    stretches.add(values, quarters, point);
    if (figures.cop_col === null || figures.cop_row === null) return figures;
    spread.add(figures.cop_col, figures.cop_row, figures.sum);
    if (Number.isFinite(latest)) pedalling.add(point);
    return figures;
  }

  function result(): Analysis {
    const timed = Number.isFinite(latest);
    const meanImage = Array.from(sums, (sum) => (measures.scale * sum) / Math.max(1, frames));
    const { cadenceDeviation, ...cadence } = pedalling.result();
    const course = { stretches: stretches.result(), meanImage, trace: trace.result(timed), cadenceDeviation };
    return {
      frames,
      n_cols: mat.cols,
      n_rows: mat.rows,
      unit: measures.unit,
      pitch_mm: measures.pitchMm,
      row_pitch_mm: measures.rowPitchMm,
      duration_s: timed ? latest - earliest : null,
      rate_hz: latest > earliest ? (frames - 1) / (latest - earliest) : null,
      ...figuresOf(total, frames, measures),
      pressure_time_integral: latest > earliest ? integral : null,
      length_unit: measures.pitchMm === null ? "cells" : "mm",
      ...spread.result(measures),
      ...describeSitting(course, mat),
      ...(timed ? cadence : { cadence_rpm: null, stroke: null }),
      mean_image: meanImage,
      peak_image: Array.from(peaks, (peak) => measures.scale * peak),
      trace: course.trace,
    };
  }

  return { add, result };
}

function addCells(values: Float64Array, sums: Float64Array, peaks: Float64Array): void {
  for (let cell = 0; cell < sums.length; cell++) {
    const value = values[cell] ?? 0;
    if (value === 0) continue;
    sums[cell] = (sums[cell] ?? 0) + value;
    if (value > (peaks[cell] ?? 0)) peaks[cell] = value;
  }
}
