import type { ValueMap } from "@sattel/protocol";
import { range } from "../statistics.ts";

export const UNCHANGED: ValueMap = { invert: false, multiply: 1, offset: 0, divide: 1 };

/**
 * Up to this divisor, every offset is tried. Above it, only those that round down, up or to the nearest are.
 */
const MAX_FREE_DIVISOR = 16;
/** Up to this divisor there are so few offsets that all of them are tried early. */
const MAX_PLAIN_DIVISOR = 4;
/** The divisors that software commonly uses, the likeliest first. */
const DIVISORS = [2, 4, 8, 16, 3, 5, 10, 32, 64, 100, 128, 256];
/** Software stretches the full scale of an 8, 10 or 12-bit converter to a byte, per cent or per mille. */
const FULL_SCALES = [255, 1023, 4095];
const NEW_SCALES = [100, 255, 1000];

/**
 * The value maps to try, the simplest first. Each has an offset below its divisor, because `raisedBy` can add
 * any integer later. `factor` is the common step between the expected values.
 */
export function mapShapes(factor: number): ValueMap[] {
  const stretches = FULL_SCALES.flatMap((divide) =>
    NEW_SCALES.filter((multiply) => multiply !== divide).map((multiply) => ({ multiply, divide })),
  );
  const slopes = [
    ...[...new Set([1, factor])].map((multiply) => ({ multiply, divide: 1 })),
    ...DIVISORS.map((divide) => ({ multiply: 1, divide })),
    ...stretches,
  ];
  const shapes = slopes.flatMap(({ multiply, divide }) => {
    const rounding = [0, divide - 1, divide >> 1];
    const offsets = [...new Set([...rounding, ...range(0, divide <= MAX_FREE_DIVISOR ? divide : 0)])];
    return offsets.flatMap((offset) => [false, true].map((invert) => ({ invert, multiply, divide, offset })));
  });
  const isPlain = ({ offset, divide }: ValueMap): boolean =>
    divide <= MAX_PLAIN_DIVISOR || offset === 0 || offset === divide - 1;
  return [...shapes.filter(isPlain), ...shapes.filter((shape) => !isPlain(shape))];
}

/** The mapped value, before a negative one is raised to 0. */
export function unclamped(sample: number, { invert, multiply, offset, divide }: ValueMap): number {
  return Math.floor(((invert ? -sample : sample) * multiply + offset) / divide);
}

export function mapped(sample: number, map: ValueMap): number {
  return Math.max(0, unclamped(sample, map));
}

export function raisedBy(map: ValueMap, values: number): ValueMap {
  return { ...map, offset: map.offset + values * map.divide };
}

export function isUnchanged({ invert, multiply, offset, divide }: ValueMap): boolean {
  return !invert && multiply === 1 && offset === 0 && divide === 1;
}

/** All the maps of these shapes that turn each sample into its value. */
export function mapsThrough(values: ReadonlyMap<number, number>, shapes: readonly ValueMap[]): ValueMap[] {
  const points = [...values];
  const [sample = 0, value = 0] = points.find(([, value]) => value > 0) ?? [];
  return shapes
    .map((shape) => raisedBy(shape, value - unclamped(sample, shape)))
    .filter((map) => points.every(([sample, value]) => mapped(sample, map) === value));
}

/** The greatest common divisor of the differences between the values above 0. */
export function commonStep(values: readonly number[]): number {
  const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));
  const loaded = values.filter(Boolean);
  return loaded.reduce((step, value) => gcd(step, Math.abs(value - (loaded[0] as number))), 0) || 1;
}
