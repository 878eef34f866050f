import type { Grid, MatProfile, Orientation, ValueMap, Wiring } from "@sattel/protocol";
import { divisorsOf, range, sameNumbers } from "../statistics.ts";
import type { Lane, Layout } from "./lane.ts";

/** Marks a cell that has no sensor, and so no sample. */
export const HOLE = -1;

/**
 * One interpretation of the samples in a frame, as a search found it. The fields around them are worked out
 * later.
 */
export interface Reading {
  readonly lane: Lane;
  readonly layout: Layout;
  /** Where the complete frames start. */
  readonly starts: readonly number[];
  readonly grid: Grid;
  /** For each cell of the image, the number of the sample that it is sent as, or `HOLE`. */
  readonly order: readonly number[];
  readonly values?: ValueMap | undefined;
}

/** All 16 combinations of the four flags, the simplest first. */
export const ORIENTATIONS: readonly Orientation[] = /* @__PURE__ */ range(0, 16).map((bits) => ({
  transpose: (bits & 4) > 0,
  flipCols: (bits & 1) > 0,
  flipRows: (bits & 2) > 0,
  serpentine: (bits & 8) > 0,
}));

/** The index of the sample that carries a cell, if the profile has no `wiring`. */
export function sampleOf(
  cell: number,
  { cols, rows }: Grid,
  { transpose, flipCols, flipRows, serpentine }: Orientation,
): number {
  const col = flipCols ? cols - 1 - (cell % cols) : cell % cols;
  const row = flipRows ? rows - 1 - Math.floor(cell / cols) : Math.floor(cell / cols);
  const [line, along, length] = transpose ? [col, row, rows] : [row, col, cols];
  return line * length + (serpentine && line % 2 === 1 ? length - 1 - along : along);
}

export function orderOf(grid: Grid, orientation: Orientation): number[] {
  return range(0, grid.cols * grid.rows).map((cell) => sampleOf(cell, grid, orientation));
}

/**
 * The shortest `orientation` and `wiring` that express the order. `sent` is the number of samples in a frame.
 */
export function arrangementOf(
  order: readonly number[],
  grid: Grid,
  sent: number,
): Pick<MatProfile, "orientation" | "wiring"> {
  const plain = ORIENTATIONS.find(
    (orientation) => sent === order.length && sameNumbers(orderOf(grid, orientation), order),
  );
  if (plain) return { orientation: plain };
  for (const orientation of ORIENTATIONS.filter(({ flipCols, flipRows }) => !flipCols && !flipRows)) {
    const wired: number[] = [];
    for (const [cell, place] of orderOf(grid, orientation).entries()) wired[place] = order[cell] as number;
    const wiring = byLines(wired, orientation.transpose ? grid.rows : grid.cols, sent);
    if (wiring) return { orientation, wiring };
  }
  const all = sent === order.length ? {} : { sent: { cols: sent, rows: 1 } };
  return { orientation: ORIENTATIONS[0] as Orientation, wiring: { ...all, cells: asRanges(order) } };
}

function byLines(wired: readonly number[], length: number, sent: number): Wiring | undefined {
  const lines = wired.length / length;
  for (const sentLength of divisorsOf(sent).filter(
    (divisor) => divisor >= length && sent / divisor >= lines,
  )) {
    const cols = wired.slice(0, length).map((sample) => sample % sentLength);
    const rows = range(0, lines).map((line) => Math.floor((wired[line * length] as number) / sentLength));
    const fits = (sample: number, i: number): boolean =>
      sample !== HOLE &&
      sample === (rows[Math.floor(i / length)] as number) * sentLength + (cols[i % length] as number);
    if (!wired.every(fits)) continue;
    return {
      ...(sent !== wired.length && { sent: { cols: sentLength, rows: sent / sentLength } }),
      ...(!sameNumbers(rows, range(0, sent / sentLength)) && { rows: asRanges(rows) }),
      ...(!sameNumbers(cols, range(0, sentLength)) && { cols: asRanges(cols) }),
    };
  }
  return undefined;
}

/** Writes three or more evenly spaced numbers as a range. */
export function asRanges(numbers: readonly number[]): (number | string | null)[] {
  const entries: (number | string | null)[] = [];
  for (let i = 0; i < numbers.length; ) {
    const first = numbers[i] as number;
    const step = (numbers[i + 1] ?? first) - first;
    let count = 1;
    while (
      first !== HOLE &&
      step !== 0 &&
      numbers[i + count] !== HOLE &&
      numbers[i + count] === first + count * step
    )
      count++;
    if (count < 3) count = 1;
    const span = `${first}-${first + (count - 1) * step}${Math.abs(step) > 1 ? `/${Math.abs(step)}` : ""}`;
    entries.push(count > 1 ? span : first === HOLE ? null : first);
    i += count;
  }
  return entries;
}

/** Splits `order` into the image's rows, and into its columns. */
export function linesOf(order: readonly number[], cols: number): { rows: number[][]; cols: number[][] } {
  const rows = range(0, order.length / cols).map((row) => order.slice(row * cols, (row + 1) * cols));
  return { rows, cols: range(0, cols).map((col) => rows.map((row) => row[col] as number)) };
}
