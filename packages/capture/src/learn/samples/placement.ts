import {
  createDecoder,
  type Grid,
  type MatProfile,
  type Orientation,
  referenceProfile,
  type Samples,
} from "@sattel/protocol";
import type { Row } from "../frames/columns.ts";
import type { Cut } from "../frames/cut.ts";
import { range } from "../statistics.ts";

export type SampleType = Samples["type"];

/** The most bytes, or columns of a line, before the samples. */
const MAX_OFFSET = 64;
/** The most bytes between two images' samples in a stream. A longer period holds several images. */
const MAX_BETWEEN = 256;
/** Per type: the length of the shortest run of whole samples, and how many it holds. */
const GROUPS: Readonly<Record<SampleType, readonly [length: number, samples: number]>> = {
  i8: [1, 1],
  i16le: [2, 1],
  i16be: [2, 1],
  u16le: [2, 1],
  u16be: [2, 1],
  u12le: [3, 2],
  u12be: [3, 2],
  u8: [1, 1],
  text: [1, 1],
};

export const AS_SENT: Orientation = { transpose: false, flipCols: false, flipRows: false, serpentine: false };

/** A cut's rows, read as samples of one type from the offset `phase` to their end. */
export interface Lane {
  readonly type: SampleType;
  readonly phase: number;
  readonly rows: readonly Row[];
}

/** One theory of where a frame's samples are. */
export interface Placement {
  readonly cut: Cut;
  readonly lane: Lane;
  /** The first sample's place in the lane. */
  readonly first: number;
  readonly count: number;
  /** The samples' extent in the cut's rows. */
  readonly start: number;
  readonly end: number;
}

/** A whole theory of the samples. The lower its cost, the better it explains the bytes. */
export interface Reading extends Placement {
  readonly grid: Grid;
  readonly orientation: Orientation;
  readonly cost: number;
}

export function lanesOf(cut: Cut, rows: readonly Row[], leastCount: number): Lane[] {
  if (cut.text) return [{ type: "text", phase: 0, rows }];
  return (["u16le", "u16be", "u12le", "u12be", "u8"] as const).flatMap((type) =>
    range(0, GROUPS[type][0]).flatMap((phase) => {
      const count = Math.floor(((widthOf(cut) - phase) * GROUPS[type][1]) / GROUPS[type][0]);
      if (count < leastCount || lengthOf(type, leastCount) > cut.size) return [];
      const parts = rows.map((row) => (row as Uint8Array).subarray(phase, phase + lengthOf(type, count)));
      return [{ type, phase, rows: unpack(parts, { samples: { type }, grid: { cols: count, rows: 1 } }) }];
    }),
  );
}

export function placementsOf(cut: Cut, lane: Lane, count: number): Placement[] {
  const [length, samples] = GROUPS[lane.type];
  const placements: Placement[] = [];
  if (cut.by === "period" && cut.size - lengthOf(lane.type, count) > MAX_BETWEEN) return placements;
  const last = MAX_OFFSET + (widthOf(cut) - cut.size) / 2;
  for (let start = lane.phase, first = 0; start <= last; start += length, first += samples) {
    const end = start + lengthOf(lane.type, count);
    if (end <= widthOf(cut) && end - start <= cut.size)
      placements.push({ cut, lane, first, count, start, end });
  }
  return placements;
}

export function lengthOf(type: SampleType, count: number): number {
  return Math.ceil((count * GROUPS[type][0]) / GROUPS[type][1]);
}

/** For each cell of the image, which sample it is in the order sent. */
export function sampleOrder(grid: Grid, orientation: Orientation): Row {
  const numbers = range(0, grid.cols * grid.rows).flatMap((i) => [i & 0xff, i >> 8]);
  return unpack([Uint8Array.from(numbers)], { samples: { type: "u16le" }, grid, orientation })[0] ?? [];
}

function widthOf({ rows }: Cut): number {
  return rows[0]?.length ?? 0;
}

/** Bare samples through the real decoder, so that the learner has no second idea of their layout. */
function unpack(frames: readonly Uint8Array[], format: Partial<MatProfile>): Row[] {
  const images: Row[] = [];
  const framing = { boundary: "whole", packetPrefix: [], header: [], trailer: [] } as const;
  const decoder = createDecoder({ ...referenceProfile, framing, ...format }, (image) => images.push(image));
  for (const frame of frames) decoder.push(frame);
  return images;
}
