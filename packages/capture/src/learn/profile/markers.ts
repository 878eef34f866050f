import { type Column, isRising } from "../frames/columns.ts";
import { range } from "../statistics.ts";

/**
 * Sync words that firmware commonly uses, in either byte order. Each of `OPPOSED_BYTES` also forms one with
 * its complement.
 */
const SYNC_WORDS = [
  0xbeef, 0xdead, 0xcafe, 0xface, 0xfeed, 0xabcd, 0xfffe, 0xffff, 0xaaaa, 0xaabb, 0xeb90, 0x0d0a,
];
const OPPOSED_BYTES = [0x55, 0x5a, 0x0f];
/** A battery reports up to 100 per cent, or about 2,600 to 4,300 millivolts, whose upper byte is one of these. */
const FULL_BATTERY = 100;
const MILLIVOLT_BYTES = [0x0a, 0x10] as const;
/** A longer run of steady bytes is more likely idle sensors than a marker. */
const MAX_MARKER = 12;

/**
 * How certain it is that a constant byte is a marker. A byte below `sure` is used only if frames cannot be
 * found without it. A `likely` byte lies next to other constant bytes, a `lone` byte does not, and an `upper`
 * byte could be the top of a counter or a clock.
 */
export const TRUST: Readonly<Record<"sure" | "likely" | "lone" | "upper", number>> = {
  sure: 3,
  likely: 2,
  lone: 1,
  upper: 0,
};

export interface SteadyByte {
  readonly offset: number;
  readonly value: number;
  readonly trust: number;
}

/** The columns that are still unexplained. Those of the samples and of known fields are undefined. */
export type OpenColumns = readonly (Column | undefined)[];

/** The steady bytes that may be the upper bytes of a counter or a clock. */
export function upperBytes(columns: OpenColumns, except: readonly number[] = []): Set<number> {
  const isSteady = (at: number): boolean => columns[at]?.kind === "constant";
  const rising = range(0, columns.length).filter((at) => isRising(columns[at]) && !except.includes(at));
  // Two zeros at the top of a 32-bit counter show on which side its upper bytes lie.
  const isWideCounter = (at: number, direction: number): boolean =>
    columns[at]?.kind === "counter" &&
    columns[at + direction] !== undefined &&
    [2, 3].every(
      (distance) => isSteady(at + distance * direction) && columns[at + distance * direction]?.value === 0,
    );
  const upper = rising.flatMap((at) =>
    [-1, 1].flatMap((direction) => {
      if (isWideCounter(at, -direction) && !isWideCounter(at, direction)) return [];
      const next = range(1, 4).map((distance) => at + direction * distance);
      const stop = next.findIndex((place) => !isSteady(place));
      const isCounter = columns[at]?.kind === "counter";
      // No mat has sent 2^24 images, so a counter whose fourth byte is not zero is a shorter one.
      if (isCounter && stop < 0 && columns[at + 3 * direction]?.value !== 0) return next.slice(0, 1);
      // A single changing byte has one or three upper bytes. If its other neighbour changes too, it may have
      // two.
      const lone = isSteady(at - direction) || isCounter;
      return next.slice(0, stop < 0 ? 3 : stop === 2 && lone ? 1 : stop);
    }),
  );
  return new Set(upper);
}

/** The steady bytes other than zeros, the most trusted first. */
export function steadyBytes(columns: OpenColumns, upper: ReadonlySet<number>): SteadyByte[] {
  const valueAt = (at: number): number => (columns[at]?.kind === "constant" ? columns[at].value : 0);
  const isFree = (at: number): boolean => valueAt(at) > 0 && !upper.has(at);
  const isMillivolts = (at: number): boolean =>
    valueAt(at) >= MILLIVOLT_BYTES[0] && valueAt(at) <= MILLIVOLT_BYTES[1];
  const isNotBattery = (at: number): boolean =>
    isFree(at) && valueAt(at) > FULL_BATTERY && ![at - 1, at + 1].some(isMillivolts);
  const runLength = (at: number, step: number): number =>
    range(1, MAX_MARKER + 2).findIndex(
      (distance) => distance > MAX_MARKER || valueAt(at + distance * step) === 0,
    );
  const last = columns.length - 1;
  const trustOf = (at: number): number => {
    if (isSyncWord(valueAt(at - 1), valueAt(at)) || isSyncWord(valueAt(at), valueAt(at + 1)))
      return TRUST.sure;
    if (!isFree(at)) return TRUST.upper;
    const atEdge =
      at === 0 || at === last || (at === 1 && isNotBattery(0)) || (at === last - 1 && isNotBattery(last));
    if (isNotBattery(at) && (atEdge || (isFree(at - 1) && isFree(at + 1)))) return TRUST.sure;
    return isNotBattery(at) || valueAt(at - 1) > 0 || valueAt(at + 1) > 0 ? TRUST.likely : TRUST.lone;
  };
  // Among equally trusted bytes, prefer those least likely to be a battery level: values too high for one,
  // and bytes between two constant ones.
  const merit = ({ offset }: SteadyByte): number =>
    2 * +isNotBattery(offset) +
    +(isFree(offset - 1) && isFree(offset + 1)) +
    +(offset === 0 || offset === last) / 2;
  return range(0, columns.length)
    .filter((at) => valueAt(at) > 0 && runLength(at, -1) + runLength(at, 1) < MAX_MARKER)
    .map((offset) => ({ offset, value: valueAt(offset), trust: trustOf(offset) }))
    .sort((a, b) => b.trust - a.trust || merit(b) - merit(a));
}

function isSyncWord(a: number, b: number): boolean {
  if (a === 0 || b === 0) return false;
  const opposite = (a ^ b) === 0xff && OPPOSED_BYTES.includes(Math.min(a, b));
  return opposite || SYNC_WORDS.includes((a << 8) | b) || SYNC_WORDS.includes((b << 8) | a);
}
