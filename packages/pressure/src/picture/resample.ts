import type { Grid } from "@sattel/protocol";

/** The weight of a cell at a distance of 0 to 2 cells. */
export type Kernel = (distance: number) => number;

/** Passes through every cell's own value. */
export function catmullRom(x: number): number {
  return x < 1 ? 1 + x * x * (1.5 * x - 2.5) : 2 + x * (x * (2.5 - 0.5 * x) - 4);
}

/** Rounds corners off, and never overshoots. */
export function bSpline(x: number): number {
  return x < 1 ? 2 / 3 + x * x * (0.5 * x - 1) : (2 - x) ** 3 / 6;
}

/**
 * Enlarges an image bicubically. Returns a function that computes line `y`, and reuses one array for all
 * lines.
 */
export function enlarge(
  values: Float32Array,
  { cols, rows }: Grid,
  { width, height }: { readonly width: number; readonly height: number },
  kernel: Kernel,
): (y: number) => Float32Array {
  const wide = Array.from({ length: rows }, () => new Float32Array(width));
  for (let x = 0; x < width; x++) {
    for (const { cell, weight } of tapsAt(x, width, cols, kernel)) {
      wide.forEach((line, row) => {
        line[x] = (line[x] ?? 0) + weight * (values[row * cols + cell] ?? 0);
      });
    }
  }
  const line = new Float32Array(width);
  return (y) => {
    line.fill(0);
    for (const { cell, weight } of tapsAt(y, height, rows, kernel)) {
      const source = wide[cell] ?? line;
      for (let x = 0; x < width; x++) line[x] = (line[x] ?? 0) + weight * (source[x] ?? 0);
    }
    return line;
  };
}

function tapsAt(
  pixel: number,
  pixels: number,
  cells: number,
  kernel: Kernel,
): { cell: number; weight: number }[] {
  const place = ((pixel + 0.5) * cells) / pixels - 0.5;
  return [-1, 0, 1, 2].map((step) => {
    const cell = Math.floor(place) + step;
    return { cell: Math.max(0, Math.min(cells - 1, cell)), weight: kernel(Math.abs(place - cell)) };
  });
}
