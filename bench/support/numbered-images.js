// Images that carry their own number, as a bar code across the first rows, so that it shows even in a picture.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createRider } from "@sattel/transport-sim";

export const GRID = { cols: 16, rows: 28 };
const CODE_ROWS = 3;
const data = process.env.SATTEL_DATA;

export const IMAGE_KIND = data ? "real images" : "simulated rider";

export function plainImages() {
  if (!data) {
    const rider = createRider();
    return Array.from({ length: 200 }, (_, index) => rider.image(index / 100));
  }
  const lines = readFileSync(join(data, "data/pressure/bed-16x28.log"), "utf8").trim().split("\n");
  return lines.map((line) => Uint16Array.from(line.split(","), Number));
}

/** Returns a function from a number below 65,536 to its image. */
export function numberedImages() {
  const images = plainImages().map((values) => ({ values, highest: Math.max(...values) }));
  return (number) => {
    const { values, highest } = images[number % images.length];
    const image = values.slice();
    for (let cell = 0; cell < CODE_ROWS * GRID.cols; cell++) {
      image[cell] = (number >> (cell % GRID.cols)) & 1 ? highest : 0;
    }
    return image;
  };
}

export function numberOf(values) {
  let number = 0;
  for (let col = 0; col < GRID.cols; col++) if (values[col] > 0) number |= 1 << col;
  return number;
}

export function sameValues(values, expected) {
  if (values.length !== expected.length) return false;
  for (let cell = 0; cell < values.length; cell++) if (values[cell] !== expected[cell]) return false;
  return true;
}

/** How many from `first` to `last` are not among `numbers`. */
export function countMissing(numbers, first, last) {
  return last - first + 1 - new Set(numbers.filter((number) => number >= first && number <= last)).size;
}
