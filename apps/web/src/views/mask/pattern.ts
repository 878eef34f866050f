import type { MatGeometry, Place } from "@sattel/pressure";

// A pattern has one character for each sensor, row by row: 1 is off and 0 is on.

export const allOn = ({ cols, rows }: MatGeometry): string => "0".repeat(cols * rows);

export const isOff = (pattern: string, { cols }: MatGeometry, { col, row }: Place): boolean =>
  pattern[row * cols + col] === "1";

export const countOff = (pattern: string): number => pattern.replaceAll("0", "").length;

export const invert = (pattern: string): string => pattern.replace(/./g, (bit) => (bit === "1" ? "0" : "1"));

export function switchCells(
  pattern: string,
  { cols }: MatGeometry,
  places: readonly Place[],
  off: boolean,
): string {
  const bits = [...pattern];
  for (const { col, row } of places) bits[row * cols + col] = off ? "1" : "0";
  return bits.join("");
}

/** The cells from one place to another, because a quick pointer skips some. */
export function cellsBetween(from: Place, to: Place): Place[] {
  const steps = Math.max(1, Math.abs(to.col - from.col), Math.abs(to.row - from.row));
  return Array.from({ length: steps + 1 }, (_, step) => ({
    col: Math.round(from.col + ((to.col - from.col) * step) / steps),
    row: Math.round(from.row + ((to.row - from.row) * step) / steps),
  }));
}

export const squareAt = ({ col, row }: Place): string => `M${col - 0.5} ${row - 0.5}h1v1h-1z`;

/** An SVG path of the cells that have this bit. */
export function squaresOf(pattern: string, { cols }: MatGeometry, bit: "0" | "1"): string {
  return [...pattern]
    .map((each, i) => (each === bit ? squareAt({ col: i % cols, row: Math.floor(i / cols) }) : ""))
    .join("");
}
