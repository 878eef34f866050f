import type { ImageValues } from "../../messages.ts";
import type { BinarySamples, MatProfile } from "../../profile/profile.ts";
import {
  type ChecksumSlot,
  checksumHolds,
  fieldsSize,
  hasMarks,
  integerRange,
  type Mark,
  readInteger,
  type Slot,
  writeChecksum,
  writeInteger,
  writeMarks,
} from "../fields.ts";
import type { DropReason, FrameFormat } from "../frame-format.ts";
import { packSamples, type SamplePool, unpackSamples } from "../samples.ts";
import { sentCount } from "../wiring.ts";
import { type PlacedRecord, placeRecords } from "./records.ts";
import { resolveSection } from "./section.ts";

/** A binary frame of fixed length: a profile's fields and records, resolved to offsets. */
export class FrameLayout implements FrameFormat {
  readonly size: number;
  readonly maxSize: number;
  readonly usualSize: number;
  /** In the order of their offsets. */
  readonly marks: readonly Mark[];
  /** The marks before the first sample. */
  readonly headerMarks: readonly Mark[];
  readonly marked: boolean;
  /** Whether a mark follows the last sample. */
  readonly hasTrailer: boolean;
  readonly hasChecksum: boolean;
  /**
   * Whether marks and checksums alone prove a frame valid. An 8-bit checksum does not: it passes 1 wrong
   * frame in 256.
   */
  readonly selfChecking: boolean;
  /** Whether a checksum or counters expose a frame that is made of parts of several images. */
  readonly showsMixing: boolean;
  readonly counter: Slot | undefined;
  /** Where each record ends. The frame's header and trailer count as part of the first and the last. */
  readonly recordEnds: readonly number[];
  /** The records that hold samples. */
  readonly #records: readonly PlacedRecord[];
  readonly #imageCounters: readonly Slot[];
  readonly #recordCounters: readonly Slot[];
  /** The frame's checksum comes last, because it covers the records' checksums. */
  readonly #checksums: readonly ChecksumSlot[];
  readonly #samples: BinarySamples;
  readonly #count: number;
  readonly #pool: SamplePool | undefined;

  /** Throws a `ProfileError` for a field that does not fit the frame. */
  constructor(profile: MatProfile, samples: BinarySamples, pool?: SamplePool) {
    const { framing, grid } = profile;
    this.#samples = samples;
    this.#count = sentCount(profile);
    this.#pool = pool;
    const records = placeRecords(profile, samples.type);
    const bodySize = (records.at(-1)?.end ?? 0) - fieldsSize(framing.header);
    const frame = resolveSection({
      ...framing,
      key: "framing",
      start: 0,
      bodySize,
      samples: this.#count,
      grid,
    });
    const sections = [...records, frame];
    this.#records = records.filter((record) => record.samples > 0);
    this.size = this.maxSize = this.usualSize = frame.end;
    this.recordEnds = [...records.slice(0, -1).map(({ end }) => end), frame.end];

    this.marks = sections.flatMap(({ marks }) => marks).sort((a, b) => a.offset - b.offset);
    this.headerMarks = this.marks.filter(({ offset }) => offset < (this.#records[0]?.bodyStart ?? 0));
    this.marked = this.marks.length > 0;
    this.hasTrailer = this.marks.some(({ offset }) => offset >= (this.#records.at(-1)?.bodyEnd ?? 0));

    const counters = sections.flatMap(({ counter }) => counter ?? []);
    this.#recordCounters = counters.filter((slot) => "per" in slot && slot.per === "record");
    this.#imageCounters = counters.filter((slot) => !this.#recordCounters.includes(slot));
    this.counter = this.#imageCounters[0];
    this.#checksums = sections.flatMap(({ checksum }) => checksum ?? []);
    this.hasChecksum = this.#checksums.length > 0;
    const isChecked = ({ checksum }: typeof frame): boolean => (checksum?.size ?? 0) >= 2;
    this.selfChecking = this.marked && (isChecked(frame) || this.#records.every(isChecked));
    this.showsMixing = isChecked(frame) || this.#records.every(({ counter }) => counter !== undefined);
  }

  isComplete(_bytes: Uint8Array, length: number): boolean {
    return length >= this.size;
  }

  read(frame: Uint8Array): ImageValues | DropReason {
    if (frame.length !== this.size) return "length";
    return hasMarks(frame, this.marks) ? this.readMarked(frame) : "marker";
  }

  /** For a frame whose length and marks are known to be right. */
  readMarked(frame: Uint8Array): ImageValues | DropReason {
    for (let i = 0; i < this.#checksums.length; i++) {
      if (!checksumHolds(frame, this.#checksums[i] as ChecksumSlot)) return "checksum";
    }
    if (!countsBy(0, frame, this.#imageCounters) || !countsBy(1, frame, this.#recordCounters))
      return "sequence";
    const samples = this.#unpack(frame);
    const { max } = this.#samples;
    return max !== undefined && samples.some((sample) => sample > max) ? "marker" : samples;
  }

  write(samples: ImageValues, counter: number): Uint8Array {
    const frame = new Uint8Array(this.size);
    writeMarks(frame, this.marks);
    for (const { first, samples: count, bodyStart, bodyEnd } of this.#records) {
      packSamples(
        this.#samples.type,
        samples.subarray(first, first + count),
        frame.subarray(bodyStart, bodyEnd),
      );
    }
    for (const slot of this.#imageCounters) writeInteger(frame, slot, counter);
    for (const [i, slot] of this.#recordCounters.entries()) {
      writeInteger(frame, slot, counter * this.#recordCounters.length + i);
    }
    for (const slot of this.#checksums) writeChecksum(frame, slot);
    return frame;
  }

  #unpack(frame: Uint8Array): Uint16Array {
    const { type } = this.#samples;
    const only = this.#records.length === 1 ? this.#records[0] : undefined;
    if (only)
      return unpackSamples(type, frame.subarray(only.bodyStart, only.bodyEnd), this.#count, this.#pool);
    const samples = new Uint16Array(this.#count);
    for (const { first, samples: count, bodyStart, bodyEnd } of this.#records) {
      samples.set(unpackSamples(type, frame.subarray(bodyStart, bodyEnd), count), first);
    }
    return samples;
  }
}

/** Whether each counter is `step` ahead of the one before it, modulo the range of the narrower one. */
function countsBy(step: number, frame: Uint8Array, counters: readonly Slot[]): boolean {
  for (let i = 1; i < counters.length; i++) {
    const [earlier, later] = [counters[i - 1] as Slot, counters[i] as Slot];
    const range = Math.min(integerRange(earlier), integerRange(later));
    if ((readInteger(frame, later) - readInteger(frame, earlier) - step) % range !== 0) return false;
  }
  return true;
}
