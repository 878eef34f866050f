import { writeFile } from "node:fs/promises";
import type { Analysis } from "@sattel/pressure";
import { renderHeatMap } from "@sattel/pressure/picture";
import { PNG } from "pngjs";
import { fileError } from "../../cli/user-error.ts";

const LONG_SIDE_PIXELS = 896;

/** Writes the mean image in the mat's proportions, with its highest value at the top of the palette. */
export async function writeHeatMap(path: string, analysis: Analysis): Promise<void> {
  const { n_cols: cols, n_rows: rows, pitch_mm, row_pitch_mm, mean_image } = analysis;
  const length = rows * (pitch_mm && row_pitch_mm ? row_pitch_mm / pitch_mm : 1);
  const pixels = (cells: number): number =>
    Math.max(1, Math.round((cells * LONG_SIDE_PIXELS) / Math.max(cols, length)));
  const size = { width: pixels(cols), height: pixels(length) };
  const max = mean_image.reduce((highest, value) => Math.max(highest, value), 0) || 1;
  const png = new PNG(size);
  png.data.set(renderHeatMap(mean_image, { cols, rows }, { ...size, max }));
  await writeFile(path, PNG.sync.write(png)).catch((error) => {
    throw fileError("write the heat map", path, error);
  });
}
