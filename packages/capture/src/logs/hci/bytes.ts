import { toHex } from "@sattel/protocol";
import { canonicalUuid } from "@sattel/transport";

// Bluetooth is little-endian. These functions read zeros beyond the end of the bytes.

export function u8(bytes: Uint8Array, at: number): number {
  return bytes[at] ?? 0;
}

export function u16(bytes: Uint8Array, at: number): number {
  return u8(bytes, at) | (u8(bytes, at + 1) << 8);
}

export function addressAt(bytes: Uint8Array, at: number): string {
  return toHex(bytes.subarray(at, at + 6).toReversed())
    .toUpperCase()
    .replace(/(..)(?=.)/g, "$1:");
}

export function uuidOf(bytes: Uint8Array): string | undefined {
  return bytes.length === 2 || bytes.length === 16 ? canonicalUuid(toHex(bytes.toReversed())) : undefined;
}

export function nameOf(bytes: Uint8Array): string | undefined {
  return new TextDecoder().decode(bytes).split("\0")[0] || undefined;
}

/** The whole entries of a list in which each has `size` bytes. */
export function* entriesOf(bytes: Uint8Array, size: number): Generator<Uint8Array> {
  for (let at = 0; size > 0 && at + size <= bytes.length; at += size) yield bytes.subarray(at, at + size);
}
