import type { MatGeometry, Place, SitBones, Values } from "../types.ts";
import { centreOfBell } from "./bell.ts";
import { checkImage, loadOf, type Measures, measuresOf } from "./mat.ts";
import { despiked, type Field, fieldOf, findPeaks, noiseCeiling, type Peak, smoothed } from "./peaks.ts";

const LEAST_CELLS = 3;
const LEAST_MM = 55;
const MOST_MM = 220;
const MOST_TURN_DEG = 25;
/** The weaker bone against the stronger, and against the highest peak of all. */
const LEAST_BALANCE = 0.2;
const LEAST_HEIGHT = 0.12;
/** The lowest point between the bones against the weaker. */
const HIGHEST_VALLEY = 0.85;
const TAILBONE_TURN_DEG = 12;
/** Of the pair's width: how near the mat's midline a tailbone lies. */
const TAILBONE_OFFSET = 0.2;
const CLEARLY_WIDER = 1.3;

interface Pair {
  readonly left: Peak;
  readonly right: Peak;
  readonly weaker: number;
  /** In column widths. */
  readonly width: number;
}

/** The two sit bones, to a fraction of a cell. Null where the image has no two clear peaks side by side. */
export function findSitBones(values: Values, mat: MatGeometry): SitBones | null {
  checkImage(values, mat);
  const measures = measuresOf(mat);
  const image = fieldOf(mat, (col, row) => loadOf(values[row * mat.cols + col]));
  const calm = despiked(image, mat);
  const pair = choosePair(plausiblePairs(smoothed(calm, mat), noiseCeiling(image, mat), mat, measures));
  if (!pair) return null;
  const surroundings = { grid: mat, image, calm, distance: pair.width };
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
    if (right.col - left.col < LEAST_CELLS) return false;
    if (pitchMm !== null && (width * pitchMm < LEAST_MM || width * pitchMm > MOST_MM)) return false;
    if (weaker < LEAST_BALANCE * Math.max(left.height, right.height)) return false;
    if (weaker < Math.max(noise, LEAST_HEIGHT * highest)) return false;
    const turnDeg = (Math.acos((right.col - left.col) / width) * 180) / Math.PI;
    const rearmost = left.row > right.row ? left : right;
    const isOnMidline = Math.abs(rearmost.col - (mat.cols - 1) / 2) < TAILBONE_OFFSET * width;
    if (turnDeg > (isOnMidline ? TAILBONE_TURN_DEG : MOST_TURN_DEG)) return false;
    return valley(field, pair) < HIGHEST_VALLEY * weaker;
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

/** The strongest pair, unless one of its peaks pairs with a third further out: then the other is a tailbone. */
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

/** A cell that the line midway between the bones cuts is shared between the sides. */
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
