import type { Grid } from "@sattel/protocol";
import type { Values } from "../../types.ts";
import { loadOf } from "../mat.ts";

/** Enough to see what lies just under a ceiling, even with a few glitches above it. */
const MAX_TOP_VALUES = 12;

export interface TopValue {
  readonly value: number;
  count: number;
}

/** What each cell has read so far, in raw values. All faults are found from it. */
export class History {
  frames = 0;
  readonly sums: Float64Array;
  readonly lowest: Float64Array;
  readonly highest: Float64Array;
  /** The highest value that a cell has reached in two images in a row. */
  readonly held: Float64Array;
  /** The highest of the four cells beside a cell, in the image in which it was at its highest. */
  readonly besideHighest: Float64Array;
  /** The highest distinct values, in descending order. */
  readonly top: TopValue[] = [];
  /** The image with the highest sum, and the highest sum that two images in a row have reached. */
  heaviest: { readonly frame: number; readonly sum: number } = { frame: 0, sum: 0 };
  heldSum = 0;
  readonly #cols: number;
  #previous: Float64Array;
  #current: Float64Array;
  #previousSum = 0;
  #lowestTop = Number.MIN_VALUE;

  constructor({ cols, rows }: Grid) {
    const perCell = (): Float64Array => new Float64Array(cols * rows);
    this.#cols = cols;
    this.sums = perCell();
    this.lowest = perCell().fill(Number.POSITIVE_INFINITY);
    this.highest = perCell();
    this.held = perCell();
    this.besideHighest = perCell();
    this.#previous = perCell();
    this.#current = perCell();
  }

  add(values: Values): void {
    const { sums, lowest, highest, held } = this;
    const [previous, current] = [this.#previous, this.#current];
    let sum = 0;
    for (let cell = 0; cell < sums.length; cell++) {
      const value = loadOf(values[cell]);
      current[cell] = value;
      if (value < (lowest[cell] ?? 0)) lowest[cell] = value;
      if (value === 0) continue;
      sum += value;
      sums[cell] = (sums[cell] ?? 0) + value;
      if (value >= this.#lowestTop) this.#countTop(value);
      if (value <= (held[cell] ?? 0)) continue;
      held[cell] = Math.max(held[cell] ?? 0, Math.min(value, previous[cell] ?? 0));
      if (value <= (highest[cell] ?? 0)) continue;
      highest[cell] = value;
      this.besideHighest[cell] = this.#beside(values, cell);
    }
    if (sum > this.heaviest.sum) this.heaviest = { frame: this.frames, sum };
    this.heldSum = Math.max(this.heldSum, Math.min(sum, this.#previousSum));
    this.#previousSum = sum;
    this.#previous = current;
    this.#current = previous;
    this.frames++;
  }

  /** The highest value less the lowest. */
  range(cell: number): number {
    return (this.highest[cell] ?? 0) - (this.lowest[cell] ?? 0);
  }

  #beside(values: Values, cell: number): number {
    const cols = this.#cols;
    const col = cell % cols;
    return Math.max(
      col > 0 ? loadOf(values[cell - 1]) : 0,
      col < cols - 1 ? loadOf(values[cell + 1]) : 0,
      cell >= cols ? loadOf(values[cell - cols]) : 0,
      cell + cols < values.length ? loadOf(values[cell + cols]) : 0,
    );
  }

  #countTop(value: number): void {
    const { top } = this;
    const at = top.findIndex((entry) => entry.value <= value);
    const entry = top[at];
    if (entry?.value === value) entry.count++;
    else top.splice(at < 0 ? top.length : at, 0, { value, count: 1 });
    if (top.length > MAX_TOP_VALUES) top.pop();
    this.#lowestTop = top[MAX_TOP_VALUES - 1]?.value ?? Number.MIN_VALUE;
  }
}
