import type { Grid, ImageValues } from "@sattel/protocol";
import { bitsBetween, divisorsOf, mean, range, ranked, spread } from "../statistics.ts";

/** A mat is at most this many times as long as it is wide. */
const MAX_ASPECT = 8;
/** A few images are enough to guess the row length. */
const LINES_STUDIED = 8;

/**
 * An image that other software decoded. The search also calls it a line, because an agent prints one image
 * per line.
 */
export interface ExpectedImage {
  readonly values: readonly number[];
  /** The index of its first occurrence among all the expected images. */
  readonly number: number;
}

/** The distinct images that carry any load, in the order in which they first come. */
export function distinctLines(images: readonly ImageValues[]): ExpectedImage[] {
  const lines = new Map<string, ExpectedImage>();
  for (const [number, image] of images.entries()) {
    const key = image.join();
    if (!lines.has(key) && image.some(Boolean)) lines.set(key, { values: Array.from(image), number });
  }
  return [...lines.values()];
}

/** The grids that lines of this length may have, by how well each cell agrees with the one above it. */
export function likelyGrids(lines: readonly ExpectedImage[]): Grid[] {
  const count = lines[0]?.values.length ?? 0;
  const grids = divisorsOf(count).map((cols) => ({ cols, rows: count / cols }));
  const shapely = grids.filter(
    ({ cols, rows }) => Math.min(cols, rows) > 1 && Math.max(cols / rows, rows / cols) <= MAX_ASPECT,
  );
  const roughness = (lag: number): number =>
    mean(
      spread(lines, LINES_STUDIED).map(({ values }) =>
        mean(range(lag, count).map((at) => bitsBetween(values[at] as number, values[at - lag] as number))),
      ),
    );
  // Short rows agree well merely because their cells are close, so a row length is also compared with those
  // next to it.
  const dip = ({ cols }: Grid): number => roughness(cols) - (roughness(cols - 1) + roughness(cols + 1)) / 2;
  return shapely.length > 0 ? ranked(shapely, (grid) => roughness(grid.cols) + dip(grid)) : grids.slice(-1);
}
