import { mean, pairs, range, ranked, sameNumbers } from "../statistics.ts";
import type { SensorDistances } from "./sensor-distances.ts";

// A gain is how much shorter the path through the lines gets with another order. Its unit is the joint: the
// usual distance between two neighbouring lines. The limits below were tuned on crops of real bed images and
// on simulated riders, each in its true order and in the orders of `commonWirings`.
/**
 * A wrong order often gains this much over the true one by chance. With fewer than `FEW_LINES`, no gain is
 * tolerated.
 */
const CHANCE_GAIN = 0.25;
const FEW_LINES = 8;
/**
 * The gain that is tolerated for an order that changes at the middle, where two connectors meet. From
 * `MANY_LINES` on, none is tolerated. If the load is still, the given order must win by more than
 * `CHANCE_GAIN`.
 */
const MIDDLE_GAIN = 0.15;
const MANY_LINES = 12;
/**
 * A new order must gain `CLEAR_GAIN` over every other, and be within `FREE_GAIN` of the smoothest order of
 * all.
 */
const CLEAR_GAIN = 0.8;
const FREE_GAIN = 1.5;
/**
 * The edge of a load can look like one break in the order, so lines are reordered only if there are this many
 * breaks.
 */
const MIN_JOINTS = 3;
/** The cost of moving a faint line from the edge into the load. */
const FAINT_WITHIN = 2;
/**
 * The most disorder that a true order shows, on a scale from 0 for the smoothest order to 1 for a random one.
 */
const MAX_DISORDER = 0.38;
/**
 * The weight of the distance to the line after next, which keeps a single unusual line from deciding the
 * order.
 */
const SECOND_NEIGHBOUR = 0.5;

type Order = readonly number[];

export interface PathLine {
  readonly cells: readonly number[];
  readonly isLoaded: boolean;
  readonly isDead: boolean;
}

/** Scores orders of rows or columns by the length of the path through the loaded ones. */
export class LinePath {
  readonly #lines: readonly PathLine[];
  readonly #given: Order;
  readonly #distances: readonly (readonly number[])[];
  readonly #shortest: Order;
  readonly #joint: number;
  readonly #middleGain: number;
  /** The given order and the common wirings, the one with the shortest path first. */
  readonly #candidates: readonly Order[];

  constructor(lines: readonly PathLine[], distances: SensorDistances) {
    this.#lines = lines;
    this.#given = range(0, lines.length);
    this.#middleGain = (lines.length < MANY_LINES ? MIDDLE_GAIN : 0) - (distances.isStill ? CHANCE_GAIN : 0);
    this.#distances = lines.map((a, i) => lines.slice(0, i).map((b) => distances.between(a.cells, b.cells)));
    this.#shortest = this.#shortened(this.#loaded(this.#given));
    this.#joint = mean(pairs(this.#shortest).map(([a, b]) => this.#distance(a, b))) || 1;
    this.#candidates = ranked([this.#given, ...commonWirings(lines.length)], (order) => this.#costOf(order));
  }

  /** `isWhole` is false for one half of a symmetric load. */
  fitsAsGiven(isWhole: boolean): boolean {
    const given = this.#given;
    const gainOf = (order: Order): number => this.#costOf(given) - this.#costOf(order);
    const allowed = isWhole && given.length < FEW_LINES ? 0 : CHANCE_GAIN;
    const middles = isWhole ? range(given.length / 2 - 1, given.length / 2 + 1).map(Math.ceil) : [];
    const loaded = this.#loaded(given);
    const halves = middles
      .filter((at) => at > (loaded[1] ?? 0) && at <= (loaded.at(-2) ?? 0))
      .flatMap((at) => cutsAt(given, at));
    return (
      gainOf(this.#candidates[0] as Order) <= allowed &&
      halves.every((order) => gainOf(order) <= this.#middleGain) &&
      this.#isSound(given)
    );
  }

  /** The order that clearly wins, if any: a common wiring, or else the smoothest order of all. */
  clearlyBest(): Order | undefined {
    const [candidate = this.#given] = this.#candidates;
    const shortest = this.#shortest;
    const isNearFree = this.#costOf(candidate) - this.#lengthOf(shortest) / this.#joint <= FREE_GAIN;
    if (
      pairs(candidate).filter(([a, b]) => Math.abs(a - b) > 1).length < MIN_JOINTS &&
      this.#isSound(candidate)
    )
      return undefined;
    if (this.#isSound(candidate) && isNearFree && this.#beats(candidate, this.#candidates)) return candidate;
    const placesAll = shortest.length === this.#lines.length;
    return placesAll && this.#beats(shortest, [...reversals(shortest), ...this.#candidates])
      ? shortest
      : undefined;
  }

  #beats(order: Order, others: readonly Order[]): boolean {
    const isSame = (other: Order): boolean =>
      sameNumbers(other, order) || sameNumbers(other.toReversed(), order);
    return others.every((other) => isSame(other) || this.#costOf(other) - this.#costOf(order) >= CLEAR_GAIN);
  }

  /** Whether the order is smooth enough to be true. At most one line within the load may be dead. */
  #isSound(order: Order): boolean {
    const shortest = this.#shortest;
    const meanDistance = mean(
      shortest.flatMap((a) => shortest.filter((b) => b < a).map((b) => this.#distance(a, b))),
    );
    const random = meanDistance * (shortest.length - 1 + SECOND_NEIGHBOUR * (shortest.length - 2));
    const least = this.#lengthOf(shortest);
    const disorder = (this.#lengthOf(this.#loaded(order)) - least) / Math.max(this.#joint, random - least);
    return disorder <= MAX_DISORDER && this.#withinLoad(order).filter(({ isDead }) => isDead).length <= 1;
  }

  #costOf(order: Order): number {
    const movesFaintIn = this.#withinLoad(order).length > this.#withinLoad(this.#given).length;
    return this.#lengthOf(this.#loaded(order)) / this.#joint + (movesFaintIn ? FAINT_WITHIN : 0);
  }

  #loaded(order: Order): number[] {
    return order.filter((line) => this.#lines[line]?.isLoaded);
  }

  /** The lines from the first loaded one to the last. */
  #withinLoad(order: Order): PathLine[] {
    const lines = order.map((line) => this.#lines[line] as PathLine);
    return lines.slice(
      lines.findIndex(({ isLoaded }) => isLoaded),
      lines.findLastIndex(({ isLoaded }) => isLoaded),
    );
  }

  #distance(a: number, b: number): number {
    return this.#distances[Math.max(a, b)]?.[Math.min(a, b)] as number;
  }

  #lengthOf(path: Order): number {
    let length = 0;
    for (let i = 1; i < path.length; i++) {
      length += this.#distance(path[i] as number, path[i - 1] as number);
      if (i > 1) length += SECOND_NEIGHBOUR * this.#distance(path[i] as number, path[i - 2] as number);
    }
    return length;
  }

  /** Reverses stretches for as long as that shortens the path by more than a rounding error. */
  #shortened(path: Order): Order {
    let best = path;
    for (let before: Order = []; best !== before; ) {
      before = best;
      for (let from = 0; from < path.length; from++) {
        for (let to = from + 2; to <= path.length; to++) {
          const other = withReversed(best, from, to);
          if (Math.fround(this.#lengthOf(other)) < Math.fround(this.#lengthOf(best))) best = other;
        }
      }
    }
    return best;
  }
}

/** The orders that connectors and multiplexers give: a part reversed or moved, lines interleaved, or address bits inverted. */
function commonWirings(count: number): Order[] {
  const lines = range(0, count);
  const cuts = range(1, count).flatMap((at) => cutsAt(lines, at));
  const [even, odd] = [lines.filter((line) => line % 2 === 0), lines.filter((line) => line % 2 === 1)];
  const dealt = [
    [...even, ...odd],
    [...odd, ...even],
  ];
  const masked = range(1, count).map((mask) =>
    lines.map((line) => ((line ^ mask) < count ? line ^ mask : line)),
  );
  return [...cuts, ...dealt, ...dealt.map((order) => lines.map((line) => order.indexOf(line))), ...masked];
}

/** The two parts swapped, or one of them reversed. */
function cutsAt(order: Order, at: number): Order[] {
  return [
    [...order.slice(at), ...order.slice(0, at)],
    withReversed(order, 0, at),
    withReversed(order, at, order.length),
  ];
}

function reversals(order: Order): Order[] {
  return range(0, order.length).flatMap((from) =>
    range(from + 2, order.length + 1).map((to) => withReversed(order, from, to)),
  );
}

function withReversed(order: Order, from: number, to: number): Order {
  return order.map((line, i) => (i >= from && i < to ? (order[from + to - 1 - i] as number) : line));
}
