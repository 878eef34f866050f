import type { Row } from "../frames/columns.ts";
import { mean, range, spread } from "../statistics.ts";

const IMAGES_STUDIED = 48;
const LEAST_MOVES = 12;
/** Neighbours differ in gain, so their loads say less about a real mat than their movements do. */
const LOAD_WEIGHT = 0.5;

/** How unlike two sensors are, in their mean load and in how they move. It is about 1 for two taken at random. */
export class Likeness {
  /** The root of each sensor's mean value above the floor, so that light loads count too. */
  readonly loads: readonly number[];
  /** Whether there are too few different images for movements to tell much. */
  readonly isStill: boolean;
  /** For each sensor, its departures from its mean and its steps from image to image, each scaled to length 1. */
  readonly #movements: readonly (Float32Array | undefined)[];
  readonly #usualGap: number;

  constructor(all: readonly Row[]) {
    const images = spread(all, IMAGES_STUDIED);
    this.isStill = new Set(images.map((image) => Array.from(image).join())).size < LEAST_MOVES;
    const cells = range(0, images[0]?.length ?? 0);
    const floor = Math.min(
      ...images.map((image) =>
        cells.reduce((least, cell) => Math.min(least, image[cell] as number), Infinity),
      ),
    );
    const courses = cells.map((cell) => images.map((image) => Math.sqrt((image[cell] as number) - floor)));
    this.loads = courses.map(mean);
    this.#movements = courses.map((course, cell) => {
      if (course.every((value) => value === course[0])) return undefined;
      const movement = new Float32Array(2 * course.length);
      movement.set(unit(course.map((value) => value - (this.loads[cell] as number))));
      movement.set(unit(course.map((value, i) => value - (course[i - 1] ?? value))), course.length);
      return movement;
    });
    const middle = mean(this.loads);
    this.#usualGap = Math.SQRT2 * mean(this.loads.map((load) => Math.abs(load - middle))) || 1;
  }

  distance(a: number, b: number): number {
    const [x, y] = [this.#movements[a], this.#movements[b]];
    // The sum of two correlations. A sensor that never moves agrees with its like, and half with any other.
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
