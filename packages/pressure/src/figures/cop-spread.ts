import type { Grid } from "@sattel/protocol";
import type { RecordingFigures } from "../types.ts";
import type { Measures } from "./mat.ts";

/** The histogram's size. It keeps the memory use fixed, and a bin is far narrower than a cell. */
const BINS = 4096;
/**
 * The share of the load that is ignored at each end, so that a glitch or the rider's mounting does not set
 * the extent.
 */
const TRIMMED = 0.01;
/**
 * The variances along the two axes must differ by this share of their sum. Otherwise there is no main axis.
 */
const MIN_ELONGATION = 0.2;
/** A smaller variance is rounding error: the centre has not moved. */
const MIN_VARIANCE = 1e-12;

type SpreadFigures = Pick<RecordingFigures, "cop_extent_across" | "cop_extent_along" | "cop_angle_deg">;

/** How far, and in which direction, the centre of pressure moves. Each image is weighted by its load. */
export class CopSpread {
  readonly #across: Extent;
  readonly #along: Extent;
  #load = 0;
  #col = 0;
  #row = 0;
  #colCol = 0;
  #rowRow = 0;
  #colRow = 0;

  constructor({ cols, rows }: Grid) {
    this.#across = new Extent(cols);
    this.#along = new Extent(rows);
  }

  add(col: number, row: number, load: number): void {
    this.#across.add(col, load);
    this.#along.add(row, load);
    // Welford's update, which stays accurate over any number of images.
    const dCol = col - this.#col;
    const dRow = row - this.#row;
    this.#load += load;
    this.#col += dCol * (load / this.#load);
    this.#row += dRow * (load / this.#load);
    this.#colCol += load * dCol * (col - this.#col);
    this.#rowRow += load * dRow * (row - this.#row);
    this.#colRow += load * dCol * (row - this.#row);
  }

  result({ pitchMm, rowPitchMm, aspect }: Measures): SpreadFigures {
    if (this.#load === 0) return { cop_extent_across: null, cop_extent_along: null, cop_angle_deg: null };
    return {
      cop_extent_across: this.#across.cells(this.#load) * (pitchMm ?? 1),
      cop_extent_along: this.#along.cells(this.#load) * (rowPitchMm ?? 1),
      cop_angle_deg: this.#angleDeg(aspect),
    };
  }

  #angleDeg(aspect: number): number | null {
    const across = this.#colCol / this.#load;
    const along = (this.#rowRow / this.#load) * aspect ** 2;
    // Row numbers grow towards the rear, so the sign is flipped to make forward positive.
    const skew = 0 - 2 * (this.#colRow / this.#load) * aspect;
    if (across + along < MIN_VARIANCE) return null;
    if (Math.hypot(across - along, skew) < MIN_ELONGATION * (across + along)) return null;
    return (Math.atan2(skew, across - along) * 90) / Math.PI;
  }
}

/**
 * A histogram that keeps each bin's lowest and highest value, so that both ends of an extent are measured
 * values.
 */
class Extent {
  readonly #binsPerCell: number;
  readonly #loads = new Float64Array(BINS);
  readonly #lowest = new Float64Array(BINS).fill(Number.POSITIVE_INFINITY);
  readonly #highest = new Float64Array(BINS);

  constructor(cells: number) {
    this.#binsPerCell = BINS / cells;
  }

  add(place: number, load: number): void {
    const bin = Math.floor(place * this.#binsPerCell);
    this.#loads[bin] = (this.#loads[bin] ?? 0) + load;
    this.#lowest[bin] = Math.min(this.#lowest[bin] ?? place, place);
    this.#highest[bin] = Math.max(this.#highest[bin] ?? place, place);
  }

  cells(totalLoad: number): number {
    const low = this.#lowest[this.#binAt(TRIMMED * totalLoad)] ?? 0;
    const high = this.#highest[this.#binAt((1 - TRIMMED) * totalLoad)] ?? 0;
    return high - low;
  }

  #binAt(load: number): number {
    let below = 0;
    return this.#loads.findIndex((inBin) => {
      below += inBin;
      return below >= load;
    });
  }
}
