import { MAX_VALUE } from "../defaults.ts";
import type { MatProfile, Samples, ValueMap } from "../profile/profile.ts";
import { SAMPLE_BITS } from "./samples.ts";

const UNCHANGED: ValueMap = { invert: false, multiply: 1, offset: 0, divide: 1 };

/** Turns a sample's bits into a value of the image, and back. */
export interface ValueCodec {
  toValue(bits: number): number;
  /** The sample whose value is nearest. */
  toBits(value: number): number;
}

/** The least and the greatest sample that a mat can send. */
export function sampleRange(samples: Samples): readonly [number, number] {
  const range = 2 ** bitsOf(samples);
  const [least, most] = isSigned(samples) ? [-range / 2, range / 2 - 1] : [0, range - 1];
  if (samples.type !== "text") return [least, Math.min(most, samples.max ?? most)];
  // With no separator, a longer number would run into the next.
  const width = samples.separator === "" ? (samples.width ?? 1) : 16;
  return [Math.max(least, 1 - 10 ** (width - 1)), Math.min(most, samples.max ?? most, 10 ** width - 1)];
}

/** The largest value that a profile's images can hold. */
export function maxSample({ samples, values = UNCHANGED }: MatProfile): number {
  return Math.max(...sampleRange(samples).map((sample) => mapped(sample, values)));
}

/** Undefined if the samples need no conversion. */
export function valueCodec({ samples, values }: MatProfile): ValueCodec | undefined {
  const signed = isSigned(samples);
  if (!values && !signed) return undefined;
  const map = values ?? UNCHANGED;
  const unused = 32 - bitsOf(samples);
  const [least, most] = sampleRange(samples);
  return {
    toValue: (bits) => mapped(signed ? (bits << unused) >> unused : bits, map),
    toBits(value) {
      const size = Math.ceil((value * map.divide - map.offset) / map.multiply);
      const sample = Math.max(least, Math.min(most, map.invert ? -size : size));
      return (sample << unused) >>> unused;
    },
  };
}

function mapped(sample: number, { invert, multiply, offset, divide }: ValueMap): number {
  const value = Math.floor(((invert ? -sample : sample) * multiply + offset) / divide);
  return value > 0 ? Math.min(value, MAX_VALUE) : 0;
}

function isSigned(samples: Samples): boolean {
  return samples.type === "text" ? samples.signed === true : samples.type.startsWith("i");
}

function bitsOf(samples: Samples): number {
  return samples.type === "text" ? 32 : SAMPLE_BITS[samples.type];
}
