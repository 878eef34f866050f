import type { Samples } from "@sattel/protocol";
import type { Cut } from "../frames/cut.ts";
import { range, ranked } from "../statistics.ts";

export type SampleType = Samples["type"];

/**
 * A view of a cut's frames as samples of one type, readable at every place where a sample could start. A
 * place is a position counted from the frame's start: in bytes, in half bytes for packed 12-bit samples, or
 * in numbers for text.
 */
export interface Lane {
  readonly cut: Cut;
  readonly type: SampleType;
  readonly placesPerByte: number;
  /** The number of places that one sample takes. */
  readonly step: number;
  /** The sample at a place of the frame that starts at `start`. NaN outside the data. */
  at(start: number, place: number): number;
}

/** `count` consecutive samples that start at `place`. */
export interface Span {
  readonly place: number;
  readonly count: number;
}

/** Where in a frame the samples lie: in one span, or in one for each record. */
export type Layout = readonly Span[];

/**
 * Signed types come first. Read as unsigned, a cell that is always negative would be mistaken for a missing
 * sensor.
 */
const BINARY_TYPES = ["i16le", "i16be", "u16le", "u16be", "u12le", "u12be", "i8", "u8"] as const;

/** The lanes whose frames have room for this many samples. Those that fill the frame best come first. */
export function lanesOf(cut: Cut, samples: number): Lane[] {
  const lanes = cut.text ? [laneOf(cut, "text")] : BINARY_TYPES.map((type) => laneOf(cut, type));
  const roomy = lanes.filter((lane) => bytesOf(lane, samples) <= cut.size);
  return ranked(roomy, (lane) => -bytesOf(lane, samples));
}

export function laneOf(cut: Cut, type: SampleType): Lane {
  const packed = type.includes("12");
  const step = packed ? 3 : type.includes("16") ? 2 : 1;
  return { cut, type, placesPerByte: packed ? 2 : 1, step, at: readerOf(cut.data, type) };
}

export function bytesOf({ step, placesPerByte }: Lane, samples: number): number {
  return Math.ceil((samples * step) / placesPerByte);
}

/** The first byte of a span, and the one after its last. */
export function byteRange(lane: Lane, { place, count }: Span): [number, number] {
  const start = place / lane.placesPerByte;
  return [start, start + bytesOf(lane, count)];
}

/** The place of each sample, in the order sent. */
export function samplePlaces({ step }: Lane, layout: Layout): number[] {
  return layout.flatMap(({ place, count }) => range(0, count).map((i) => place + i * step));
}

/** `count` samples in records of `perRecord`, with `gap` bytes between one record's samples and the next's. */
export function regularLayout(
  lane: Lane,
  place: number,
  count: number,
  perRecord: number,
  gap: number,
): Layout {
  const stride = (bytesOf(lane, perRecord) + gap) * lane.placesPerByte;
  return range(0, Math.ceil(count / perRecord)).map((i) => ({
    place: place + i * stride,
    count: Math.min(perRecord, count - i * perRecord),
  }));
}

function readerOf(data: Cut["data"], type: SampleType): Lane["at"] {
  const [low, high] = type.endsWith("be") ? [1, 0] : [0, 1];
  const word = (at: number): number =>
    at >= 0 && at + 1 < data.length
      ? (data[at + low] as number) + 0x100 * (data[at + high] as number)
      : Number.NaN;
  const signed = (value: number, range: number): number => (value >= range / 2 ? value - range : value);
  switch (type) {
    case "u16le":
    case "u16be":
      return (start, place) => word(start + place);
    case "i16le":
    case "i16be":
      return (start, place) => signed(word(start + place), 0x10000);
    case "u12le":
    case "u12be":
      return (start, place) => {
        const value = word(start + (place >> 1));
        return (place & 1) === high ? Math.floor(value / 0x10) : value % 0x1000;
      };
    case "i8":
      return (start, place) => signed(data[start + place] ?? Number.NaN, 0x100);
    default:
      return (start, place) => data[start + place] ?? Number.NaN;
  }
}
