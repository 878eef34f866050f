import type { Grid } from "@sattel/protocol";
import { type Column, isPatternless } from "../frames/columns.ts";
import type { Cut } from "../frames/cut.ts";
import { fitsPackets } from "../match/layouts.ts";
import { findChecksum } from "../profile/checksum.ts";
import { sampleBytes, windows } from "../profile/frame-start.ts";
import {
  byteRange,
  bytesOf,
  type Lane,
  type Layout,
  lanesOf,
  regularLayout,
  samplePlaces,
} from "../samples/lane.ts";
import { bitsBetween, divisorsOf, mean, pairs, range, ranked, sum } from "../statistics.ts";
import { FieldCosts, SampleCosts, SMALL } from "./place-costs.ts";

/** The most bytes of fields before the first sample, and between two records. */
const MAX_HEADER = 96;
const MAX_GAP = 24;
/** The fewest samples in a record. */
const MIN_RECORD = 4;
/** With up to this many records, the last one may be shorter. */
const FEW_RECORDS = 4;
/**
 * The most bytes outside the samples that may vary like samples, and how many more are allowed for each
 * record.
 */
const MAX_UNEXPLAINED = 48;
const PER_RECORD = 3;
/**
 * The same limit for constant bytes that could be idle sensors, and for columns of a text line that are not
 * samples.
 */
const MAX_IDLE = 12;
const MAX_OTHER_COLUMNS = 6;
/** How many of the cheapest layouts are kept for each sample type and grid. */
const LAYOUTS_KEPT = 6;
/** A placement that costs this many bits per frame more than the best is dropped. */
const NEAR = 24;
/** The bonus, in bits per frame, for a layout whose samples are exactly what a checksum covers. */
const CHECKSUM_WORTH = 12;
/**
 * Limits for guessing the grid: the shortest row, the most bytes of fields, the number of row lengths that
 * are tried, and the greatest ratio of length to width.
 */
const MIN_LINE = 4;
const MAX_FIELD_BYTES = 40;
const LENGTHS_TRIED = 4;
const MAX_ASPECT = 4;

/** One hypothesis of where the samples lie in a cut's frames. The cost is in bits per frame. */
export interface Placement {
  readonly lane: Lane;
  readonly layout: Layout;
  /** The grids that the samples may form, as lines of `cols` in the order sent. */
  readonly folds: readonly Grid[];
  readonly starts: readonly number[];
  readonly cost: number;
}

/** The placements under which the samples look most like samples and the rest like fields, the best first. */
export function placementsIn(cut: Cut, grid: Grid | undefined): Placement[] {
  const fields = new FieldCosts(cut);
  const [loaded = 0] = fields.starts;
  const lanes = lanesOf(cut, grid ? grid.cols * grid.rows : MIN_LINE ** 2).filter(
    (lane) => !grid || cut.size <= 2 * bytesOf(lane, grid.cols * grid.rows) + MAX_FIELD_BYTES,
  );
  const all: Placement[] = [];
  let bar = Infinity;
  for (const { lane, samples } of ranked(
    lanes.map((lane) => ({ lane, samples: new SampleCosts(lane, fields) })),
    ({ samples }) => samples.least,
  )) {
    if (samples.least > bar) break;
    for (const folds of grid
      ? [[grid, { cols: grid.rows, rows: grid.cols }]]
      : possibleFolds(lane, loaded).map((fold) => [fold])) {
      const { cols, rows } = folds[0] as Grid;
      const count = cols * rows;
      const lengths = [
        cols,
        rows,
        count,
        bytesOf(lane, count),
        ...range(Math.max(1, cut.size - MAX_FIELD_BYTES), cut.size + 1),
      ];
      for (const { layout, cost } of cheapestLayouts(lane, samples, count, grid !== undefined)) {
        const [first, last] = sampleBytes({ lane, layout });
        const zeros = fields.strayZeros(first - 1, -1, lengths) + fields.strayZeros(last, 1, lengths);
        const placement = { lane, layout, folds, starts: fields.starts, cost: cost + zeros };
        if (
          !leavesOnlyFields(lane, layout, fields) ||
          !showsFirstRecord(lane, layout, fields) ||
          isNeedlesslySigned(placement)
        )
          continue;
        all.push(placement);
        bar = Math.min(bar, placement.cost + NEAR);
      }
    }
  }
  const near = ranked(
    all.filter(({ cost }) => !grid || cost <= bar),
    ({ cost }) => cost,
  );
  const checked = near.map((one, rank) =>
    rank < LAYOUTS_KEPT && one.cost <= bar && hasChecksum(one)
      ? { ...one, cost: one.cost - CHECKSUM_WORTH }
      : one,
  );
  return ranked(checked, ({ cost }) => cost);
}

function cheapestLayouts(
  lane: Lane,
  samples: SampleCosts,
  count: number,
  gridIsKnown: boolean,
): { layout: Layout; cost: number }[] {
  const { cut, placesPerByte } = lane;
  const lines = cut.text && cut.size / cut.text.columns;
  const mayBe = (records: number): boolean =>
    lines ? records === lines : gridIsKnown || records === (cut.tags?.ends.length ?? 1);
  let best: { layout: Layout; cost: number }[] = [];
  const inFirstPacket = (gap: number): number =>
    Math.floor((((cut.tags?.ends[0] ?? 0) - gap) * placesPerByte) / lane.step);
  const sizes = [
    ...divisorsOf(count),
    ...range(2, FEW_RECORDS + 1).map((records) => Math.ceil(count / records)),
    ...range(1, MAX_GAP).map(inFirstPacket),
  ];
  for (const size of new Set(
    sizes.filter((size) => size >= MIN_RECORD && size <= count && mayBe(Math.ceil(count / size))),
  )) {
    const records = Math.ceil(count / size);
    const spare =
      cut.size - (records - 1) * bytesOf(lane, size) - bytesOf(lane, count - (records - 1) * size);
    const gaps =
      records === 1
        ? [0]
        : lines
          ? [spare / lines]
          : range(1, Math.min(MAX_GAP, Math.floor(spare / (records - 1))) + 1);
    for (const gap of gaps.filter(Number.isInteger)) {
      for (let first = 0; first <= Math.min(MAX_HEADER, spare - gap * (records - 1)); first++) {
        const cost = samples.of(first, count, size, gap);
        if (cost >= (best[LAYOUTS_KEPT - 1]?.cost ?? Infinity)) continue;
        const layout = regularLayout(lane, first * placesPerByte, count, size, gap);
        if (fitsPackets(lane, layout) && !(lines && count % size))
          best = ranked([...best, { layout, cost }], (one) => one.cost).slice(0, LAYOUTS_KEPT);
      }
    }
  }
  return best;
}

function isNeedlesslySigned({ lane, layout, starts }: Placement): boolean {
  return (
    lane.type.startsWith("i") &&
    !starts.some((start) => samplePlaces(lane, layout).some((place) => lane.at(start, place) < 0))
  );
}

function leavesOnlyFields(lane: Lane, layout: Layout, { columns }: FieldCosts): boolean {
  const outside = (test: (column: Column) => boolean): number =>
    columns.filter(test).length -
    sum(layout.map((span) => columns.slice(...byteRange(lane, span)).filter(test).length));
  const isIdle = ({ kind, value }: Column): boolean => kind === "constant" && value < SMALL;
  if (lane.cut.text)
    return outside(() => true) <= MAX_OTHER_COLUMNS * layout.length && outside(isIdle) <= layout.length;
  const [first, last] = sampleBytes({ lane, layout });
  return (
    [...columns.slice(0, first), ...columns.slice(last)].filter(isIdle).length <= MAX_IDLE &&
    outside(isPatternless) <= MAX_UNEXPLAINED + PER_RECORD * layout.length &&
    outside(isIdle) <= MAX_IDLE + PER_RECORD * layout.length
  );
}

/** Whether the fields between a stream's records show that they are records, and which of them is the first. */
function showsFirstRecord(lane: Lane, layout: Layout, { columns }: FieldCosts): boolean {
  const { by, size, text } = lane.cut;
  if (layout.length === 1 || text || by === "tags") return true;
  const [[start, end], [next]] = layout.map((span) => byteRange(lane, span)) as [
    [number, number],
    [number, number],
  ];
  const steadyAt = (back: number): number[] =>
    layout
      .map((span) => columns[(byteRange(lane, span)[0] - back + size) % size])
      .map((column) => (column?.kind === "constant" ? column.value : Number.NaN));
  const gaps = range(1, next - end + 1).map(steadyAt);
  const numbers = gaps.filter(
    (values) => new Set(values).size === layout.length && !values.includes(Number.NaN),
  );
  // A record number takes one or two bytes. If most of the bytes differ, these are not records of one kind.
  if (numbers.length > Math.max(2, gaps.length / 2)) return false;
  if (numbers.length > 0) return numbers.some((values) => pairs(values).every(([a, b]) => a < b));
  const isMarked = gaps.some((values) =>
    values.slice(1).every((value) => value >= SMALL && value === values[1]),
  );
  return isMarked && (by !== "marker" || size !== layout.length * (next - start));
}

/** Whether a checksum covers the samples. Such a checksum could otherwise be mistaken for one more sample. */
function hasChecksum(placement: Placement): boolean {
  const { cut } = placement.lane;
  if (cut.text) return false;
  const [first, last] = sampleBytes(placement);
  const between = cut.size - (last - first);
  const [from, to] = cut.by === "marker" ? [first - between, last + between] : [0, cut.size];
  return findChecksum(windows(placement, from, to).rows, first - from, last - from) !== undefined;
}

/**
 * The grids that nearly fill the frame. Row lengths are taken from the lags at which the samples are most
 * alike.
 */
function possibleFolds(lane: Lane, start: number): Grid[] {
  const { cut, step, placesPerByte } = lane;
  const most = Math.floor((cut.size * placesPerByte) / step);
  const lineCount = cut.text ? cut.size / cut.text.columns : 1;
  if (cut.text && lineCount > 1)
    return range(0, MIN_LINE).map((skipped) => ({
      cols: (cut.text?.columns ?? 0) - skipped,
      rows: lineCount,
    }));
  const phases = range(0, step).map((phase) =>
    range(0, most - 1).map((i) => lane.at(start, phase + i * step) || 0),
  );
  const bitsAt = (samples: readonly number[], lag: number): number =>
    mean(
      range(lag, samples.length).map((at) => bitsBetween(samples[at] as number, samples[at - lag] as number)),
    );
  const [samples = []] = ranked(phases, (phase) => bitsAt(phase, 1));
  const longest = Math.floor(Math.sqrt(MAX_ASPECT * most));
  const bits = range(0, 2 * longest + 2).map((lag) => bitsAt(samples, lag));
  const dip = (lag: number): number =>
    2 * (bits[lag] as number) - (bits[lag - 1] as number) - (bits[lag + 1] as number);
  // Where every second line runs backwards, samples agree at twice the line's length.
  const lengths = ranked(range(MIN_LINE, 2 * longest + 1), dip)
    .slice(0, LENGTHS_TRIED)
    .flatMap((lag) => [lag, lag / 2]);
  return [...new Set(lengths)]
    .filter((cols) => Number.isInteger(cols) && cols >= MIN_LINE && cols <= longest)
    .flatMap((cols) =>
      range(MIN_LINE, Math.min(MAX_ASPECT * cols, Math.floor(most / cols)) + 1).map((rows) => ({
        cols,
        rows,
      })),
    )
    .filter(({ cols, rows }) => cut.size - bytesOf(lane, cols * rows) <= MAX_FIELD_BYTES);
}
