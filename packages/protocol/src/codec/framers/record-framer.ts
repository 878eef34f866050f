import type { OtherRecord } from "../../profile/profile.ts";
import {
  constantMarks,
  fieldOf,
  fieldsSize,
  hasMarks,
  type Mark,
  placeFields,
  readInteger,
} from "../fields.ts";
import type { FrameLayout } from "../formats/frame-layout.ts";
import type { FrameAccounting } from "../frame-accounting.ts";
import type { DropReason } from "../frame-format.ts";
import type { Framer } from "./framer.ts";
import type { ReorderDetector } from "./reorder-detector.ts";

/** One of a frame's records, with its marks counted from its own start. */
export interface RecordShape {
  readonly start: number;
  readonly size: number;
  readonly marks: readonly Mark[];
}

/** The length of another kind of record at `at`, or undefined if it is not there. */
type OtherReader = (payload: Uint8Array, at: number) => number | undefined;

export function recordShapes({ recordEnds, marks }: FrameLayout): RecordShape[] {
  let next = 0;
  return recordEnds.map((end, i) => {
    const start = recordEnds[i - 1] ?? 0;
    const first = next;
    while ((marks[next]?.offset ?? end) < end) next++;
    const own = marks.slice(first, next).map(({ offset, value }) => ({ offset: offset - start, value }));
    return { start, size: end - start, marks: own };
  });
}

/** For packets that hold whole records. A packet is used only if all of its bytes parse as records. */
export class RecordFramer implements Framer {
  readonly #shapes: readonly RecordShape[];
  readonly #others: readonly OtherReader[];
  readonly #accounting: FrameAccounting;
  readonly #order: ReorderDetector | undefined;
  readonly #frame: Uint8Array;
  /** The record that the frame needs next. */
  #next = 0;

  constructor(
    layout: FrameLayout,
    others: readonly OtherRecord[],
    accounting: FrameAccounting,
    order?: ReorderDetector,
  ) {
    this.#shapes = recordShapes(layout);
    this.#others = others.map(otherReader);
    this.#accounting = accounting;
    this.#order = order;
    this.#frame = new Uint8Array(layout.size);
  }

  push(payload: Uint8Array): void {
    const records = this.#split(payload);
    if (!records) {
      this.interrupt("length");
      this.#accounting.discard(payload.length, "length");
    }
    if (records?.[0]) this.#order?.arrive(records[0][0]);
    for (const [number, bytes] of records ?? []) this.#add(number, bytes);
  }

  interrupt(reason: DropReason): void {
    this.#accounting.discard(this.#shapes[this.#next]?.start ?? 0, reason);
    this.#next = 0;
  }

  #add(number: number, bytes: Uint8Array): void {
    const following = (number + 1) % this.#shapes.length;
    this.#order?.expect(following);
    if (number === 0) this.#order?.startFrame();
    if (number !== this.#next) this.interrupt("sequence");
    if (number !== this.#next) {
      this.#accounting.discard(bytes.length, "sequence");
      return;
    }
    this.#frame.set(bytes, this.#shapes[number]?.start);
    this.#next = following;
    if (this.#next === 0) this.#accounting.enter(this.#frame, this.#order?.doubtsFrame);
  }

  #split(payload: Uint8Array): [number, Uint8Array][] | undefined {
    const shapes = this.#shapes;
    const records: [number, Uint8Array][] = [];
    let at = 0;
    let expected = this.#next;
    const fits = ({ size, marks }: RecordShape): boolean =>
      at + size <= payload.length && hasMarks(payload, marks, at);
    while (at < payload.length) {
      const number = fits(shapes[expected] as RecordShape) ? expected : shapes.findIndex(fits);
      const size = shapes[number]?.size ?? this.#others.map((read) => read(payload, at)).find(Boolean);
      if (size === undefined) return undefined;
      if (number >= 0) {
        records.push([number, payload.subarray(at, at + size)]);
        expected = (number + 1) % shapes.length;
      }
      at += size;
    }
    return at === payload.length ? records : undefined;
  }
}

function otherReader({ header, size }: OtherRecord): OtherReader {
  const fields = placeFields(header, 0, "");
  const marks = constantMarks(fields);
  const length = fieldOf(fields, "length");
  const headerSize = fieldsSize(header);
  return (payload, at) => {
    if (at + headerSize > payload.length || !hasMarks(payload, marks, at)) return undefined;
    if (!length) return size === undefined ? payload.length - at : headerSize + size;
    const uncounted = {
      frame: 0,
      rest: length.offset + length.size,
      samples: headerSize,
      "sample-bytes": headerSize,
    };
    return uncounted[length.counts] + readInteger(payload, length, at) + (size ?? 0);
  };
}
