import type { Grid } from "@sattel/protocol";
import type { Place } from "../types.ts";

/** An image that can be read at any position. A position outside it gives the nearest edge cell. */
export type Field = (col: number, row: number) => number;

export interface Peak extends Place {
  readonly height: number;
}

/** Every pair of peaks is tested, so only the highest peaks are kept. */
const MAX_PEAKS = 12;
/** How far smoothed noise rises above the median, in mean differences between neighbouring cells. */
const NOISE_STEPS = 1.5;
/** At least this share of a mat is taken to be unloaded. */
const BACKGROUND_QUANTILE = 0.1;
const NEIGHBOURS = [-1, 0, 1].flatMap((row) => [-1, 0, 1].map((col) => ({ col, row }))).toSpliced(4, 1);

export function fieldOf({ cols, rows }: Grid, valueAt: Field): Field {
  const values = Float64Array.from({ length: cols * rows }, (_, at) =>
    valueAt(at % cols, Math.floor(at / cols)),
  );
  const clamp = (value: number, size: number): number => Math.max(0, Math.min(size - 1, Math.round(value)));
  return (col, row) => values[clamp(row, rows) * cols + clamp(col, cols)] ?? 0;
}

/**
 * Limits each cell to its second highest neighbour. This removes a hot cell, while a bone only loses its tip.
 */
export function despiked(field: Field, grid: Grid): Field {
  return fieldOf(grid, (col, row) => {
    let [highest, second] = [0, 0];
    for (const step of NEIGHBOURS) {
      if (!isOnGrid(col + step.col, row + step.row, grid)) continue;
      const value = field(col + step.col, row + step.row);
      second = Math.max(second, Math.min(highest, value));
      highest = Math.max(highest, value);
    }
    return Math.min(field(col, row), second);
  });
}

export function smoothed(field: Field, grid: Grid): Field {
  const across = fieldOf(
    grid,
    (col, row) => (field(col - 1, row) + 2 * field(col, row) + field(col + 1, row)) / 4,
  );
  return fieldOf(
    grid,
    (col, row) => (across(col, row - 1) + 2 * across(col, row) + across(col, row + 1)) / 4,
  );
}

/** Estimates an unloaded cell's value, and the highest value that noise would reach in the smoothed image. */
export function noiseOf(field: Field, { cols, rows }: Grid): { background: number; ceiling: number } {
  const values = new Float64Array(cols * rows);
  let steps = 0;
  for (let row = 0; row < rows; row++) {
    for (let col = 0; col < cols; col++) {
      values[row * cols + col] = field(col, row);
      steps += Math.abs(field(col, row) - field(col, row - 1));
    }
  }
  values.sort();
  return {
    background: values[Math.floor(BACKGROUND_QUANTILE * values.length)] ?? 0,
    ceiling: (values[values.length >> 1] ?? 0) + (NOISE_STEPS * steps) / values.length,
  };
}

/** The highest local maxima, highest first. */
export function findPeaks(field: Field, grid: Grid): Peak[] {
  const peaks: Peak[] = [];
  for (let row = 0; row < grid.rows; row++) {
    for (let col = 0; col < grid.cols; col++) {
      const height = field(col, row);
      // Of equal neighbours, only the first counts.
      const tops = (step: Place, index: number): boolean => {
        if (!isOnGrid(col + step.col, row + step.row, grid)) return true;
        const other = field(col + step.col, row + step.row);
        return index < NEIGHBOURS.length / 2 ? height > other : height >= other;
      };
      if (height === 0 || !NEIGHBOURS.every(tops)) continue;
      peaks.push({
        col: col + vertex(field(col - 1, row), height, field(col + 1, row)),
        row: row + vertex(field(col, row - 1), height, field(col, row + 1)),
        height,
      });
    }
  }
  return peaks.sort((a, b) => b.height - a.height).slice(0, MAX_PEAKS);
}

export function isOnGrid(col: number, row: number, { cols, rows }: Grid): boolean {
  return col >= 0 && col < cols && row >= 0 && row < rows;
}

/** The position of the top of the parabola through three values, relative to the middle one. */
function vertex(before: number, middle: number, after: number): number {
  const bend = 2 * middle - before - after;
  return bend > 0 ? (after - before) / (2 * bend) : 0;
}
