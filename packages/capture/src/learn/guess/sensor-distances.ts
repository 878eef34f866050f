import type { Row } from "../frames/columns.ts";
import { mean, range, spread } from "../statistics.ts";

/** A sample of this many images is enough for the correlations, and bounds the time. */
const IMAGES_STUDIED = 48;
/** With fewer different images than this, the load counts as still. */
const MIN_MOVES = 12;
/**
 * The weight of mean load against movement. Real neighbours differ in gain, so their movement is the better
 * evidence.
 */
const LOAD_WEIGHT = 0.5;

/**
 * Measures how much two sensors differ in their mean load and in their movement. For a random pair it is
 * about 1.
 */
export class SensorDistances {
  /**
   * For each sensor, the mean square root of its value above the lowest value. The root makes light loads
   * count too.
   */
  readonly loads: readonly number[];
  /** Whether there are too few different images for movements to tell much. */
  readonly isStill: boolean;
  /** For each sensor, two unit vectors: its deviations from its mean, and its changes from image to image. */
  readonly #movements: readonly (Float32Array | undefined)[];
  readonly #usualGap: number;

  constructor(all: readonly Row[]) {
    const images = spread(all, IMAGES_STUDIED);
    this.isStill = new Set(images.map((image) => Array.from(image).join())).size < MIN_MOVES;
    const cells = range(0, images[0]?.length ?? 0);
    const floor = Math.min(
      ...images.map((image) =>
        cells.reduce((least, cell) => Math.min(least, image[cell] as number), Infinity),
      ),
    );
    const allSeries = cells.map((cell) => images.map((image) => Math.sqrt((image[cell] as number) - floor)));
    this.loads = allSeries.map(mean);
    this.#movements = allSeries.map((series, cell) => {
      if (series.every((value) => value === series[0])) return undefined;
      const movement = new Float32Array(2 * series.length);
      movement.set(unit(series.map((value) => value - (this.loads[cell] as number))));
      movement.set(unit(series.map((value, i) => value - (series[i - 1] ?? value))), series.length);
      return movement;
    });
    const middle = mean(this.loads);
    this.#usualGap = Math.SQRT2 * mean(this.loads.map((load) => Math.abs(load - middle))) || 1;
  }

  distance(a: number, b: number): number {
    const [x, y] = [this.#movements[a], this.#movements[b]];
    // The sum of two correlations. Two constant sensors agree fully, and a constant and a moving one agree by
    // half.
    let agreement = x && y ? 0 : x || y ? 1 : 2;
    for (let i = 0; x && y && i < x.length; i++) agreement += (x[i] as number) * (y[i] as number);
    const gap = Math.abs((this.loads[a] as number) - (this.loads[b] as number)) / this.#usualGap;
    return (LOAD_WEIGHT * gap + 2 - agreement) / (LOAD_WEIGHT + 2);
  }

  /** How far apart the loads of two lines are, pair by pair. */
  loadGap(a: readonly number[], b: readonly number[]): number {
    return mean(
      a.map((cell, i) => Math.abs((this.loads[cell] as number) - (this.loads[b[i] as number] as number))),
    );
  }

  /** The mean distance between the sensors of two lines, pair by pair. */
  between(a: readonly number[], b: readonly number[]): number {
    return mean(a.map((cell, i) => this.distance(cell, b[i] as number)));
  }
}

function unit(vector: readonly number[]): number[] {
  const length = Math.sqrt(vector.reduce((total, value) => total + value * value, 0));
  return vector.map((value) => value / length);
}
