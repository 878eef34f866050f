import type { Row } from "../frames/columns.ts";
import { median, pairs, range } from "../statistics.ts";
import { scoredImages } from "./by-smoothness.ts";
import { type Reading, sampleOrder } from "./placement.ts";

/** The least difference between a mat's most and least loaded sensors that is more than noise. */
const MIN_LOAD = 12;

/** Correlations from -1 to 1 among the sensors that are not at zero. */
export interface Agreement {
  readonly alongRows: number;
  readonly alongCols: number;
  /** From one image to the next. */
  readonly inTime: number;
}

export function isLoaded(image: Row): boolean {
  const values = Array.from(image).sort((a, b) => a - b);
  return (values.at(-3) ?? 0) - (values[0] ?? 0) >= MIN_LOAD;
}

export function agreementOf(reading: Reading): Agreement {
  const { grid, orientation, count } = reading;
  const order = Array.from(sampleOrder(grid, orientation));
  const images = scoredImages(reading).map((sent) => order.map((at) => Math.sqrt(sent[at] as number)));
  const cells = range(0, count);
  const between = (a: readonly number[], b: readonly number[], among: readonly number[], step: number) =>
    correlation(among.map((at) => [a[at] as number, b[at + step] as number] as const));
  const notLastCol = cells.filter((at) => (at + 1) % grid.cols !== 0);
  return {
    alongRows: median(images.map((image) => between(image, image, notLastCol, 1))),
    alongCols: median(images.map((image) => between(image, image, cells.slice(0, -grid.cols), grid.cols))),
    inTime: median(pairs(images).map(([a, b]) => between(a, b, cells, 0))),
  };
}

/** Bytes read in a wrong way keep the outline of the load, which is why zeros do not count. */
export function looksLikePressure({ alongRows, alongCols, inTime }: Agreement): boolean {
  return Math.min(alongRows, alongCols) > 0 && alongRows + alongCols > 0.7 && inTime > 0.7;
}

function correlation(all: readonly (readonly [number, number])[]): number {
  const points = all.filter(([x, y]) => x > 0 && y > 0);
  const mean = (of: (x: number, y: number) => number) =>
    points.reduce((total, [x, y]) => total + of(x, y), 0) / points.length;
  const meanX = mean((x) => x);
  const meanY = mean((_, y) => y);
  const spread = Math.sqrt(mean((x) => (x - meanX) ** 2) * mean((_, y) => (y - meanY) ** 2));
  return points.length >= 8 && spread > 1e-9 ? mean((x, y) => (x - meanX) * (y - meanY)) / spread : 0;
}
