import { type Column, columnAt, describeColumn, isRising, readSlot } from "../frames/columns.ts";
import { type Cut, frameSteps, rowsOf } from "../frames/cut.ts";
import { bytesOf, type Lane } from "../samples/lane.ts";
import { bitsBetween, mean, pairs, range, ranked, spread } from "../statistics.ts";

/** How many frames are sampled to classify each byte, and how many of them to score the samples. */
const FRAMES_STUDIED = 40;
const FRAMES_SCORED = 10;

/** The cost, in bits per frame, of treating a byte as a field. A wavering byte is almost surely a sample. */
const AS_FIELD = { counter: 0, creeping: 2, random: 6, wavering: 16, zero: 0.5, small: 4, steady: 2 };
/** A constant byte below this may well be the upper half of a sample. */
export const SMALL = 16;
/**
 * The cost of treating a counting byte as a sample, and how often a byte must rise to be known as counting.
 */
const COUNTING_SAMPLE = 16;
const MIN_RISES = 8;
/** The cost of treating a constant as a sample when neither neighbour has the same value. */
const LONE_STEADY_SAMPLE = 8;
/**
 * The cost of treating zeros next to the samples as fields, since they could be idle sensors. It is waived if
 * the zeros are part of a number.
 */
const STRAY_ZEROS = 4;
/**
 * The extra cost of a layout with records, so that it wins only if there really are fields between the
 * records.
 */
const RECORDS = 8;

/** The cost of treating each byte of a cut's frames as a field. */
export class FieldCosts {
  /** The frames that carry a load, in order. */
  readonly starts: readonly number[];
  readonly columns: readonly Column[];
  readonly #cut: Cut;
  readonly #totals: Float64Array;

  constructor(cut: Cut) {
    this.#cut = cut;
    const loadOf = (start: number): number =>
      mean(
        range(1, cut.size).map((at) => bitsBetween(cut.data[start + at] || 0, cut.data[start + at - 1] || 0)),
      );
    const some = spread(cut.starts, FRAMES_STUDIED).map((start) => ({ start, load: loadOf(start) }));
    const heaviest = ranked(some, ({ load }) => -load)[0]?.load ?? 0;
    this.starts = some.filter(({ load }) => load >= heaviest / 2).map(({ start }) => start);
    const first = cut.starts.indexOf(this.starts[0] as number);
    const run = cut.starts
      .slice(Math.max(0, Math.min(first, cut.starts.length - FRAMES_STUDIED)))
      .slice(0, FRAMES_STUDIED);
    const [rows, steps] = [rowsOf(cut, run), frameSteps(cut, run)];
    this.columns = range(0, cut.size).map((at) =>
      cut.text ? describeNumbers(columnAt(rows, at)) : describeColumn(columnAt(rows, at), steps),
    );
    this.#totals = runningTotals(this.columns.map(fieldCost), 1);
  }

  between(from: number, to: number): number {
    return (this.#totals[to] as number) - (this.#totals[from] as number);
  }

  /** The cost of zeros that lie from the edge of the samples outwards. `numbers` are lengths that a field may hold. */
  strayZeros(edge: number, direction: 1 | -1, numbers: readonly number[]): number {
    const { size, by } = this.#cut;
    const columnAt = (distance: number): Column | undefined => {
      const at = edge + direction * distance;
      return this.columns[by === "marker" ? (at + size) % size : at];
    };
    const isZero = (column: Column | undefined): boolean => column?.kind === "constant" && column.value === 0;
    if (!isZero(columnAt(0))) return 0;
    const outwards = range(0, 4).map(columnAt);
    const bytes = outwards.map((column) => (column?.kind === "constant" ? column.value : Number.NaN));
    const isNumber = [2, 4].some((size) =>
      numbers.includes(readSlot(bytes, { offset: 0, size, order: "be" })),
    );
    return isNumber || outwards.some(isRising) ? 0 : STRAY_ZEROS;
  }
}

/**
 * The cost of treating each place of a lane as a sample: the bits needed to encode its difference from its
 * neighbours and from the previous frame.
 */
export class SampleCosts {
  /** A lower bound on the cost of any layout. */
  readonly least: number;
  readonly #lane: Lane;
  readonly #fields: FieldCosts;
  readonly #totals: Float64Array;

  constructor(lane: Lane, fields: FieldCosts) {
    this.#lane = lane;
    this.#fields = fields;
    const { cut, step, placesPerByte } = lane;
    const places = range(0, cut.size * placesPerByte - step + 1);
    const frames = spread(fields.starts, FRAMES_SCORED).map((start) =>
      Float64Array.from(places, (place) => lane.at(start, place)),
    );
    const variation = places.map((place) =>
      mean(pairs(frames).map(([a, b]) => bitsBetween(a[place] || 0, b[place] || 0))),
    );
    const costs = places.map((place) => {
      const beside = [place - step, place + step].filter((other) => other >= 0 && other < places.length);
      if (frames.some((frame) => Number.isNaN(frame[place]))) return COUNTING_SAMPLE * 2;
      const apart = Math.min(
        ...beside.map((other) =>
          mean(frames.map((frame) => bitsBetween(frame[place] as number, frame[other] || 0))),
        ),
      );
      const own = range(Math.floor(place / placesPerByte), Math.ceil((place + step) / placesPerByte)).map(
        (at) => fields.columns[at] as Column,
      );
      const counts = own.some((column) => isRising(column) && column.moves >= MIN_RISES);
      // A sensor under load is never quite still while those beside it move.
      const frozen = own.every(({ kind }) => kind === "constant") && own.some(({ value }) => value > 0);
      const isSample = (other: number): boolean =>
        range(0, step).every(
          (i) => fields.columns[Math.floor((other + i) / placesPerByte)]?.kind !== "random",
        );
      const stillness = frozen
        ? 2 * Math.max(0, ...beside.filter(isSample).map((other) => variation[other] as number))
        : 0;
      const isAlone = frozen && beside.every((other) => frames[0]?.[other] !== frames[0]?.[place]);
      return (
        apart +
        (variation[place] as number) +
        stillness +
        (isAlone ? LONE_STEADY_SAMPLE : 0) +
        (counts ? COUNTING_SAMPLE : 0)
      );
    });
    this.#totals = runningTotals(costs, step);

    const least = new Float64Array(places.length + step).fill(Infinity).fill(0, 0, 1);
    for (let place = 0; place < least.length; place++) {
      const offer = (to: number, cost: number): void => {
        if (to < least.length) least[to] = Math.min(least[to] as number, (least[place] as number) + cost);
      };
      offer(place + step, costs[place] ?? Infinity);
      offer(
        place + 1,
        fields.between(
          Math.floor(place / placesPerByte),
          Math.min(cut.size, Math.floor(place / placesPerByte) + 1),
        ) / placesPerByte,
      );
    }
    this.least = least.at(-1) as number;
  }

  /** The cost of a whole frame whose `count` samples start at a byte, in records of `size` that lie `gap` bytes apart. */
  of(first: number, count: number, size: number, gap: number): number {
    const { cut, step, placesPerByte } = this.#lane;
    const fields = this.#fields;
    let cost = count > size && !cut.text ? RECORDS : 0;
    let end = 0;
    for (let left = count, start = first; left > 0; left -= size, start = end + gap) {
      const [place, samples] = [start * placesPerByte, Math.min(size, left)];
      cost +=
        fields.between(end, start) +
        (this.#totals[place + samples * step] as number) -
        (this.#totals[place] as number);
      end = start + bytesOf(this.#lane, samples);
    }
    return cost + fields.between(end, cut.size);
  }
}

function fieldCost({ kind, value }: Column): number {
  if (kind !== "constant") return AS_FIELD[kind];
  return value === 0 ? AS_FIELD.zero : value < SMALL ? AS_FIELD.small : AS_FIELD.steady;
}

/** Numbers in text do not wrap around as bytes do, so a counter or a clock is a column that never falls. */
function describeNumbers(values: readonly number[]): Column {
  const changes = pairs(values).filter(([a, b]) => a !== b);
  const column = { value: values[0] ?? 0, moves: changes.length };
  if (changes.length === 0) return { ...column, kind: "constant" };
  return { ...column, kind: changes.some(([a, b]) => b < a) ? "wavering" : "creeping" };
}

/** Element `i + step` is element `i` plus cost `i`. */
function runningTotals(costs: readonly number[], step: number): Float64Array {
  const totals = new Float64Array(costs.length + step);
  for (const [i, cost] of costs.entries()) totals[i + step] = (totals[i] as number) + cost;
  return totals;
}
