import type { ImageValues } from "../../messages.ts";
import type { MatProfile } from "../../profile/profile.ts";
import {
  checksumHolds,
  fieldsSize,
  hasMarks,
  type Mark,
  type Slot,
  writeChecksum,
  writeInteger,
  writeMarks,
} from "../fields.ts";
import { type Scan, VariableFormat } from "../frame-format.ts";
import { resolveSection, type Section } from "./section.ts";

/** An encoding of the samples whose length depends on the load. */
export interface CompressedBody {
  readonly maxSize: number;
  /** What a length field that counts `samples` holds, for a body of this size. */
  samplesIn(size: number): number;
  /** Reads the body of the frame at `frameStart`. The lengths in the result are the body's alone. */
  scan(bytes: Uint8Array, frameStart: number, end: number): Scan;
  /** Whether a body that seems to start here could as well be the rest of a longer one. */
  mayBeCut(bytes: Uint8Array, start: number): boolean;
  write(samples: ImageValues): Uint8Array;
}

/** A binary frame of variable length. */
export class CompressedFormat extends VariableFormat {
  readonly maxSize: number;
  readonly usualSize: number;
  readonly marked: boolean;
  readonly closed: boolean;
  readonly counter: Slot | undefined;
  readonly #profile: MatProfile;
  readonly #body: CompressedBody;
  readonly #headerSize: number;
  readonly #headerMarks: readonly Mark[];
  /** Counted back from the frame's end. */
  readonly #trailerMarks: readonly Mark[];

  /** Throws a `ProfileError` for a field that does not fit the frame. */
  constructor(profile: MatProfile, body: CompressedBody) {
    super();
    this.#profile = profile;
    this.#body = body;
    this.#headerSize = fieldsSize(profile.framing.header);
    const { marks, end, counter, checksum } = this.#section(0, true);
    this.maxSize = end + body.maxSize;
    this.usualSize = Math.ceil(this.maxSize / 3);
    this.counter = counter;
    this.#headerMarks = marks.filter(({ offset }) => offset < this.#headerSize);
    this.#trailerMarks = marks.slice(this.#headerMarks.length).map((m) => ({ ...m, offset: m.offset - end }));
    this.marked = marks.length > 0;
    this.closed = this.#trailerMarks.length > 0 || checksum !== undefined;
  }

  scan(bytes: Uint8Array, start: number, end: number): Scan {
    if (end - start < this.#headerSize) return this.#headerSize;
    if (!hasMarks(bytes, this.#headerMarks, start)) return "marker";
    const body = this.#body.scan(bytes, start, end);
    if (typeof body === "string") return body;
    if (typeof body === "number") return this.#headerSize + body;
    const { marks, checksum, end: length } = this.#section(body.length);
    if (end - start < length) return length;
    const frame = bytes.subarray(start, start + length);
    if (!hasMarks(frame, marks)) return "marker";
    if (checksum && !checksumHolds(frame, checksum)) return "checksum";
    return { length, samples: body.samples };
  }

  mayStartAt(bytes: Uint8Array, start: number): boolean {
    if (this.#headerMarks.length > 0) return true;
    return start === 0 ? !this.#body.mayBeCut(bytes, start) : hasMarks(bytes, this.#trailerMarks, start);
  }

  write(samples: ImageValues, count: number): Uint8Array {
    const body = this.#body.write(samples);
    const { marks, counter, checksum, bodyStart, end } = this.#section(body.length);
    const frame = new Uint8Array(end);
    frame.set(body, bodyStart);
    writeMarks(frame, marks);
    if (counter) writeInteger(frame, counter, count);
    if (checksum) writeChecksum(frame, checksum);
    return frame;
  }

  /** The fields around a body of this size. With `anyLength`, the length fields are skipped. */
  #section(bodySize: number, anyLength = false): Section {
    const { framing, grid } = this.#profile;
    const [header = [], trailer = []] = [framing.header, framing.trailer].map((fields) =>
      fields.map((field) =>
        anyLength && field.type === "length" ? { type: "skip" as const, size: field.size } : field,
      ),
    );
    const samples = this.#body.samplesIn(bodySize);
    return resolveSection({ header, trailer, key: "framing", start: 0, bodySize, samples, grid });
  }
}
