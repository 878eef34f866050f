import type { MatGeometry, Values } from "../types.ts";
import { checkImage, loadOf, measuresOf, pascalsOf } from "./mat.ts";
import { quantile } from "./neighbours.ts";

/**
 * The shares of the mat that are tried as its unloaded part; the second suits a mat that is mostly covered.
 * A floor above `maxOfPeak` times the peak is more likely to be load.
 */
const ATTEMPTS = [
  { share: 1 / 4, maxOfPeak: 0.1 },
  { share: 1 / 8, maxOfPeak: 0.03 },
];
/** Fewer cells say nothing about noise. */
const MIN_QUIET_CELLS = 12;
/** If fewer of the quiet cells read anything, the mat is clean or its software has removed the noise. */
const MIN_NOISY_SHARE = 0.12;
/**
 * The variance of the neighbours' mean, as a share of the cells' own. It is under an eighth for noise, and
 * near 1 for a light load, which is smooth.
 */
const MAX_SMOOTHNESS = 0.2;
/** In steps from the median to the 90th percentile. It leaves about 1 % of Gaussian noise above the floor. */
const FLOOR_STEPS = 1.7;
/** The loads under the floor, as a share of those in an equally wide band above it. Chosen on synthetic riders. */
const DROWNED_SHARE = 0.9;
/** However much load drowns, the floor covers this share of the noise. */
const MIN_FLOOR_QUANTILE = 0.8;
/** In spans from the 10th to the 90th percentile, above the floor. Noise does not reach so far. */
const REACH_SPANS = 2.5;
/** With no load to compare it with, noise must be small in itself: 1.5 % of 12 bits, or a light touch. */
const MAX_EMPTY_COUNTS = 64;
const MAX_EMPTY_PASCALS = 4000;
/** The share of an empty mat's cells that may be stuck or glitch. */
const MAX_FAULTY_SHARE = 0.01;

/** Both are values as the images hold them, less the cells' offsets. */
export interface NoiseFloor {
  readonly threshold: number;
  /** An image with no value above this holds nothing but noise. */
  readonly reach: number;
}

const NO_NOISE: NoiseFloor = { threshold: 0, reach: 0 };

/**
 * The value up to which the cells of these images count as unloaded: the mat's own `threshold`, or else an
 * estimate. The estimate is 0 unless part of the mat is unloaded and shows noise.
 */
export function thresholdOf(images: readonly Values[], mat: MatGeometry): number {
  measuresOf(mat);
  for (const values of images) checkImage(values, mat);
  return noiseFloorOf(images, mat).threshold;
}

export function noiseFloorOf(images: readonly Values[], mat: MatGeometry): NoiseFloor {
  if (mat.threshold !== undefined) return { threshold: mat.threshold, reach: mat.threshold };
  const surveys = images.map((values) => survey(values, mat)).filter(({ peak }) => peak > 0);
  if (surveys.length === 0) return NO_NOISE;
  for (const { share, maxOfPeak } of ATTEMPTS) {
    if (share * mat.cols * mat.rows < MIN_QUIET_CELLS) break;
    const { own, around } = quietCells(surveys, share);
    if (own.filter((value) => value > 0).length < MIN_NOISY_SHARE * own.length) break;
    if (variance(around) > MAX_SMOOTHNESS * variance(own)) continue;
    const floor = floorOf(new Float64Array(own).sort(), surveys);
    const isLow = surveys.some(({ peak }) => floor.threshold <= maxOfPeak * peak);
    if (isLow || showsEmptyMat(floor, surveys, mat)) return floor;
  }
  return NO_NOISE;
}

/** Writes the image's loads into `loads`: its values less the offsets, and 0 where they are only noise. */
export function removeNoise(values: Values, mat: MatGeometry, floor: NoiseFloor, loads: Float64Array): void {
  const { offsets } = mat;
  const { threshold, reach } = floor;
  let isLoaded = false;
  for (let cell = 0; cell < loads.length; cell++) {
    const value = loadOf(values[cell]) - (offsets ? (offsets[cell] ?? 0) : 0);
    loads[cell] = value > threshold ? value : 0;
    if (value > reach) isLoaded = true;
  }
  if (!isLoaded) loads.fill(0);
}

interface Survey {
  readonly own: Float64Array;
  /** The mean of each cell's neighbours. */
  readonly around: Float32Array;
  readonly peak: number;
}

function survey(values: Values, mat: MatGeometry): Survey {
  const { cols, rows } = mat;
  const own = new Float64Array(cols * rows);
  removeNoise(values, mat, NO_NOISE, own);
  // Single precision, so that rounding does not make an even offset look uneven.
  const around = new Float32Array(own.length);
  let peak = 0;
  for (let row = 0; row < rows; row++) {
    const height = 1 + Number(row > 0) + Number(row < rows - 1);
    // The sums of three short columns, moved along the row.
    let left = 0;
    let middle = threeHigh(own, row * cols, cols);
    for (let col = 0, cell = row * cols; col < cols; col++, cell++) {
      const right = col < cols - 1 ? threeHigh(own, cell + 1, cols) : 0;
      const width = 1 + Number(col > 0) + Number(col < cols - 1);
      const value = own[cell] ?? 0;
      around[cell] = (left + middle + right - value) / (width * height - 1);
      peak = Math.max(peak, value);
      left = middle;
      middle = right;
    }
  }
  return { own, around, peak };
}

/** The sum of a cell and of those above and below it. */
function threeHigh(image: Float64Array, cell: number, cols: number): number {
  const above = cell >= cols ? (image[cell - cols] ?? 0) : 0;
  const below = cell + cols < image.length ? (image[cell + cols] ?? 0) : 0;
  return above + (image[cell] ?? 0) + below;
}

/** Cells are chosen by their neighbours alone, so their own values are a fair sample of the noise. */
function quietCells(surveys: readonly Survey[], share: number): { own: number[]; around: number[] } {
  const quiet = { own: [] as number[], around: [] as number[] };
  for (const { own, around } of surveys) {
    // A clean mat needs no sorting.
    const silent = around.reduce((count, level) => count + Number(level === 0), 0);
    const limit = silent > share * around.length ? 0 : quantile(around.slice().sort(), share);
    for (let cell = 0; cell < own.length; cell++) {
      const level = around[cell] ?? 0;
      if (level > limit) continue;
      quiet.own.push(own[cell] ?? 0);
      quiet.around.push(level);
    }
  }
  return quiet;
}

function floorOf(noise: Float64Array, surveys: readonly Survey[]): NoiseFloor {
  const [low, median, high] = [quantile(noise, 0.1), quantile(noise, 0.5), quantile(noise, 0.9)];
  const limit = median + FLOOR_STEPS * (high - median);
  // A value that the mat gave, so that a mat of whole numbers gets a whole number.
  const top = noise.findLast((value) => value <= limit) ?? 0;
  // Nearly as many light loads drown in the noise as lie just above it. The floor is lowered until as many
  // unloaded cells pass it, so that the area comes out right.
  const drowned = DROWNED_SHARE * countBetween(surveys, top, 2 * top - median);
  const balanced = quantile(
    noise,
    Math.max(MIN_FLOOR_QUANTILE, 1 - drowned / countBetween(surveys, -1, top)),
  );
  return { threshold: Math.min(top, balanced), reach: top + REACH_SPANS * (high - low) };
}

function countBetween(surveys: readonly Survey[], above: number, upTo: number): number {
  let count = 0;
  for (const { own } of surveys) for (const value of own) if (value > above && value <= upTo) count++;
  return count;
}

function showsEmptyMat(
  { threshold, reach }: NoiseFloor,
  surveys: readonly Survey[],
  mat: MatGeometry,
): boolean {
  const pascals = pascalsOf(mat.unit);
  const isSmall = pascals
    ? threshold * (mat.scale ?? 1) * pascals <= MAX_EMPTY_PASCALS
    : threshold <= MAX_EMPTY_COUNTS;
  const isEmpty = ({ own }: Survey): boolean =>
    own.filter((value) => value > reach).length <= MAX_FAULTY_SHARE * own.length;
  // Without any scatter, the image may as well be an even load.
  return isSmall && reach > threshold && surveys.some(isEmpty);
}

function variance(values: readonly number[]): number {
  const first = values[0] ?? 0;
  const mean = values.reduce((sum, value) => sum + (value - first), 0) / values.length;
  return values.reduce((sum, value) => sum + (value - first - mean) ** 2, 0) / values.length;
}
