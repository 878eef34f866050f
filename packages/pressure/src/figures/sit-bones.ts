import type { MatGeometry, Place, SitBones, Values } from "../types.ts";
import { centreOfBell } from "./bell.ts";
import { checkImage, loadOf, type Measures, measuresOf } from "./mat.ts";
import { despiked, type Field, fieldOf, findPeaks, noiseCeiling, type Peak, smoothed } from "./peaks.ts";

/** Smoothing merges two peaks that are closer than this. */
const MIN_CELLS = 3;
/** The range of sit-bone distances, with a wide margin at each end. */
const MIN_MM = 55;
const MAX_MM = 220;
/** How far the line between the bones may be turned from straight across. */
const MAX_TURN_DEG = 25;
/** The weaker bone's height must be this share of the stronger bone's. */
const MIN_BALANCE = 0.2;
/** The weaker bone's height must be this share of the highest peak in the image. */
const MIN_HEIGHT = 0.12;
/** The lowest point between the bones must be below this share of the weaker bone's height. */
const MAX_VALLEY = 0.85;
/**
 * The stricter limit on the turn that applies if the rear peak is on the midline, and so may be the tailbone.
 */
const TAILBONE_TURN_DEG = 12;
/** A peak is on the midline if it is within this share of the pair's width from it. */
const TAILBONE_OFFSET = 0.2;
/** A pair that shares a peak with the strongest pair replaces it if it is this many times as wide. */
const CLEARLY_WIDER = 1.3;

interface Pair {
  readonly left: Peak;
  readonly right: Peak;
  readonly weaker: number;
  /** In column widths. */
  readonly width: number;
}

/** Locates the sit bones to a fraction of a cell. Returns null unless two clear peaks lie side by side. */
export function findSitBones(values: Values, mat: MatGeometry): SitBones | null {
  checkImage(values, mat);
  const measures = measuresOf(mat);
  const image = fieldOf(mat, (col, row) => loadOf(values[row * mat.cols + col]));
  const withoutSpikes = despiked(image, mat);
  const pair = choosePair(
    plausiblePairs(smoothed(withoutSpikes, mat), noiseCeiling(image, mat), mat, measures),
  );
  if (!pair) return null;
  const surroundings = { grid: mat, image, withoutSpikes, distance: pair.width };
  const left = centreOfBell(pair.left, surroundings);
  const right = left && centreOfBell(pair.right, surroundings);
  if (!left || !right) return null;
  const leftPct = 100 * leftShare(image, mat, left, right, measures.aspect);
  return {
    left,
    right,
    distance_cells: distance(left, right, 1),
    distance_mm: measures.pitchMm === null ? null : measures.pitchMm * distance(left, right, measures.aspect),
    left_pct: leftPct,
    right_pct: 100 - leftPct,
  };
}

function plausiblePairs(
  field: Field,
  noise: number,
  mat: MatGeometry,
  { pitchMm, aspect }: Measures,
): Pair[] {
  const peaks = findPeaks(field, mat);
  const highest = peaks[0]?.height ?? 0;

  function isPlausible(pair: Pair): boolean {
    const { left, right, weaker, width } = pair;
    if (right.col - left.col < MIN_CELLS) return false;
    if (pitchMm !== null && (width * pitchMm < MIN_MM || width * pitchMm > MAX_MM)) return false;
    if (weaker < MIN_BALANCE * Math.max(left.height, right.height)) return false;
    if (weaker < Math.max(noise, MIN_HEIGHT * highest)) return false;
    const turnDeg = (Math.acos((right.col - left.col) / width) * 180) / Math.PI;
    const rearmost = left.row > right.row ? left : right;
    const isOnMidline = Math.abs(rearmost.col - (mat.cols - 1) / 2) < TAILBONE_OFFSET * width;
    if (turnDeg > (isOnMidline ? TAILBONE_TURN_DEG : MAX_TURN_DEG)) return false;
    return valley(field, pair) < MAX_VALLEY * weaker;
  }

  return peaks
    .flatMap((left) =>
      peaks.map((right) => ({
        left,
        right,
        weaker: Math.min(left.height, right.height),
        width: distance(left, right, aspect),
      })),
    )
    .filter(isPlausible);
}

/**
 * Chooses the strongest pair, unless one of its peaks also pairs with a third peak further out. In that case
 * the strongest pair is one sit bone and the tailbone.
 */
function choosePair(pairs: readonly Pair[]): Pair | undefined {
  const ranked = pairs.toSorted((a, b) => b.weaker - a.weaker);
  const [best] = ranked;
  const widensBest = ({ left, right, width }: Pair): boolean =>
    best !== undefined && (left === best.left || right === best.right) && width > CLEARLY_WIDER * best.width;
  return ranked.find(widensBest) ?? best;
}

function valley(field: Field, { left, right }: Pair): number {
  const steps = Math.ceil(right.col - left.col);
  let lowest = left.height;
  for (let step = 1; step < steps; step++) {
    const share = step / steps;
    const value = field(left.col + share * (right.col - left.col), left.row + share * (right.row - left.row));
    lowest = Math.min(lowest, value);
  }
  return lowest;
}

/** The share of the load left of the line midway between the bones. A cell on that line is split. */
function leftShare(
  image: Field,
  { cols, rows }: MatGeometry,
  left: Place,
  right: Place,
  aspect: number,
): number {
  const slant = ((right.row - left.row) * aspect ** 2) / (right.col - left.col);
  let [onLeft, total] = [0, 0];
  for (let row = 0; row < rows; row++) {
    const line = (left.col + right.col) / 2 - slant * (row - (left.row + right.row) / 2);
    for (let col = 0; col < cols; col++) {
      onLeft += image(col, row) * Math.max(0, Math.min(1, line - col + 0.5));
      total += image(col, row);
    }
  }
  return onLeft / total;
}

function distance(a: Place, b: Place, aspect: number): number {
  return Math.hypot(b.col - a.col, (b.row - a.row) * aspect);
}
