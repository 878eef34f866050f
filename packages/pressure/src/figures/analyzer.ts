import type { Analysis, MatGeometry, TimedImage, Values } from "../types.ts";
import { CopSpread } from "./cop-spread.ts";
import { addQuarters, emptyQuarters, figuresOf, tallyImage } from "./image.ts";
import { loadOf, measuresOf } from "./mat.ts";
import { Pedalling } from "./pedalling.ts";
import { Trace } from "./series.ts";
import { findSitBones } from "./sit-bones.ts";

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

export function createAnalyzer(mat: MatGeometry): Analyzer {
  const measures = measuresOf(mat);
  const sums = new Float64Array(mat.cols * mat.rows);
  const peaks = new Float64Array(sums.length);
  const total = emptyQuarters();
  const spread = new CopSpread(mat);
  const trace = new Trace();
  const pedalling = new Pedalling(mat);
  let frames = 0;
  let earliest = Number.POSITIVE_INFINITY;
  let latest = Number.NEGATIVE_INFINITY;

  function add(values: Values, t: number = Number.NaN): void {
    const quarters = tallyImage(values, mat);
    addQuarters(total, quarters);
    addCells(values, sums, peaks);
    const figures = figuresOf(quarters, 1, measures);
    const point = { frame: frames++, seconds: Number.isFinite(t) ? t / 1000 : Number.NaN, figures };
    // A single image without a time makes both of these NaN, and they stay NaN.
    earliest = Math.min(earliest, point.seconds);
    latest = Math.max(latest, point.seconds);
    trace.add(point);
    if (figures.cop_col === null || figures.cop_row === null) return;
    spread.add(figures.cop_col, figures.cop_row, figures.sum);
    if (Number.isFinite(latest)) pedalling.add(point);
  }

  function result(): Analysis {
    const timed = Number.isFinite(latest);
    const meanImage = Array.from(sums, (sum) => (measures.scale * sum) / Math.max(1, frames));
    const sitBones = findSitBones(meanImage, mat);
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
      length_unit: measures.pitchMm === null ? "cells" : "mm",
      ...spread.result(measures),
      sit_bones: sitBones,
      sit_bone_distance_mm: sitBones?.distance_mm ?? null,
      ...(timed ? pedalling.result() : { cadence_rpm: null, stroke: null }),
      mean_image: meanImage,
      peak_image: Array.from(peaks, (peak) => measures.scale * peak),
      trace: trace.result(timed),
    };
  }

  return { add, result };
}

function addCells(values: Values, sums: Float64Array, peaks: Float64Array): void {
  for (let cell = 0; cell < sums.length; cell++) {
    const value = loadOf(values[cell]);
    if (value === 0) continue;
    sums[cell] = (sums[cell] ?? 0) + value;
    if (value > (peaks[cell] ?? 0)) peaks[cell] = value;
  }
}
