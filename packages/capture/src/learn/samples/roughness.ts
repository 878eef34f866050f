import type { Grid } from "@sattel/protocol";
import type { Row } from "../frames/columns.ts";
import { bitsBetween, range } from "../statistics.ts";

/** How samples, in the order sent, fold into lines. */
export interface Fold {
  readonly length: number;
  readonly lines: number;
  readonly serpentine: boolean;
}

/** How much the load on an image's edge counts against it, where the mat has empty parts. */
const EDGE_WEIGHT = 0.6;

/**
 * About how many bits it takes to tell each sample from its neighbours. Where much of the mat is `empty`,
 * so is the world beyond its edges: otherwise it would pay to shift the outline of the load onto one.
 */
export function roughness(samples: Row, first: number, fold: Fold, empty: boolean): number {
  const { length, lines, serpentine } = fold;
  let bits = 0;
  for (let line = 0, at = first; line < lines; line++) {
    for (let i = 0; i < length; i++, at++) {
      const value = samples[at] as number;
      const above =
        line > 0 ? bitsBetween(value, samples[at - (serpentine ? 2 * i + 1 : length)] as number) : -1;
      const before = i > 0 ? bitsBetween(value, samples[at - 1] as number) : -1;
      if (above >= 0 && before >= 0 && !empty) bits += (above + before) / 2;
      else if (!empty) bits += Math.max(above, before, 0);
      else {
        const edges = +(line === 0) + +(line === lines - 1) + +(i === 0) + +(i === length - 1);
        bits += (Math.max(above, 0) + Math.max(before, 0)) / 2;
        if (edges > 0) bits += edges * EDGE_WEIGHT * bitsBetween(value, 0);
      }
    }
  }
  return bits;
}

/** The distances at which samples agree better than at those next to them, and their halves for serpentine lines. */
export function lineLengths(samples: Row): number[] {
  const longest = Math.min(samples.length / 2, 4 * Math.sqrt(samples.length));
  const bits = range(0, longest + 2).map((distance) => {
    let total = 0;
    for (let at = distance; at < samples.length; at++)
      total += bitsBetween(samples[at] as number, samples[at - distance] as number);
    return total / (samples.length - distance);
  });
  const dip = (distance: number) =>
    (bits[distance - 1] as number) + (bits[distance + 1] as number) - 2 * (bits[distance] as number);
  const deepest = range(4, longest)
    .sort((a, b) => dip(b) - dip(a))
    .slice(0, 5);
  return [...new Set(deepest.flatMap((distance) => [distance, distance / 2]))].filter(
    (length) => Number.isInteger(length) && length >= 4,
  );
}

/** The shapes that a mat of so many sensors may have. */
export function gridsOf(count: number, leastSide: number, mostAspect: number): Grid[] {
  const grids: Grid[] = [];
  for (let cols = leastSide; cols * leastSide <= count; cols++) {
    const rows = count / cols;
    if (Number.isInteger(rows) && Math.max(cols / rows, rows / cols) <= mostAspect)
      grids.push({ cols, rows });
  }
  return grids;
}
