import {
  createDecoder,
  type Grid,
  type MatProfile,
  type Orientation,
  referenceProfile,
  type Samples,
} from "@sattel/protocol";
import { type Column, describeColumn, type Row } from "../frames/columns.ts";
import { type Cut, frameSteps, packetsPerFrame, startsPacket } from "../frames/cut.ts";
import { range, share, sum } from "../statistics.ts";

export type SampleType = Samples["type"];

/** The most bytes, or columns of a line, before the samples. */
const MAX_OFFSET = 64;
/** Per type: the length of the shortest run of whole samples, and how many it holds. */
const GROUPS: Readonly<Record<SampleType, readonly [length: number, samples: number]>> = {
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
      const count = Math.floor(((cut.size - phase) * GROUPS[type][1]) / GROUPS[type][0]);
      if (count < leastCount) return [];
      const parts = rows.map((row) => (row as Uint8Array).subarray(phase, phase + lengthOf(type, count)));
      return [{ type, phase, rows: unpack(parts, { samples: { type }, grid: { cols: count, rows: 1 } }) }];
    }),
  );
}

export function placementsOf(cut: Cut, lane: Lane, count: number): Placement[] {
  const [length, samples] = GROUPS[lane.type];
  const placements: Placement[] = [];
  for (let start = lane.phase, first = 0; start <= MAX_OFFSET; start += length, first += samples) {
    const end = start + lengthOf(lane.type, count);
    if (end <= cut.size) placements.push({ cut, lane, first, count, start, end });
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

/** Prices the bytes of a cut that a placement leaves over, in bits a frame. */
export class FieldCosts {
  readonly #cut: Cut;
  readonly #steps: readonly number[];
  readonly #columns = new Map<number, Column>();
  readonly #known = new Map<number, number>();

  constructor(cut: Cut) {
    this.#cut = { ...cut, rows: cut.rows.slice(0, 48) };
    this.#steps = frameSteps(cut);
  }

  of({ start, end }: Placement): number {
    const key = start * 2 ** 20 + end;
    const cost = this.#known.get(key) ?? this.#price(start, end);
    this.#known.set(key, cost);
    return cost;
  }

  /** How many of the left-over bytes change as samples do. */
  unexplained({ start, end }: Placement): number {
    const places = [...range(0, start), ...range(end, this.#cut.size)];
    return places.filter((at) => this.#column(at).kind === "varying").length;
  }

  #price(start: number, end: number): number {
    const cut = this.#cut;
    const header = sum(range(0, start).map((at) => this.#byte(at, 0.3)));
    const trailer = sum(range(end, cut.size).map((at) => this.#byte(at, 0.8)));
    const prefixes = cut.payloads.prefix.cost * packetsPerFrame(cut);
    return header + trailer + prefixes + (cut.by === "period" && !this.#meetsPacket(start, end) ? 4 : 0);
  }

  /** Zeros could as well be samples. Fields that hold them are commoner before the samples than after. */
  #byte(at: number, zeroCost: number): number {
    const { kind, value } = this.#column(at);
    if (kind === "counter") return -8;
    if (kind === "creeping") return 1;
    if (kind === "varying") return 8;
    if (value === 0) return zeroCost;
    // The upper bytes of samples are small and steady too.
    return value < 16 ? 0.5 : -2;
  }

  #meetsPacket(start: number, end: number): boolean {
    const { payloads, spans, size } = this.#cut;
    const some = spans.slice(0, 5);
    return range(end - size, start + 1).some(
      (at) => share(some, (span) => startsPacket(payloads, span.start + at)) >= 0.8,
    );
  }

  #column(at: number): Column {
    const column = this.#columns.get(at) ?? describeColumn(this.#cut.rows, this.#steps, at);
    this.#columns.set(at, column);
    return column;
  }
}

/** Bare samples through the real decoder, so that the learner has no second idea of their layout. */
function unpack(frames: readonly Uint8Array[], format: Partial<MatProfile>): Row[] {
  const images: Row[] = [];
  const framing = { boundary: "whole", packetPrefix: [], header: [], trailer: [] } as const;
  const decoder = createDecoder({ ...referenceProfile, framing, ...format }, (image) => images.push(image));
  for (const frame of frames) decoder.push(frame);
  return images;
}
