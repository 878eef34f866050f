import { interpolateRdBu, interpolateViridis } from "d3-scale-chromatic";

/** The highest contrast gives a gamma of 2.4. */
const MAX_CONTRAST = 7;
/** This many steps of contrast raise the gamma by 1. */
const CONTRAST_PER_GAMMA = 5;
/** How far a difference may go from the palette's middle. Its very ends are too dark to distinguish. */
const DIFFERENCE_SPAN = 0.45;
/** Viridis starts nearly black, which is invisible on a dark page, so this share of it is skipped. */
const DARKEST = 0.12;
/** The size of a colour table. It is large enough to show no bands, even at the highest contrast. */
export const SHADES: number = 1024;

/**
 * The CSS colour of a pressure, given as a fraction of the scale from 0 to 1. A contrast of 1 to 7 gives more
 * of the colours to low pressures.
 */
export function heatColor(fraction: number, contrast: number = 0): string {
  if (!Number.isInteger(contrast) || contrast < 0 || contrast > MAX_CONTRAST) {
    throw new RangeError(`The contrast is a whole number from 0 to ${MAX_CONTRAST}, not ${contrast}`);
  }
  const spread = clamp(fraction, 0) ** (1 / (1 + contrast / CONTRAST_PER_GAMMA));
  return interpolateViridis(DARKEST + (1 - DARKEST) * spread);
}

/** The CSS colour of a change, from -1 (less pressure, blue) through white to 1 (more, red). */
export function differenceColor(signedFraction: number): string {
  return interpolateRdBu(0.5 - DIFFERENCE_SPAN * clamp(signedFraction, -1));
}

const tables = new Map<number | "difference", Uint8Array>();

/** A table of red, green and blue for each shade, from the bottom of the scale. It is built on first use. */
export function shadesOf(palette: number | "difference"): Uint8Array {
  const known = tables.get(palette);
  if (known) return known;
  const table = new Uint8Array(3 * SHADES);
  for (let shade = 0; shade < SHADES; shade++) {
    const share = shade / (SHADES - 1);
    const color = palette === "difference" ? differenceColor(2 * share - 1) : heatColor(share, palette);
    table.set(channelsOf(color), 3 * shade);
  }
  tables.set(palette, table);
  return table;
}

/** d3 gives either `#rrggbb` or `rgb(r, g, b)`. */
function channelsOf(color: string): number[] {
  const isHex = color.startsWith("#");
  return (color.match(isHex ? /\w\w/g : /\d+/g) ?? []).map((part) => Number.parseInt(part, isHex ? 16 : 10));
}

function clamp(value: number, least: number): number {
  return Math.max(least, Math.min(1, value || 0));
}
