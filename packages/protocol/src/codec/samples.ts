import type { ImageValues } from "../messages.ts";
import type { BinarySampleType } from "../profile/profile.ts";
import type { Slot } from "./fields.ts";

export const SAMPLE_BITS: Readonly<Record<BinarySampleType, number>> = {
  u8: 8,
  u12le: 12,
  u12be: 12,
  u16le: 16,
  u16be: 16,
  i8: 8,
  i16le: 16,
  i16be: 16,
};

export function sampleBytes(type: BinarySampleType, count: number): number {
  return Math.ceil((count * SAMPLE_BITS[type]) / 8);
}

/** Where one sample of 8 or 16 bits lies. */
export function sampleSlot(type: BinarySampleType, offset: number): Slot {
  return { offset, size: sampleBytes(type, 1), order: type.endsWith("be") ? "be" : "le" };
}

/** A copy, in 32 bits only if a value needs them. */
export function narrowed(values: Uint32Array): ImageValues {
  return values.some((value) => value > 0xffff) ? values.slice() : new Uint16Array(values);
}

const HOST_U16 = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1 ? "u16le" : "u16be";

const POOL_BYTES = 64 * 1024;

/**
 * Hands out images as slices of larger buffers, because allocating one per image takes longer than the copy.
 * No byte is ever reused.
 */
export class SamplePool {
  #bytes = new Uint8Array(0);
  #used = 0;

  copyOf(bytes: Uint8Array): Uint16Array {
    if (this.#used + bytes.length > this.#bytes.length) {
      this.#bytes = new Uint8Array(Math.max(POOL_BYTES, bytes.length));
      this.#used = 0;
    }
    const start = this.#used;
    this.#bytes.set(bytes, start);
    this.#used += bytes.length;
    return new Uint16Array(this.#bytes.buffer, start, bytes.length / 2);
  }
}

/** Signed samples are returned as raw bits. The value map applies their sign later. */
export function unpackSamples(
  type: BinarySampleType,
  bytes: Uint8Array,
  count: number,
  pool?: SamplePool,
): Uint16Array {
  if (SAMPLE_BITS[type] === 8) return new Uint16Array(bytes);
  // A copy by the constructor, because `slice` shares the memory of a Node Buffer.
  if (type === HOST_U16) return pool?.copyOf(bytes) ?? new Uint16Array(new Uint8Array(bytes).buffer);
  const values = new Uint16Array(count);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const little = type.endsWith("le");
  if (SAMPLE_BITS[type] === 16) {
    for (let i = 0; i < count; i++) values[i] = view.getUint16(2 * i, little);
  } else {
    for (let i = 0; i < count; i++) {
      values[i] = (view.getUint16((3 * i) >> 1, little) >> nibbleShift(i, little)) & 0xfff;
    }
  }
  return values;
}

/** `bytes` must be zeros. */
export function packSamples(type: BinarySampleType, values: ImageValues, bytes: Uint8Array): void {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const little = type.endsWith("le");
  if (SAMPLE_BITS[type] === 8) {
    bytes.set(values);
  } else if (SAMPLE_BITS[type] === 16) {
    for (let i = 0; i < values.length; i++) view.setUint16(2 * i, values[i] as number, little);
  } else {
    for (let i = 0; i < values.length; i++) {
      const at = (3 * i) >> 1;
      view.setUint16(
        at,
        view.getUint16(at, little) | ((values[i] as number) << nibbleShift(i, little)),
        little,
      );
    }
  }
}

/** A packed 12-bit sample lies at one end or the other of a 16-bit word. */
function nibbleShift(index: number, little: boolean): number {
  return (index & 1) === (little ? 1 : 0) ? 4 : 0;
}
