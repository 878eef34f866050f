import type { MatGeometry, Place, SitBones, SitBonesReason, Values } from "../types.ts";
import { centreOfBell } from "./bell.ts";
import { centreOfHill, hasTwoSummits, isClipped, MIN_RIVAL_GAP } from "./hill.ts";
import { checkImage, loadOf, measuresOf } from "./mat.ts";
import { distance, findPairs, liesAcross, type Pair, type Scene } from "./pairs.ts";
import { despiked, type Field, fieldOf, findPeaks, noiseOf, type Peak, smoothed } from "./peaks.ts";
import { looksSeated, straddlesLoad, symmetryOf } from "./seated.ts";

/** Symmetry counts for far more than height, because a tailbone or a seat's edge may press harder than a bone. */
const SYMMETRY_POWER = 4;
/** A bone and the pubic arch make a symmetric pair too, so a pair that does not lie across must be clearly better. */
const TURNED_WEIGHT = 0.75;
/** A pair with this share of the best score competes. In a low position the rami outdo the wider sit bones. */
const MIN_RIVAL_SCORE = { wider: 0.5, narrower: 0.9 };
/** A lumpy hill's centre is over the bone only if the person sits evenly, which this symmetry shows. */
const MIN_LUMPY_SYMMETRY = 0.76;
/** A fine mat is smoothed over about this length, so that its texture makes no peaks. */
const SMOOTHING_MM = 8;
const MAX_SMOOTHING_PASSES = 12;

const REASONS: Readonly<Record<SitBonesReason["code"], string>> = {
  "no-pair": "There are no two clear peaks side by side.",
  "not-seated": "The load does not have the shape of a seated person.",
  turned:
    "The two clearest peaks do not lie across the mat. If they are sit bones, turn the mat or the recording.",
  ambiguous: "The image can be read in more than one way, and the distances differ. Sit evenly and upright.",
  clipped: "The peaks are cut off flat, so their centres cannot be found. The mat may be saturated.",
  fault: "A fault of the mat hides the sit bones. The warnings name it.",
  moved: "The person moved too much for the mean image to show the sit bones.",
};

interface Candidate extends Pair {
  readonly symmetry: number;
  readonly score: number;
}

/** Either the sit bones, or the reason why there are none. */
export type SitBonesReading =
  | { readonly bones: SitBones; readonly reason: null }
  | { readonly bones: null; readonly reason: SitBonesReason };

/** Locates the sit bones to a fraction of a cell. Where it returns null, `readSitBones` says why. */
export function findSitBones(values: Values, mat: MatGeometry): SitBones | null {
  return readSitBones(values, mat).bones;
}

/** Locates the sit bones to a fraction of a cell, or gives the reason why the image does not show them. */
export function readSitBones(values: Values, mat: MatGeometry): SitBonesReading {
  const scene = sceneOf(values, mat);
  const pairs = findPairs(scene);
  const candidates = pairs
    .filter((pair) => straddlesLoad(pair, scene))
    .map((pair) => candidateOf(pair, scene))
    .sort((a, b) => b.score - a.score);
  const [pair] = candidates;
  if (!pair) return refusal("no-pair");
  if (!looksSeated(pair, scene)) return refusal("not-seated");
  if (!liesAcross(pair, mat)) return refusal("turned");
  const peaks = [pair.left, pair.right];
  if (peaks.some((peak) => isClipped(peak, pair, scene))) return refusal("clipped");
  if (
    candidates.some((other) => isRival(other, pair)) ||
    peaks.some((peak) => hasTwoSummits(peak, pair, scene))
  )
    return refusal("ambiguous");
  const [left, right] = peaks.map((peak) => centreOf(peak, pair, scene));
  return left && right ? { bones: bonesAt(left, right, scene), reason: null } : refusal("ambiguous");
}

export function refusal(code: SitBonesReason["code"]): SitBonesReading {
  return { bones: null, reason: { code, message: REASONS[code] } };
}

function sceneOf(values: Values, grid: MatGeometry): Scene {
  checkImage(values, grid);
  const { pitchMm, aspect } = measuresOf(grid);
  const image = fieldOf(grid, (col, row) => loadOf(values[row * grid.cols + col]));
  const withoutSpikes = despiked(image, grid);
  // Each pass adds a variance of half a cell squared.
  const passes = Math.min(MAX_SMOOTHING_PASSES, Math.round(2 * (SMOOTHING_MM / (pitchMm ?? Infinity)) ** 2));
  let smooth = smoothed(withoutSpikes, grid);
  for (let pass = 1; pass < passes; pass++) smooth = smoothed(smooth, grid);
  const { background, ceiling } = noiseOf(image, grid);
  const peaks = findPeaks(smooth, grid).filter(({ height }) => height >= ceiling);
  return { grid, pitchMm, aspect, image, withoutSpikes, smooth, background, peaks };
}

function candidateOf(pair: Pair, scene: Scene): Candidate {
  const symmetry = symmetryOf(pair, scene);
  const weight = liesAcross(pair, scene.grid) ? 1 : TURNED_WEIGHT;
  return { ...pair, symmetry, score: weight * pair.weaker * symmetry ** SYMMETRY_POWER };
}

/** Whether another pair is about as good, and gives another distance. */
function isRival(other: Candidate, best: Candidate): boolean {
  return (
    other.score >=
      (other.width > best.width ? MIN_RIVAL_SCORE.wider : MIN_RIVAL_SCORE.narrower) * best.score &&
    Math.abs(other.width - best.width) > MIN_RIVAL_GAP * Math.min(other.width, best.width)
  );
}

/** A bell is the more exact where it fits well. On a lumpy hill it would settle on one lump or another. */
function centreOf(peak: Peak, pair: Candidate, scene: Scene): Place | null {
  const bell = centreOfBell(peak, { ...scene, distance: pair.width });
  return bell ?? (pair.symmetry >= MIN_LUMPY_SYMMETRY ? centreOfHill(peak, pair, scene) : null);
}

function bonesAt(left: Place, right: Place, { image, grid, aspect, pitchMm }: Scene): SitBones {
  const leftPct = 100 * leftShare(image, grid, left, right, aspect);
  return {
    left,
    right,
    distance_cells: distance(left, right, 1),
    distance_mm: pitchMm === null ? null : pitchMm * distance(left, right, aspect),
    left_pct: leftPct,
    right_pct: 100 - leftPct,
  };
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
