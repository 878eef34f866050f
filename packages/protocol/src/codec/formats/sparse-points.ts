import type { ImageValues } from "../../messages.ts";
import type { BinarySamples, MatProfile, PointField } from "../../profile/profile.ts";
import { ProfileError } from "../../profile/profile-error.ts";
import {
  fieldOf,
  fieldsSize,
  integerRange,
  placeFields,
  readInteger,
  type Slot,
  writeInteger,
} from "../fields.ts";
import type { Scan } from "../frame-format.ts";
import { sampleSlot } from "../samples.ts";
import { sentCount, sentGrid } from "../wiring.ts";
import type { CompressedBody } from "./compressed-format.ts";

/** A row, column or index: it takes `range` values from `first`, and each step is `stride` samples. */
interface Coordinate extends Slot {
  readonly first: number;
  readonly range: number;
  readonly stride: number;
}

/**
 * A body that holds only the loaded points, each with its position. A length field in the header gives their
 * number.
 */
export class SparsePoints implements CompressedBody {
  readonly maxSize: number;
  readonly #value: Slot;
  readonly #coordinates: Coordinate[] = [];
  readonly #pointSize: number;
  readonly #skipped: number;
  readonly #max: number;
  readonly #headerSize: number;
  readonly #sizeOfBody: (bytes: Uint8Array, frameStart: number) => number;
  readonly #seen: Uint8Array;

  /** Throws a `ProfileError` if the fields do not place a point, or nothing counts the points. */
  constructor(profile: MatProfile, samples: BinarySamples, points: readonly PointField[]) {
    const { cols, rows } = sentGrid(profile);
    const count = sentCount(profile);
    const named = points.flatMap(({ type }) => (type === "skip" ? [] : [type])).sort();
    if (!["col,row,value", "index,value"].includes(named.join())) {
      throw new ProfileError("samples.points", "needs one value, and either a row and a col or an index");
    }
    this.#value = sampleSlot(samples.type, 0);
    let offset = 0;
    for (const [i, field] of points.entries()) {
      if (field.type === "value") this.#value = sampleSlot(samples.type, offset);
      else if (field.type !== "skip") {
        const range = { row: rows, col: cols, index: count }[field.type];
        if (field.first + range > integerRange(field)) {
          throw new ProfileError(
            `samples.points[${i}].size`,
            `is too small to hold ${field.first + range - 1}`,
          );
        }
        this.#coordinates.push({ ...field, offset, range, stride: field.type === "row" ? cols : 1 });
      }
      offset += field.type === "value" ? this.#value.size : field.size;
    }
    this.#pointSize = offset;
    this.#skipped = samples.skipPoints ?? 0;
    this.#max = samples.max ?? Number.POSITIVE_INFINITY;
    this.#headerSize = fieldsSize(profile.framing.header);
    this.#sizeOfBody = bodySizeReader(profile, offset);
    this.#seen = new Uint8Array(count);
    this.maxSize = (count + this.#skipped) * offset;
  }

  samplesIn(size: number): number {
    return size / this.#pointSize;
  }

  scan(bytes: Uint8Array, frameStart: number, end: number): Scan {
    const pointSize = this.#pointSize;
    const size = this.#sizeOfBody(bytes, frameStart);
    if (size < 0 || size > this.maxSize || size % pointSize !== 0) return "length";
    const start = frameStart + this.#headerSize;
    const samples = start + size <= end ? new Uint16Array(this.#seen.length) : undefined;
    // Points are checked as they come, so that a false header does not hold up the frames behind it.
    const last = Math.min(end, start + size) - pointSize;
    this.#seen.fill(0);
    for (let at = start + this.#skipped * pointSize; at <= last; at += pointSize) {
      const place = this.#placeOf(bytes, at);
      const value = readInteger(bytes, this.#value, at);
      if (this.#seen[place] !== 0 || value > this.#max) return "marker";
      this.#seen[place] = 1;
      if (samples) samples[place] = value;
    }
    return samples ? { length: size, samples } : Math.min(size, end - start + pointSize);
  }

  mayBeCut(): boolean {
    return true;
  }

  write(samples: ImageValues): Uint8Array {
    const loaded = [...samples.keys()].filter((place) => samples[place] !== 0);
    const body = new Uint8Array((this.#skipped + loaded.length) * this.#pointSize);
    for (const [i, place] of loaded.entries()) {
      const point = body.subarray((this.#skipped + i) * this.#pointSize);
      writeInteger(point, this.#value, samples[place] as number);
      for (const slot of this.#coordinates) {
        writeInteger(point, slot, slot.first + (Math.floor(place / slot.stride) % slot.range));
      }
    }
    return body;
  }

  /** -1 for a point outside the grid. */
  #placeOf(bytes: Uint8Array, at: number): number {
    let place = 0;
    for (const slot of this.#coordinates) {
      const step = readInteger(bytes, slot, at) - slot.first;
      if (step < 0 || step >= slot.range) return -1;
      place += step * slot.stride;
    }
    return place;
  }
}

function bodySizeReader(
  { framing }: MatProfile,
  pointSize: number,
): (bytes: Uint8Array, at: number) => number {
  const field = fieldOf(placeFields(framing.header, 0, "framing.header"), "length");
  if (!field)
    throw new ProfileError("framing.header", "needs a length field that says how many points follow");
  const fields = fieldsSize(framing.header) + fieldsSize(framing.trailer);
  const extra = { samples: 0, "sample-bytes": 0, frame: fields, rest: fields - field.offset - field.size };
  const unit = field.counts === "samples" ? pointSize : 1;
  return (bytes, at) => readInteger(bytes, field, at) * unit - extra[field.counts];
}
