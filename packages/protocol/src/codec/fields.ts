import type { ByteOrder, FrameField, PacketField } from "../profile/profile.ts";
import { checksumSize } from "./checksum.ts";

/** An unsigned integer at a fixed place in a packet or a frame. */
export interface Slot {
  readonly offset: number;
  readonly size: number;
  readonly order: ByteOrder;
}

/** A byte that is the same in every packet or frame. */
export interface Mark {
  readonly offset: number;
  readonly value: number;
}

export function fieldSize(field: FrameField | PacketField): number {
  if (field.type === "constant") return field.hex.length / 2;
  if (field.type === "checksum") return checksumSize(field.kind);
  return field.type === "grid" ? 2 * field.size : field.size;
}

export function fieldsSize(fields: readonly (FrameField | PacketField)[]): number {
  return fields.reduce((total, field) => total + fieldSize(field), 0);
}

export function integerRange({ size }: { readonly size: number }): number {
  return size === 4 ? 2 ** 32 : 1 << (8 * size);
}

/** How far a counter moved, allowing for its wrap. */
export function counterStep(slot: Slot, from: number, to: number): number {
  return to >= from ? to - from : to - from + integerRange(slot);
}

export function readInteger(bytes: Uint8Array, { offset, size, order }: Slot, start = 0): number {
  let value = 0;
  for (let i = 0; i < size; i++) {
    value = (value << 8) | (bytes[start + offset + (order === "be" ? i : size - 1 - i)] as number);
  }
  return value >>> 0;
}

/** Writes the low bytes of `value`, so a counter wraps. */
export function writeInteger(bytes: Uint8Array, { offset, size, order }: Slot, value: number): void {
  for (let i = 0; i < size; i++) bytes[offset + (order === "le" ? i : size - 1 - i)] = value >>> (8 * i);
}

export function marksOf(bytes: Uint8Array, offset: number): Mark[] {
  return Array.from(bytes, (value, i) => ({ offset: offset + i, value }));
}

export function hasMarks(bytes: Uint8Array, marks: readonly Mark[], start = 0): boolean {
  for (const { offset, value } of marks) if (bytes[start + offset] !== value) return false;
  return true;
}

export function writeMarks(bytes: Uint8Array, marks: readonly Mark[]): void {
  for (const { offset, value } of marks) bytes[offset] = value;
}
