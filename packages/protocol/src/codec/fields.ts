import { fromHex } from "../hex.ts";
import type { ByteOrder, FrameField, PacketField, RecordField } from "../profile/profile.ts";
import { ProfileError } from "../profile/profile-error.ts";
import { type ChecksumKind, checksum, checksumSize } from "./checksum.ts";

type Field = FrameField | PacketField | RecordField;

/** A field with its offset and size, and with the profile key that names it in an error. */
export type Placed<F> = F & { readonly offset: number; readonly size: number; readonly key: string };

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

/** A checksum of the bytes `from` one offset up `to` another. */
export interface ChecksumSlot extends Slot {
  readonly kind: ChecksumKind;
  readonly from: number;
  readonly to: number;
}

function fieldSize(field: Field): number {
  if (field.type === "constant") return field.hex.length / 2;
  if (field.type === "checksum") return checksumSize(field.kind);
  return field.type === "grid" ? 2 * field.size : field.size;
}

export function fieldsSize(fields: readonly Field[] = []): number {
  return fields.reduce((total, field) => total + fieldSize(field), 0);
}

export function placeFields<F extends Field>(
  fields: readonly F[],
  start: number,
  listKey: string,
): Placed<F>[] {
  let offset = start;
  return fields.map((field, i) => {
    const placed = { size: fieldSize(field), ...field, offset, key: `${listKey}[${i}]` } as Placed<F>;
    offset += fieldSize(field);
    return placed;
  });
}

export function fieldOf<F extends { readonly type: string }, Type extends F["type"]>(
  fields: readonly F[],
  type: Type,
): (F & { readonly type: Type }) | undefined {
  return fields.find((field): field is F & { readonly type: Type } => field.type === type);
}

export function constantMarks(fields: readonly Placed<Field>[]): Mark[] {
  return fields.flatMap((field) =>
    field.type === "constant" ? marksOf(fromHex(field.hex), field.offset) : [],
  );
}

/** The marks of a number that never changes. Throws a `ProfileError` if the field cannot hold it. */
export function numberMarks(slot: Slot & { readonly key: string }, value: number): Mark[] {
  if (value < 0 || value >= integerRange(slot)) {
    throw new ProfileError(`${slot.key}.size`, `is too small to hold ${value}`);
  }
  const bytes = new Uint8Array(slot.size);
  writeInteger(bytes, { ...slot, offset: 0 }, value);
  return marksOf(bytes, slot.offset);
}

export function checksumHolds(bytes: Uint8Array, slot: ChecksumSlot): boolean {
  return readInteger(bytes, slot) === checksum(slot.kind, bytes.subarray(slot.from, slot.to));
}

export function writeChecksum(bytes: Uint8Array, slot: ChecksumSlot): void {
  writeInteger(bytes, slot, checksum(slot.kind, bytes.subarray(slot.from, slot.to)));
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

function marksOf(bytes: Uint8Array, offset: number): Mark[] {
  return Array.from(bytes, (value, i) => ({ offset: offset + i, value }));
}

export function hasMarks(bytes: Uint8Array, marks: readonly Mark[], start = 0): boolean {
  for (let i = 0; i < marks.length; i++) {
    const { offset, value } = marks[i] as Mark;
    if (bytes[start + offset] !== value) return false;
  }
  return true;
}

export function writeMarks(bytes: Uint8Array, marks: readonly Mark[]): void {
  for (const { offset, value } of marks) bytes[offset] = value;
}
