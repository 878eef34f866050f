import { pairs, range, share, tally } from "../statistics.ts";

/** The bytes of a frame or a packet, or the numbers of a line. */
export type Row = ArrayLike<number>;

/**
 * How the value at one position behaves from row to row. `creeping` means that it only rises, like a clock's
 * upper bytes. `wavering` means that it moves up and down a little, like a sample.
 */
export interface Column {
  readonly kind: "constant" | "counter" | "creeping" | "wavering" | "random";
  /** Its commonest value. */
  readonly value: number;
  /** How often it changes. */
  readonly moves: number;
}

/** The position and encoding of an integer field. */
export interface Slot {
  readonly offset: number;
  readonly size: 1 | 2;
  readonly order: "le" | "be";
}

/** The share of rows that must show a pattern. The others may be damaged, or follow a loss. */
export const MAJORITY = 0.75;
/** The same, for a pattern that a sample would often show by chance. */
const NEARLY_ALL = 0.95;
/** The most that a clock's upper byte rises from one row to the next. */
const CREEP = 32;
/**
 * A byte is random if it jumps by more than `LEAP` in over `OFTEN` of the rows. A truly random byte does so 7
 * times in 10, and a sample under a calm load seldom does.
 */
const LEAP = 40;
const OFTEN = 0.4;

/** `steps[i]` is how many rows the mat sent from `values[i]` to the next one. It is 1 where it is missing. */
export function describeColumn(values: readonly number[], steps: readonly number[] = []): Column {
  const [value, count] = tally(values)[0] ?? [0, 0];
  const rises = pairs(values).map(([a, b], i) => ({ rise: (b - a) & 0xff, step: steps[i] ?? 1 }));
  const changes = rises.filter(({ rise }) => rise !== 0);
  const column = { value, moves: changes.length };
  // An occasional far-off value is damage, and the byte is still constant. A battery level or a clock moves
  // by 1.
  const strays = count >= MAJORITY * values.length && !values.some((other) => Math.abs(other - value) === 1);
  if (changes.length === 0 || strays) return { ...column, kind: "constant" };
  if (share(rises, ({ rise, step }) => rise === (step & 0xff)) >= MAJORITY)
    return { ...column, kind: "counter" };
  const creeps = share(changes, ({ rise, step }) => rise <= Math.min(0x7f, CREEP * step)) >= NEARLY_ALL;
  if (creeps) return { ...column, kind: "creeping" };
  const leaps = share(rises, ({ rise }) => rise > LEAP && rise < 0x100 - LEAP) > OFTEN;
  return { ...column, kind: leaps ? "random" : "wavering" };
}

export function columnAt(rows: readonly Row[], at: number): number[] {
  return rows.map((row) => row[at] ?? 0);
}

export function isPatternless({ kind }: Column): boolean {
  return kind === "wavering" || kind === "random";
}

export function isRising(column: Column | undefined): boolean {
  return column?.kind === "counter" || column?.kind === "creeping";
}

/** If the values count up and keep restarting, as an index does, returns the value at which they restart. */
export function firstOfIndex(values: readonly number[]): number | undefined {
  const steps = pairs(values);
  const restarts = steps.filter(([a, b]) => b < a && a !== 0xff).map(([, b]) => b);
  const [first = 0, count = 0] = tally(restarts)[0] ?? [];
  const counts = share(steps, ([a, b]) => b === a + 1);
  const returns = share(steps, ([a, b]) => b === first && a > first);
  // An index of two values counts up every second time.
  return count >= 2 && counts >= MAJORITY / 2 && counts + returns >= MAJORITY ? first : undefined;
}

/**
 * The slot of a counter, given its low byte. It includes a neighbouring byte if the counter was seen to carry
 * into it and `isFree` allows it.
 */
export function widenCounter(rows: readonly Row[], low: number, isFree: (at: number) => boolean): Slot {
  const rise = ([a, b]: [Row, Row], at: number): number => (b[at] ?? 0) - (a[at] ?? 0);
  const wraps = pairs(rows).filter((pair) => rise(pair, low) < -MAJORITY * 0x100);
  const others = pairs(rows).filter((pair) => rise(pair, low) > 0);
  const carries = (high: number): boolean =>
    isFree(high) &&
    share(wraps, (pair) => (rise(pair, high) & 0xff) === 1) > NEARLY_ALL &&
    others.every((pair) => rise(pair, high) === 0);
  if (carries(low + 1)) return { offset: low, size: 2, order: "le" };
  if (carries(low - 1)) return { offset: low - 1, size: 2, order: "be" };
  return { offset: low, size: 1, order: "le" };
}

/** An offset below 0 counts from the end. */
export function readSlot(row: Row, { offset, size, order }: Omit<Slot, "size"> & { size: number }): number {
  const start = offset < 0 ? row.length + offset : offset;
  let value = 0;
  for (let i = 0; i < size; i++)
    value = value * 0x100 + (row[start + (order === "be" ? i : size - 1 - i)] ?? 0);
  return value;
}

export function placesOf({ offset, size }: { readonly offset: number; readonly size: number }): number[] {
  return range(offset, offset + size);
}
