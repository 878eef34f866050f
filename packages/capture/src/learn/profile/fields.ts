import { type FrameField, type PacketField, toHex } from "@sattel/protocol";
import { describeColumn, placesOf, widenCounter } from "../frames/columns.ts";
import { type Cut, frameSteps } from "../frames/cut.ts";
import type { Reading } from "../samples/placement.ts";
import { range } from "../statistics.ts";
import { findChecksum } from "./checksum.ts";
import { type OpenColumns, type SteadyByte, steadyBytes, upperBytes } from "./markers.ts";

export interface Placed<Field> {
  readonly offset: number;
  readonly size: number;
  readonly field: Field;
}

/** What is known of the bytes around a frame's samples. */
export interface FrameFields {
  readonly known: readonly Placed<FrameField>[];
  readonly steady: readonly SteadyByte[];
  readonly coverageIsGuess: boolean;
}

type Plain = Extract<FrameField, { type: "constant" | "skip" }>;

/** The reading's rows must start where its frames do. */
export function frameFields(reading: Reading): FrameFields {
  const { cut, start, end } = reading;
  const steps = frameSteps(cut);
  const open = range(0, cut.size).map((at) =>
    at < start || at >= end ? describeColumn(cut.rows, steps, at) : undefined,
  );
  const known: Placed<FrameField>[] = [];
  const claim = (placed: Placed<FrameField> | undefined) => {
    if (!placed) return;
    known.push(placed);
    for (const at of placesOf(placed)) open[at] = undefined;
  };
  const sum = findChecksum(cut.rows as Uint8Array[], start, end);
  claim(sum && { ...sum, field: { type: "checksum", kind: sum.kind, order: sum.order, from: sum.from } });
  const counter = counterField(cut, open);
  const carried = counter?.size === 2 ? placesOf(counter).filter((at) => open[at]?.kind === "counter") : [];
  const upper = upperBytes(
    open,
    risingPlaces(open).filter((at) => !carried.includes(at)),
  );
  claim(counter);
  claim(gridField(reading, open, upper));
  // The top of a clock and the bottom of a length can spell the same length in the other byte order.
  const belowTops = open.map((column, at) => (upper.has(at) ? undefined : column));
  // One byte there can equal a length by chance.
  const lengths = lengthFields(reading, open).filter(({ size }) => size > 1);
  claim(lengthFields(reading, belowTops)[0] ?? (lengths.length === 1 ? lengths[0] : undefined));
  return { known, steady: steadyBytes(open, upper), coverageIsGuess: sum?.fromIsGuess ?? false };
}

/** A prefix needs no marker, and one of its steady bytes may be a length that follows the MTU. */
export function prefixFields({ payloads, by, text }: Cut, indexed: boolean): PacketField[] {
  const { size, counter, index, columns } = payloads.prefix;
  const known: Placed<PacketField>[] = [];
  if (counter)
    known.push({ ...counter, field: { type: "counter", size: counter.size, order: counter.order } });
  if (index && (by === "index" || (text && indexed))) {
    known.push({
      ...index,
      field: { type: "index", size: index.size, order: index.order, first: index.first },
    });
  }
  const isLength = (value: number) => value >= payloads.full && value <= payloads.full + size;
  const markers = steadyBytes(columns, upperBytes(columns, risingPlaces(columns))).filter(
    ({ offset, value, trust }) =>
      trust >= 1 && !isLength(value) && !known.some((k) => placesOf(k).includes(offset)),
  );
  return listFields(0, size, known, markers);
}

/** The fields from one offset to another. What is neither known nor a marker is skipped. */
export function listFields<Field>(
  from: number,
  to: number,
  known: readonly Placed<Field>[],
  markers: readonly SteadyByte[],
): (Field | Plain)[] {
  const fields: (Field | Plain)[] = [];
  const markerAt = (at: number) => markers.find(({ offset }) => offset === at);
  const knownAt = (at: number) => known.find(({ offset }) => offset === at);
  for (let at = from; at < to; ) {
    const placed = knownAt(at);
    const isMarker = markerAt(at) !== undefined;
    let end = at + (placed?.size ?? 1);
    const limit = Math.min(to, at + (isMarker ? 64 : 1024));
    while (!placed && end < limit && !knownAt(end) && (markerAt(end) !== undefined) === isMarker) end++;
    const hex = () => toHex(Uint8Array.from(range(at, end), (place) => markerAt(place)?.value ?? 0));
    fields.push(
      placed?.field ?? (isMarker ? { type: "constant", hex: hex() } : { type: "skip", size: end - at }),
    );
    at = end;
  }
  return fields;
}

function risingPlaces(columns: OpenColumns): number[] {
  return range(0, columns.length).filter((at) => ["counter", "creeping"].includes(columns[at]?.kind ?? ""));
}

/** Upper bytes that never moved are left to be skipped: the low ones count just as well. */
function counterField({ rows, size }: Cut, open: OpenColumns): Placed<FrameField> | undefined {
  const low = open.findIndex((column) => column?.kind === "counter");
  if (low < 0) return undefined;
  const wide = widenCounter(rows, low, size);
  const slot = placesOf(wide).every((at) => open[at])
    ? wide
    : ({ offset: low, size: 1, order: "le" } as const);
  return { ...slot, field: { type: "counter", size: slot.size, order: slot.order } };
}

function gridField(
  { grid }: Reading,
  open: OpenColumns,
  upper: ReadonlySet<number>,
): Placed<FrameField> | undefined {
  for (const [size, order] of [
    [1, "le"],
    [2, "le"],
    [2, "be"],
  ] as const) {
    for (const first of ["cols", "rows"] as const) {
      const numbers = first === "cols" ? [grid.cols, grid.rows] : [grid.rows, grid.cols];
      const bytes = numbers.flatMap((value) => bytesOf(value, size, order));
      const outerZero = order === "le" ? 3 : 0;
      const offset = open.findIndex(
        (_, at) => holds(open, at, bytes) && !(size === 2 && upper.has(at + outerZero)),
      );
      if (offset >= 0) return { offset, size: 2 * size, field: { type: "grid", size, order, first } };
    }
  }
  return undefined;
}

function lengthFields({ cut, start, end, count }: Reading, open: OpenColumns): Placed<FrameField>[] {
  const found: Placed<FrameField>[] = [];
  for (const offset of range(0, cut.size).filter((at) => open[at])) {
    for (const [size, order] of [
      [2, "le"],
      [2, "be"],
      [1, "le"],
    ] as const) {
      const lengths = {
        "sample-bytes": end - start,
        samples: count,
        frame: cut.size,
        rest: cut.size - offset - size,
      };
      for (const [counts, value] of Object.entries(lengths) as [keyof typeof lengths, number][]) {
        // A small number is too easily a battery level, and a zero beside it the top of a counter.
        const telling = size === 2 ? value > 0xff : value > 100;
        if (telling && holds(open, offset, bytesOf(value, size, order))) {
          found.push({ offset, size, field: { type: "length", size, order, counts } });
          break;
        }
      }
    }
  }
  return found;
}

function bytesOf(value: number, size: 1 | 2, order: "le" | "be"): number[] {
  if (size === 1) return [value];
  return order === "le" ? [value & 0xff, value >> 8] : [value >> 8, value & 0xff];
}

function holds(open: OpenColumns, offset: number, bytes: readonly number[]): boolean {
  return bytes.every(
    (value, i) => open[offset + i]?.kind === "constant" && open[offset + i]?.value === value,
  );
}
