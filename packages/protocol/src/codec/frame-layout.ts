import { fromHex } from "../hex.ts";
import type { Grid, ImageValues } from "../messages.ts";
import type { BinarySampleType, FrameField, MatProfile } from "../profile/profile.ts";
import { ProfileError } from "../profile/profile-error.ts";
import { type ChecksumKind, checksum } from "./checksum.ts";
import {
  fieldSize,
  fieldsSize,
  hasMarks,
  integerRange,
  type Mark,
  marksOf,
  readInteger,
  type Slot,
  writeInteger,
  writeMarks,
} from "./fields.ts";
import type { DropReason, FrameFormat } from "./frame-format.ts";
import { packSamples, SAMPLE_BITS, type SamplePool, unpackSamples } from "./samples.ts";

type FieldOf<Type> = Extract<FrameField, { type: Type }>;

interface ChecksumSlot extends Slot {
  readonly kind: ChecksumKind;
  readonly from: number;
  readonly to: number;
}

/** A binary frame: a profile's fields, resolved to offsets. */
export class FrameLayout implements FrameFormat {
  readonly size: number;
  readonly maxSize: number;
  readonly usualSize: number;
  readonly marks: Mark[] = [];
  readonly headerMarks: readonly Mark[];
  readonly marked: boolean;
  /** Whether marks and checksum suffice alone. One wrong frame in 256 passes an 8-bit checksum. */
  readonly selfChecking: boolean;
  counter: Slot | undefined;
  #checksum: ChecksumSlot | undefined;
  readonly #type: BinarySampleType;
  readonly #pool: SamplePool | undefined;
  readonly #grid: Grid;
  readonly #samplesStart: number;
  readonly #samplesEnd: number;

  /** Throws a `ProfileError` for a field that does not fit the frame. */
  constructor({ framing, grid }: MatProfile, type: BinarySampleType, pool?: SamplePool) {
    this.#type = type;
    this.#pool = pool;
    this.#grid = grid;
    this.#samplesStart = fieldsSize(framing.header);
    this.#samplesEnd = this.#samplesStart + Math.ceil((grid.cols * grid.rows * SAMPLE_BITS[type]) / 8);
    this.size = this.#samplesEnd + fieldsSize(framing.trailer);
    this.maxSize = this.size;
    this.usualSize = this.size;
    this.#place(framing.header, 0, "framing.header");
    this.headerMarks = [...this.marks];
    this.#place(framing.trailer, this.#samplesEnd, "framing.trailer");
    this.marked = this.marks.length > 0;
    this.selfChecking = this.marked && (this.#checksum?.size ?? 0) >= 2;
  }

  isComplete(_bytes: Uint8Array, length: number): boolean {
    return length >= this.size;
  }

  read(frame: Uint8Array): ImageValues | DropReason {
    if (frame.length !== this.size) return "length";
    if (!hasMarks(frame, this.marks)) return "marker";
    if (this.#checksum && readInteger(frame, this.#checksum) !== compute(frame, this.#checksum))
      return "checksum";
    const samples = frame.subarray(this.#samplesStart, this.#samplesEnd);
    return unpackSamples(this.#type, samples, this.#grid.cols * this.#grid.rows, this.#pool);
  }

  write(samples: ImageValues, counter: number): Uint8Array {
    const frame = new Uint8Array(this.size);
    writeMarks(frame, this.marks);
    packSamples(this.#type, samples, frame.subarray(this.#samplesStart, this.#samplesEnd));
    if (this.counter) writeInteger(frame, this.counter, counter);
    if (this.#checksum) writeInteger(frame, this.#checksum, compute(frame, this.#checksum));
    return frame;
  }

  #place(fields: readonly FrameField[], start: number, listKey: string): void {
    let offset = start;
    for (const [i, field] of fields.entries()) {
      const key = `${listKey}[${i}]`;
      if (field.type === "constant") this.marks.push(...marksOf(fromHex(field.hex), offset));
      else if (field.type === "counter") this.counter = { offset, size: field.size, order: field.order };
      else if (field.type === "checksum") this.#placeChecksum(field, offset, key);
      else if (field.type === "length")
        this.#placeNumber({ ...field, offset }, this.#length(field, offset), key);
      else if (field.type === "grid") this.#placeGrid(field, offset, key);
      offset += fieldSize(field);
    }
  }

  #length({ counts, size }: FieldOf<"length">, offset: number): number {
    return {
      samples: this.#grid.cols * this.#grid.rows,
      "sample-bytes": this.#samplesEnd - this.#samplesStart,
      frame: this.size,
      rest: this.size - offset - size,
    }[counts];
  }

  #placeGrid(field: FieldOf<"grid">, offset: number, key: string): void {
    const second = field.first === "cols" ? "rows" : "cols";
    this.#placeNumber({ ...field, offset }, this.#grid[field.first], key);
    this.#placeNumber({ ...field, offset: offset + field.size }, this.#grid[second], key);
  }

  #placeNumber(slot: Slot, value: number, key: string): void {
    if (value >= integerRange(slot)) throw new ProfileError(`${key}.size`, `is too small to hold ${value}`);
    const bytes = new Uint8Array(slot.size);
    writeInteger(bytes, { ...slot, offset: 0 }, value);
    this.marks.push(...marksOf(bytes, slot.offset));
  }

  #placeChecksum(field: FieldOf<"checksum">, offset: number, key: string): void {
    const size = fieldSize(field);
    const inHeader = offset < this.#samplesStart;
    const earliest = inHeader ? offset + size : 0;
    if (field.from < earliest || field.from > this.#samplesStart) {
      const range = `${earliest} to ${this.#samplesStart}`;
      throw new ProfileError(`${key}.from`, `must be ${range}, so as to cover every sample and not itself`);
    }
    const { kind, order, from } = field;
    this.#checksum = { offset, size, order, kind, from, to: inHeader ? this.#samplesEnd : offset };
  }
}

function compute(frame: Uint8Array, { kind, from, to }: ChecksumSlot): number {
  return checksum(kind, frame.subarray(from, to));
}
