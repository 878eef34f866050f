import type { Grid } from "@sattel/protocol";
import * as v from "valibot";
import { integerFrom, numberFrom, objectOf, type Schema } from "../check.ts";
import { seededRandom } from "../random.ts";

/** What real mats get wrong. Values are in counts, and columns and rows count from 0. */
export interface MatFaults {
  /** Every cell of every image gets a random whole number from 0 to this added. */
  readonly noise?: number | undefined;
  /** Every cell gets a number of its own from 0 to this added, the same in each image. */
  readonly offset?: number | undefined;
  /** Higher values are cut off here. */
  readonly ceiling?: number | undefined;
  /** These always give 0. */
  readonly deadCols?: readonly number[] | undefined;
  readonly deadRows?: readonly number[] | undefined;
  /** These always give their value. */
  readonly stuck?:
    | readonly { readonly col: number; readonly row: number; readonly value: number }[]
    | undefined;
  /** The chance, from 0 to 1, that one cell of an image jumps to the ceiling, or else to 4095. */
  readonly glitches?: number | undefined;
  /** How far to the right of the mat's centre line the saddle lies, in mm. Negative is to the left. */
  readonly offCentreMm?: number | undefined;
}

const MAX_VALUE = 0xffff;
/** The full scale of a 12-bit converter. */
const GLITCH_VALUE = 4095;
/** Keeps the offsets' random numbers apart from those of any image. */
const OFFSET_STREAM = -1;

const count = (): Schema<number> => integerFrom(0, MAX_VALUE);
const listOf = <T>(item: Schema<T>): Schema<T[] | undefined> => v.optional(v.array(item, "must be a list"));

export const faultsSchema: Schema<MatFaults> = objectOf({
  noise: v.optional(count()),
  offset: v.optional(count()),
  ceiling: v.optional(integerFrom(1, MAX_VALUE)),
  deadCols: listOf(count()),
  deadRows: listOf(count()),
  stuck: listOf(objectOf({ col: count(), row: count(), value: count() })),
  glitches: v.optional(numberFrom(0, 1)),
  offCentreMm: v.optional(numberFrom(-200, 200)),
});

/** Throws a `RangeError` for a fault that lies outside the grid, since it would have no effect. */
export function checkFaultsFit(
  { deadCols = [], deadRows = [], stuck = [] }: MatFaults,
  { cols, rows }: Grid,
): void {
  const col = [...deadCols, ...stuck.map((cell) => cell.col)].find((each) => each >= cols);
  const row = [...deadRows, ...stuck.map((cell) => cell.row)].find((each) => each >= rows);
  if (col === undefined && row === undefined) return;
  const place = col === undefined ? `row ${row}` : `column ${col}`;
  throw new RangeError(`Invalid rider: a fault is in ${place}, outside the ${cols} x ${rows} grid`);
}

/** Changes a perfect image in place. `random` is the image's own stream, and `seed` the mat's. */
export function applyFaults(
  values: Uint16Array,
  faults: MatFaults,
  { cols }: Grid,
  seed: number,
  random: () => number,
): void {
  const {
    noise = 0,
    offset = 0,
    ceiling = MAX_VALUE,
    deadCols = [],
    deadRows = [],
    stuck = [],
    glitches = 0,
  } = faults;
  const offsets = seededRandom(seed, OFFSET_STREAM);
  for (let cell = 0; cell < values.length; cell++) {
    const added = Math.floor(offsets() * (offset + 1)) + Math.floor(random() * (noise + 1));
    values[cell] = Math.min(ceiling, (values[cell] as number) + added);
  }
  if (random() < glitches) values[Math.floor(random() * values.length)] = faults.ceiling ?? GLITCH_VALUE;
  for (const row of deadRows) values.fill(0, row * cols, (row + 1) * cols);
  for (const col of deadCols) for (let cell = col; cell < values.length; cell += cols) values[cell] = 0;
  for (const { col, row, value } of stuck) values[row * cols + col] = value;
}
