import type { Grid, MatProfile, Orientation, ValueMap, Wiring } from "@sattel/protocol";
import { divisorsOf, range, sameNumbers } from "../statistics.ts";
import type { Lane, Layout } from "./lane.ts";

export const HOLE = -1;

/** All that a search has found out about the samples. The fields around them are described afterwards. */
export interface Reading {
  readonly lane: Lane;
  readonly layout: Layout;
  /** The starts of frames that are whole. */
  readonly starts: readonly number[];
  readonly grid: Grid;
  /** For each cell of the image, the number of the sample that it is sent as, or `HOLE`. */
  readonly order: readonly number[];
  readonly values?: ValueMap | undefined;
}

/** The plainest first. */
export const ORIENTATIONS: readonly Orientation[] = /* @__PURE__ */ range(0, 16).map((bits) => ({
  transpose: (bits & 4) > 0,
  flipCols: (bits & 1) > 0,
  flipRows: (bits & 2) > 0,
  serpentine: (bits & 8) > 0,
}));

/** The sample that a cell is sent as by a mat with no wiring. */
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

/** The shortest way to write an order of `sent` samples in a profile. */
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

/** The cells of each row, and of each column, of an image that is `order`. */
export function linesOf(order: readonly number[], cols: number): { rows: number[][]; cols: number[][] } {
  const rows = range(0, order.length / cols).map((row) => order.slice(row * cols, (row + 1) * cols));
  return { rows, cols: range(0, cols).map((col) => rows.map((row) => row[col] as number)) };
}
