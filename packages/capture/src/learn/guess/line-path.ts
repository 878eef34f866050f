import { mean, pairs, range, ranked, sameNumbers } from "../statistics.ts";
import type { Likeness } from "./likeness.ts";

// Gains are counted in joints: the usual distance between two neighbouring lines. These limits were set on
// crops of real bed images and on simulated riders, each in its true order and in the orders below.
/** Another order often beats the true one by this much by chance. With few lines, no gain at all is put down to chance. */
const CHANCE_GAIN = 0.25;
const FEW_LINES = 8;
/**
 * The same for an order that changes at the middle, where two connectors meet. From `MANY_LINES` on, no gain is chance there.
 * In a still capture, the given order must win by more than chance.
 */
const MIDDLE_GAIN = 0.15;
const MANY_LINES = 12;
/** An order is changed only for this gain over every other, and only if it loses little to the smoothest of all. */
const CLEAR_GAIN = 0.8;
const FREE_GAIN = 1.5;
/** The edge of a load can look like one wrong joint, so an order is changed only where this many are wrong. */
const LEAST_JOINTS = 3;
/** The cost of moving a faint line from the edge into the load. */
const FAINT_WITHIN = 2;
/** From 0 for the smoothest order to 1 for a random one: the most that a true order shows. */
const MAX_DISORDER = 0.38;
/** The line after the next tells too, and keeps one odd line from deciding. */
const SECOND_NEIGHBOUR = 0.5;

type Order = readonly number[];

export interface PathLine {
  readonly cells: readonly number[];
  readonly isLoaded: boolean;
  readonly isDead: boolean;
}

/** Prices the orders of some lines by the length of the path through the loaded ones. */
export class LinePath {
  readonly #lines: readonly PathLine[];
  readonly #given: Order;
  readonly #distances: readonly (readonly number[])[];
  readonly #shortest: Order;
  readonly #joint: number;
  readonly #middleGain: number;
  /** The given order and those that wiring often gives, the cheapest first. */
  readonly #habits: readonly Order[];

  constructor(lines: readonly PathLine[], likeness: Likeness) {
    this.#lines = lines;
    this.#given = range(0, lines.length);
    this.#middleGain = (lines.length < MANY_LINES ? MIDDLE_GAIN : 0) - (likeness.isStill ? CHANCE_GAIN : 0);
    this.#distances = lines.map((a, i) => lines.slice(0, i).map((b) => likeness.between(a.cells, b.cells)));
    this.#shortest = this.#shortened(this.#loaded(this.#given));
    this.#joint = mean(pairs(this.#shortest).map(([a, b]) => this.#distance(a, b))) || 1;
    this.#habits = ranked([this.#given, ...wiringHabits(lines.length)], (order) => this.#costOf(order));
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
      gainOf(this.#habits[0] as Order) <= allowed &&
      halves.every((order) => gainOf(order) <= this.#middleGain) &&
      this.#isSound(given)
    );
  }

  /** An order that leaves no doubt: one of the usual ones, or else the smoothest of all. */
  clearlyBest(): Order | undefined {
    const [habit = this.#given] = this.#habits;
    const shortest = this.#shortest;
    const isNearFree = this.#costOf(habit) - this.#lengthOf(shortest) / this.#joint <= FREE_GAIN;
    if (pairs(habit).filter(([a, b]) => Math.abs(a - b) > 1).length < LEAST_JOINTS && this.#isSound(habit))
      return undefined;
    if (this.#isSound(habit) && isNearFree && this.#beats(habit, this.#habits)) return habit;
    const placesAll = shortest.length === this.#lines.length;
    return placesAll && this.#beats(shortest, [...reversals(shortest), ...this.#habits])
      ? shortest
      : undefined;
  }

  #beats(order: Order, others: readonly Order[]): boolean {
    const isSame = (other: Order): boolean =>
      sameNumbers(other, order) || sameNumbers(other.toReversed(), order);
    return others.every((other) => isSame(other) || this.#costOf(other) - this.#costOf(order) >= CLEAR_GAIN);
  }

  /** One line within the load may be dead. */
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
function wiringHabits(count: number): Order[] {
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
