import type { Grid } from "@sattel/protocol";
import type { Place } from "../types.ts";
import type { Measures } from "./mat.ts";
import type { Field, Peak } from "./peaks.ts";

/** Smoothing merges two peaks that are closer than this. */
const MIN_CELLS = 3;
/** The range of sit-bone distances, with a wide margin at each end. */
const MIN_MM = 60;
const MAX_MM = 200;
/** How far the line between the bones may be turned from straight across. */
const MAX_TURN_DEG = 25;
/** The weaker bone's height must be this share of the stronger bone's. */
const MIN_BALANCE = 0.2;
/** The weaker bone's height must be this share of the highest peak in the image. */
const MIN_HEIGHT = 0.12;
/** The lowest point between the bones must be below this share of the weaker bone's height. */
const MAX_VALLEY = 0.85;
/** Each bone's flank takes this share of the line between them. Nothing on the rest is as high as they are. */
const FLANK = 0.25;
/** The stricter limit on the turn that applies if a peak is on the midline, and so may be the tailbone. */
const MAX_TAILBONE_TURN_DEG = 12;
/** A peak is on the midline if it is within this share of the pair's width from it. */
const MAX_TAILBONE_OFFSET = 0.2;

/** An image, prepared for the search. */
export interface Scene extends Pick<Measures, "pitchMm" | "aspect"> {
  readonly grid: Grid;
  readonly image: Field;
  /** The image with its spikes cut off. */
  readonly withoutSpikes: Field;
  readonly smooth: Field;
  /** The value of an unloaded cell. */
  readonly background: number;
  /** The highest peaks of `smooth` that stand above the noise, highest first. */
  readonly peaks: readonly Peak[];
}

/** Two peaks that may be the sit bones. */
export interface Pair {
  readonly left: Peak;
  readonly right: Peak;
  readonly weaker: number;
  /** In column widths. */
  readonly width: number;
}

/** The pairs, at any angle, of two separate peaks that are as far apart as sit bones. The strongest is first. */
export function findPairs({ peaks, smooth, pitchMm, aspect }: Scene): Pair[] {
  const highest = peaks[0]?.height ?? 0;
  const isPlausible = ({ left, right, weaker, width }: Pair): boolean =>
    distance(left, right, 1) >= MIN_CELLS &&
    (pitchMm === null || (width * pitchMm >= MIN_MM && width * pitchMm <= MAX_MM)) &&
    weaker >= MIN_BALANCE * Math.max(left.height, right.height) &&
    weaker >= MIN_HEIGHT * highest &&
    valley(smooth, left, right) < MAX_VALLEY * weaker &&
    profile(smooth, left, right, FLANK).every((value) => value < (left.height + right.height) / 2);
  return peaks
    .toSorted((a, b) => a.col - b.col)
    .flatMap((left, index, sorted) =>
      sorted.slice(index + 1).map((right) => ({
        left,
        right,
        weaker: Math.min(left.height, right.height),
        width: distance(left, right, aspect),
      })),
    )
    .filter(isPlausible)
    .sort((a, b) => b.weaker - a.weaker);
}

/** Whether the pair runs from the mat's left to its right. */
export function liesAcross({ left, right, width }: Pair, { cols }: Grid): boolean {
  const turnDeg = (Math.acos(Math.min(1, (right.col - left.col) / width)) * 180) / Math.PI;
  const isOnMidline = ({ col }: Place): boolean =>
    Math.abs(col - (cols - 1) / 2) < MAX_TAILBONE_OFFSET * width;
  return turnDeg <= ([left, right].some(isOnMidline) ? MAX_TAILBONE_TURN_DEG : MAX_TURN_DEG);
}

/** The lowest value on the line between two peaks. */
export function valley(field: Field, from: Peak, to: Peak): number {
  return Math.min(from.height, ...profile(field, from, to, 0));
}

/** The values on the line between two places, without the share `margin` of its length at each end. */
function profile(field: Field, from: Place, to: Place, margin: number): number[] {
  const steps = Math.ceil(distance(from, to, 1));
  return Array.from({ length: steps }, (_, step) => step / steps)
    .filter((share) => share > margin && share < 1 - margin)
    .map((share) => field(from.col + share * (to.col - from.col), from.row + share * (to.row - from.row)));
}

export function distance(a: Place, b: Place, aspect: number): number {
  return Math.hypot(b.col - a.col, (b.row - a.row) * aspect);
}
