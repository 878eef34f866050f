import type { Column } from "../frames/columns.ts";
import { range } from "../statistics.ts";

/** Pairs that firmware commonly marks frames with, in either order, beside those whose bits are opposite. */
const SYNC_WORDS = [
  0xbeef, 0xdead, 0xcafe, 0xface, 0xfeed, 0xabcd, 0xfffe, 0xffff, 0xaaaa, 0xaabb, 0xeb90, 0x0d0a,
];

/** Below this trust, a byte could well be a battery level or the top of a counter. */
export const FAIR_TRUST = 0.7;

/** A byte that never changed in the capture. That does not make it a marker. */
export interface SteadyByte {
  readonly offset: number;
  readonly value: number;
  /** From 1 up it is taken for a marker. Below, it is only used if the frames cannot be found without it. */
  readonly trust: number;
}

/** The bytes outside the samples and the fields already known; the others are undefined. */
export type OpenColumns = readonly (Column | undefined)[];

/** The steady bytes that may be the upper bytes of one of the `rising` ones, a counter or a clock. */
export function upperBytes(columns: OpenColumns, rising: readonly number[]): Set<number> {
  const isSteady = (at: number) => columns[at]?.kind === "constant";
  const upper = rising.flatMap((at) =>
    [-1, 1].flatMap((direction) => {
      const next = range(1, 4).map((distance) => at + direction * distance);
      const stop = next.findIndex((place) => !isSteady(place));
      // A lone low byte has one or three above it; one with a busy neighbour may have two.
      const lone = columns[at - direction]?.kind === "constant" || columns[at]?.kind === "counter";
      // No mat has sent 2^24 images, so a counter whose fourth byte is not zero is a shorter one.
      if (columns[at]?.kind === "counter" && stop < 0 && columns[at + 3 * direction]?.value !== 0)
        return next.slice(0, 1);
      return next.slice(0, stop < 0 ? 3 : stop === 2 && lone ? 1 : stop);
    }),
  );
  return new Set(upper);
}

/** The steady bytes other than zeros, the most trusted first. */
export function steadyBytes(columns: OpenColumns, upper: ReadonlySet<number>): SteadyByte[] {
  const valueAt = (at: number) => (columns[at]?.kind === "constant" ? columns[at].value : 0);
  const isFree = (at: number) => valueAt(at) > 0 && !upper.has(at);
  // A battery reports up to 100 per cent, or about 2,600 to 4,300 millivolts.
  const mayBeBattery = (at: number) =>
    valueAt(at) <= 100 || [at - 1, at + 1].some((high) => valueAt(high) >= 0x0a && valueAt(high) <= 0x10);
  const isLoud = (at: number) => isFree(at) && !mayBeBattery(at);
  const trustOf = (at: number) => {
    const [before, value, after] = [valueAt(at - 1), valueAt(at), valueAt(at + 1)];
    if (isSyncWord(before, value) || isSyncWord(value, after)) return 2;
    const atEdge = at === 0 || at === columns.length - 1;
    if (
      isLoud(at) &&
      (atEdge || (isLoud(at - 1) && at === 1) || (isLoud(at + 1) && at === columns.length - 2))
    )
      return 1;
    if (isLoud(at) && isFree(at - 1) && isFree(at + 1)) return 1;
    const company = +(before > 0) + +(after > 0);
    return 0.4 * +isFree(at) + 0.2 * +(value > 100) + 0.17 * company + 0.03 * +atEdge;
  };
  return range(0, columns.length)
    .filter((at) => valueAt(at) > 0)
    .map((offset) => ({ offset, value: valueAt(offset), trust: trustOf(offset) }))
    .sort((a, b) => b.trust - a.trust);
}

function isSyncWord(a: number, b: number): boolean {
  if (a === 0 || b === 0) return false;
  const opposite = (a ^ b) === 0xff && [0x55, 0x5a, 0x0f].includes(Math.min(a, b));
  return opposite || SYNC_WORDS.includes((a << 8) | b) || SYNC_WORDS.includes((b << 8) | a);
}
