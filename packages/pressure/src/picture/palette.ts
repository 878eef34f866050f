import { interpolateRdBu, interpolateViridis } from "d3-scale-chromatic";

const MOST_CONTRAST = 7;
/** Viridis starts nearly black, which a dark page would swallow. */
const DARKEST = 0.12;
export const SHADES: number = 1024;

/** The CSS colour of a pressure, from 0 to 1 of the scale. A contrast of 1 to 7 spreads the low pressures. */
export function heatColor(fraction: number, contrast: number = 0): string {
  if (!Number.isInteger(contrast) || contrast < 0 || contrast > MOST_CONTRAST) {
    throw new RangeError(`The contrast is a whole number from 0 to ${MOST_CONTRAST}, not ${contrast}`);
  }
  const spread = clamp(fraction, 0) ** (1 / (1 + contrast / 5));
  return interpolateViridis(DARKEST + (1 - DARKEST) * spread);
}

/** The CSS colour of a change, from -1 (less pressure, blue) through white to 1 (more, red). */
export function differenceColor(signedFraction: number): string {
  return interpolateRdBu(0.5 - 0.45 * clamp(signedFraction, -1));
}

const tables = new Map<number | "difference", Uint8Array>();

/** Red, green and blue for each of the shades, from the bottom of the scale. Made at first use. */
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
