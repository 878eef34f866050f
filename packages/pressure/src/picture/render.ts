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
  /** An array to draw into and return, such as the `data` of an `ImageData`. */
  readonly into?: Uint8ClampedArray | undefined;
}

export interface HeatMapOptions extends PictureOptions {
  /** 0, the default, is a linear scale. Higher values, up to 7, give more of the colours to low pressures. */
  readonly contrast?: number | undefined;
}

/** 8192 x 8192 pixels, which take 256 MiB. */
const MAX_PIXELS = 2 ** 26;
/** Below this share of the scale a cell fades into the background, as an empty mat's noise should. */
const FAINT = 0.01;
/**
 * A pixel is transparent up to the first smoothed coverage, and opaque from the second. A lone cell reaches
 * 0.44.
 */
const OUTLINE_FROM = 0.3;
const OUTLINE_TO = 0.44;
/** Values are clipped at this multiple of the scale, so that an extreme cell causes no ringing around it. */
const MAX_SHARE = 1.5;

/** Returns RGBA pixels, row by row, ready for `new ImageData()`. Unloaded areas are transparent. */
export function renderHeatMap(
  values: Values,
  grid: Grid,
  options: HeatMapOptions & { readonly into?: Uint8ClampedArray<ArrayBuffer> | undefined },
): Uint8ClampedArray<ArrayBuffer>;
/** The same, for an `into` that may be in shared memory, which `ImageData` does not accept. */
export function renderHeatMap(values: Values, grid: Grid, options: HeatMapOptions): Uint8ClampedArray;
export function renderHeatMap(values: Values, grid: Grid, options: HeatMapOptions): Uint8ClampedArray {
  const shares = sharesOf(values, grid, options.max, loadOf);
  const cover = shares.map((share) => Math.min(1, share / FAINT));
  return paint(shares, cover, grid, shadesOf(options.contrast ?? 0), options);
}

/** Returns RGBA pixels, from blue at `-max` to red at `max`. Areas that did not change are transparent. */
export function renderDifference(
  values: Values,
  grid: Grid,
  options: PictureOptions & { readonly into?: Uint8ClampedArray<ArrayBuffer> | undefined },
): Uint8ClampedArray<ArrayBuffer>;
/** The same, for an `into` that may be in shared memory, which `ImageData` does not accept. */
export function renderDifference(values: Values, grid: Grid, options: PictureOptions): Uint8ClampedArray;
export function renderDifference(values: Values, grid: Grid, options: PictureOptions): Uint8ClampedArray {
  const shares = sharesOf(values, grid, options.max, (value) => (Number.isFinite(value) ? value : 0));
  const cover = shares.map((share) => (share === 0 ? 0 : 1));
  const levels = shares.map((share) => (share + 1) / 2);
  return paint(levels, cover, grid, shadesOf("difference"), options);
}

function sharesOf(values: Values, grid: Grid, max: number, clean: (value: number) => number): Float32Array {
  checkImage(values, grid);
  if (!(max >= 0))
    throw new RangeError(`\`max\`, the top of the colour scale, must be 0 or more, not ${max}`);
  return Float32Array.from(values, (value) =>
    Math.max(-MAX_SHARE, Math.min(MAX_SHARE, clean(value) / max || 0)),
  );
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
  if (![width, height].every((side) => Number.isInteger(side) && side > 0) || width * height > MAX_PIXELS) {
    throw new RangeError(
      `\`width\` and \`height\` must be whole numbers that give 1 to ${MAX_PIXELS} pixels, not ${width} x ${height}`,
    );
  }
  const bytes = 4 * width * height;
  if (into && into.length !== bytes) {
    throw new RangeError(`A picture of ${width} x ${height} takes ${bytes} bytes, not ${into.length}`);
  }
  return into ?? new Uint8ClampedArray(bytes);
}
