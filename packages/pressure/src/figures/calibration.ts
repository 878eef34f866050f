import type { LoadFigures, MatGeometry, Values } from "../types.ts";
import { checkImage, loadOf, measuresOf } from "./mat.ts";
import { quantile } from "./neighbours.ts";
import { findSitBones } from "./sit-bones.ts";

/** The share of an empty mat's values that its threshold covers. The rest may be glitches. */
const COVERED = 0.997;
/** Fewer images do not show how far a cell scatters around its offset. */
const MIN_IMAGES = 5;
const NEWTONS_PER_KG = 9.80665;

/** Spread it into the mat: `{ ...mat, ...zero }`. */
export interface Zero {
  readonly offsets: readonly number[];
  /** Undefined if there were too few images, so that it is estimated later. */
  readonly threshold: number | undefined;
}

/** Turns images of the empty mat into each cell's offset, and a threshold for the noise that remains. */
export function zeroOf(images: readonly Values[], mat: MatGeometry): Zero {
  if (images.length === 0) throw new RangeError("Zeroing needs at least one image of the empty mat");
  for (const values of images) checkImage(values, mat);
  const cells = mat.cols * mat.rows;
  const scatter = new Float64Array(cells * images.length);
  const offsets = Array.from({ length: cells }, (_, cell) => {
    const readings = Float64Array.from(images, (values) => loadOf(values[cell])).sort();
    const median = quantile(readings, 0.5);
    scatter.set(
      readings.map((value) => value - median),
      cell * images.length,
    );
    return median;
  });
  if (findSitBones(offsets, mat)) throw new RangeError("The mat cannot be zeroed while someone sits on it");
  return { offsets, threshold: images.length < MIN_IMAGES ? undefined : quantile(scatter.sort(), COVERED) };
}

/**
 * Gives the mat the scale, in kPa, at which `figures` show a load of `loadKg`. The figures must have been
 * computed with `mat`. This is one linear factor for all cells, and real cells are neither linear nor alike.
 */
export function calibrate(mat: MatGeometry, figures: Pick<LoadFigures, "sum">, loadKg: number): MatGeometry {
  const { scale, cellCm2 } = measuresOf(mat);
  if (!(loadKg > 0 && Number.isFinite(loadKg)))
    throw new RangeError(`\`loadKg\` must be above 0, not ${loadKg}`);
  if (cellCm2 === null) throw new RangeError("Calibrating needs the size of a cell. Give `pitchMm`.");
  if (!(figures.sum > 0)) throw new RangeError("The mat cannot be calibrated, because it shows no load");
  // 1 N/cm² is 10 kPa.
  const sumKpa = (10 * loadKg * NEWTONS_PER_KG) / cellCm2;
  return { ...mat, unit: "kPa", scale: (scale * sumKpa) / figures.sum };
}
