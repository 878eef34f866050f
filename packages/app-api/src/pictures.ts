import type { Values } from "@sattel/pressure";
import { renderHeatMap } from "@sattel/pressure/picture";
import type { Grid } from "@sattel/protocol";
import jpeg from "jpeg-js";

const LONGER_SIDE = 448;
const QUALITY = 85;

/** A heat map on black, with the nose at the top and its highest value at the top of the scale. */
export function heatMapJpeg(values: Values, grid: Grid, contrast: number): Uint8Array<ArrayBuffer> {
  const cellPixels = LONGER_SIDE / Math.max(grid.cols, grid.rows);
  const width = Math.max(1, Math.round(grid.cols * cellPixels));
  const height = Math.max(1, Math.round(grid.rows * cellPixels));
  const data = renderHeatMap(values, grid, { width, height, max: highest(values), contrast });
  // JPEG has no transparency, so blend each pixel with black.
  for (let at = 0; at < data.length; at += 4) {
    const opacity = (data[at + 3] ?? 0) / 255;
    for (let channel = at; channel < at + 3; channel++) data[channel] = (data[channel] ?? 0) * opacity;
  }
  return new Uint8Array(jpeg.encode({ data, width, height }, QUALITY).data);
}

export function highest(values: Values): number {
  let max = 0;
  for (let cell = 0; cell < values.length; cell++) max = Math.max(max, values[cell] || 0);
  return max;
}
