import type { Grid } from "@sattel/protocol";
import type { Place, Values } from "../types.ts";

/** The up to eight cells that touch `cell`. */
export function neighboursOf(cell: number, grid: Grid): number[] {
  const { col, row } = placeOf(cell, grid);
  const cells: number[] = [];
  for (let y = Math.max(0, row - 1); y <= Math.min(grid.rows - 1, row + 1); y++) {
    for (let x = Math.max(0, col - 1); x <= Math.min(grid.cols - 1, col + 1); x++) {
      if (x !== col || y !== row) cells.push(y * grid.cols + x);
    }
  }
  return cells;
}

export function placeOf(cell: number, { cols }: Grid): Place {
  return { col: cell % cols, row: Math.floor(cell / cols) };
}

export function cellsWhere({ cols, rows }: Grid, test: (cell: number) => boolean): number[] {
  const cells: number[] = [];
  for (let cell = 0; cell < cols * rows; cell++) if (test(cell)) cells.push(cell);
  return cells;
}

/** The highest value among `cells`, or 0. */
export function highestOf(values: Values, cells: readonly number[]): number {
  return cells.reduce((highest, cell) => Math.max(highest, values[cell] ?? 0), 0);
}

/** `sorted` is in ascending order, and `share` runs from 0 to 1. */
export function quantile(sorted: Values, share: number): number {
  return sorted[Math.round(share * (sorted.length - 1))] ?? 0;
}
