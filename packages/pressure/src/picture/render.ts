import type { Grid } from "@sattel/protocol";
import { checkImage, loadOf } from "../figures/mat.ts";
import type { Values } from "../types.ts";
import { SHADES, shadesOf } from "./palette.ts";
import { bSpline, catmullRom, enlarge } from "./resample.ts";

export interface PictureOptions {
  /** In pixels. */
  readonly width: number;
  readonly height: number;
  /** The value at the top of the colour scale. */
  readonly max: number;
  /** Drawn into and returned, such as the `data` of an `ImageData`. */
  readonly into?: Uint8ClampedArray | undefined;
}

export interface HeatMapOptions extends PictureOptions {
  /** 0, the default, is a linear scale. Up to 7, ever more of the colours go to the low pressures. */
  readonly contrast?: number | undefined;
}

const MOST_PIXELS = 2 ** 26;
/** Below this share of the scale a cell fades into the background, as an empty mat's noise should. */
const FAINT = 0.01;
/** The smoothed cover at which the outline starts and is complete. A lone cell reaches 0.44. */
const OUTLINE_FROM = 0.3;
const OUTLINE_TO = 0.44;

/** RGBA pixels, row by row. Where nothing presses they are transparent. */
export function renderHeatMap(values: Values, grid: Grid, options: HeatMapOptions): Uint8ClampedArray {
  const shares = sharesOf(values, grid, options.max, loadOf);
  const cover = shares.map((share) => Math.min(1, share / FAINT));
  return paint(shares, cover, grid, shadesOf(options.contrast ?? 0), options);
}

/** RGBA pixels from `-max`, blue, to `max`, red. Where nothing changed they are transparent. */
export function renderDifference(values: Values, grid: Grid, options: PictureOptions): Uint8ClampedArray {
  const shares = sharesOf(values, grid, options.max, (value) => (Number.isFinite(value) ? value : 0));
  const cover = shares.map((share) => (share === 0 ? 0 : 1));
  const levels = shares.map((share) => (share + 1) / 2);
  return paint(levels, cover, grid, shadesOf("difference"), options);
}

function sharesOf(values: Values, grid: Grid, max: number, clean: (value: number) => number): Float32Array {
  checkImage(values, grid);
  if (!(max >= 0)) throw new RangeError(`The top of a colour scale is 0 or more, not ${max}`);
  // Clipped, so that a cell far beyond the scale does not ring through its neighbours.
  return Float32Array.from(values, (value) => Math.max(-1.5, Math.min(1.5, clean(value) / max || 0)));
}

function paint(
  levels: Float32Array,
  cover: Float32Array,
  grid: Grid,
  shades: Uint8Array,
  options: PictureOptions,
): Uint8ClampedArray {
  const { width, height } = options;
  const pixels = canvasFor(options);
  const levelsAt = enlarge(levels, grid, options, catmullRom);
  const coverAt = enlarge(cover, grid, options, bSpline);
  for (let y = 0; y < height; y++) {
    const levelLine = levelsAt(y);
    const coverLine = coverAt(y);
    for (let x = 0, at = 4 * y * width; x < width; x++, at += 4) {
      const shade = 3 * Math.max(0, Math.min(SHADES - 1, ((levelLine[x] ?? 0) * SHADES) | 0));
      pixels[at] = shades[shade] ?? 0;
      pixels[at + 1] = shades[shade + 1] ?? 0;
      pixels[at + 2] = shades[shade + 2] ?? 0;
      pixels[at + 3] = ((coverLine[x] ?? 0) - OUTLINE_FROM) * (255 / (OUTLINE_TO - OUTLINE_FROM));
    }
  }
  return pixels;
}

function canvasFor({ width, height, into }: PictureOptions): Uint8ClampedArray {
  if (![width, height].every((side) => Number.isInteger(side) && side > 0) || width * height > MOST_PIXELS) {
    throw new RangeError(
      `A picture has whole sides and 1 to ${MOST_PIXELS} pixels, not ${width} x ${height}`,
    );
  }
  const bytes = 4 * width * height;
  if (into && into.length !== bytes) {
    throw new RangeError(`A picture of ${width} x ${height} takes ${bytes} bytes, not ${into.length}`);
  }
  return into ?? new Uint8ClampedArray(bytes);
}
