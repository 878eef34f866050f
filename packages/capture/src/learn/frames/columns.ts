import { pairs, range, share, tally } from "../statistics.ts";

/** The bytes of a frame or a packet, or the numbers of a line. */
export type Row = ArrayLike<number>;

/**
 * How one place behaves from row to row. A `creeping` one only goes up, as a clock's upper bytes do;
 * a `wavering` one goes up and down a little, as a sample does.
 */
export interface Column {
  readonly kind: "constant" | "counter" | "creeping" | "wavering" | "random";
  /** Its commonest value. */
  readonly value: number;
}

export interface Slot {
  readonly offset: number;
  readonly size: 1 | 2;
  readonly order: "le" | "be";
}

/** `steps[i]` is how many rows the mat sent from `rows[i]` to the next one here. */
export function describeColumn(rows: readonly Row[], steps: readonly number[], at: number): Column {
  const values = rows.map((row) => row[at] ?? 0);
  const [value, count] = tally(values)[0] ?? [0, 0];
  const rises = pairs(values).map(([a, b], i) => ({ rise: (b - a) & 0xff, step: steps[i] ?? 1 }));
  const moves = rises.filter(({ rise }) => rise !== 0);
  // A damaged row is far off. A battery or a clock takes a small step.
  const strays = count >= 0.8 * values.length && !values.some((other) => Math.abs(other - value) === 1);
  if (moves.length === 0 || strays) return { kind: "constant", value };
  if (share(rises, ({ rise, step }) => rise === step) >= 0.75) return { kind: "counter", value };
  const creeps = share(moves, ({ rise, step }) => rise <= Math.min(127, 32 * step)) >= 0.95;
  if (creeps) return { kind: "creeping", value };
  return { kind: share(rises, ({ rise }) => rise > 40 && rise < 216) > 0.4 ? "random" : "wavering", value };
}

export function isPatternless({ kind }: Column): boolean {
  return kind === "wavering" || kind === "random";
}

/** A counter's low byte, with the neighbour into which it was seen to carry, if that lies within `width`. */
export function widenCounter(rows: readonly Row[], low: number, width: number): Slot {
  const rise = ([a, b]: [Row, Row], at: number) => (b[at] ?? 0) - (a[at] ?? 0);
  const all = pairs(rows);
  const wraps = all.filter((pair) => rise(pair, low) < -192);
  const others = all.filter((pair) => rise(pair, low) > 0);
  const carries = (high: number) =>
    high >= 0 &&
    high < width &&
    share(wraps, (pair) => (rise(pair, high) & 0xff) === 1) > 0.9 &&
    share(others, (pair) => rise(pair, high) === 0) > 0.99;
  if (carries(low + 1)) return { offset: low, size: 2, order: "le" };
  if (carries(low - 1)) return { offset: low - 1, size: 2, order: "be" };
  return { offset: low, size: 1, order: "le" };
}

export function readNumber(row: Row, offset: number, size: number, order: "le" | "be"): number {
  let value = 0;
  for (let i = 0; i < size; i++)
    value = value * 256 + (row[offset + (order === "be" ? i : size - 1 - i)] ?? 0);
  return value;
}

export function placesOf({ offset, size }: { readonly offset: number; readonly size: number }): number[] {
  return range(offset, offset + size);
}
