import { endianness } from "node:os";
import type { Values } from "@sattel/pressure";

const ARRAYS = { 2: Uint16Array, 4: Uint32Array, 8: Float64Array };

export type ValueBytes = 2 | 4 | 8;

/** Encodes the values little-endian, in the narrowest of three types that holds them exactly. */
export function encodeImage(values: Values): { valueBytes: ValueBytes; data: Uint8Array } {
  let valueBytes: ValueBytes = 2;
  for (let index = 0; index < values.length && valueBytes < 8; index++) {
    const value = values[index] ?? 0;
    if (value >>> 0 !== value) valueBytes = 8;
    else if (value > 0xffff) valueBytes = 4;
  }
  const array = new ARRAYS[valueBytes](values.length);
  array.set(values);
  return { valueBytes, data: new Uint8Array(swappedIfBigEndian(array.buffer, valueBytes)) };
}

export function decodeImage(data: ArrayBuffer, valueBytes: ValueBytes): Values {
  return new ARRAYS[valueBytes](swappedIfBigEndian(data, valueBytes));
}

function swappedIfBigEndian(data: ArrayBuffer, valueBytes: ValueBytes): ArrayBuffer {
  if (endianness() === "BE")
    Buffer.from(data)[({ 2: "swap16", 4: "swap32", 8: "swap64" } as const)[valueBytes]]();
  return data;
}
