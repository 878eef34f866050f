import type { Grid } from "@sattel/protocol";
import type { MatGeometry } from "../types.ts";
import { quote, RecordingError } from "./recording-error.ts";

export const FORMAT_NAME = "sattel-recording";
export const FORMAT_VERSION = 1;
const MAX_SIDE = 999;
export const MAX_CELLS = 65_536;
export const MAX_VALUE = 0xffff_ffff;

/** What a file says of itself, under the keys of the agent's debug message. */
export interface Facts {
  n_cols?: number | undefined;
  n_rows?: number | undefined;
  pitch_mm?: number | undefined;
  row_pitch_mm?: number | undefined;
  unit?: string | undefined;
  scale?: number | undefined;
  rate_hz?: number | undefined;
  simulated?: boolean | undefined;
}

type Rule = readonly [expected: string, fits: (value: unknown) => boolean];

const isSide = (value: unknown): boolean =>
  Number.isInteger(value) && Number(value) >= 1 && Number(value) <= MAX_SIDE;
const SIDE: Rule = [`a whole number from 1 to ${MAX_SIDE}`, isSide];
const MEASURE: Rule = [
  "a number from 1e-9 to 1e9",
  (value) => typeof value === "number" && value >= 1e-9 && value <= 1e9,
];

const RULES: Readonly<Record<keyof Facts, Rule>> = {
  n_cols: SIDE,
  n_rows: SIDE,
  pitch_mm: MEASURE,
  row_pitch_mm: MEASURE,
  unit: [
    "up to 32 readable characters (save the file as UTF-8)",
    (value) => typeof value === "string" && /^[^\p{Cc}\ufffd]{1,32}$/u.test(value),
  ],
  scale: MEASURE,
  rate_hz: MEASURE,
  simulated: ["true or false", (value) => typeof value === "boolean"],
};

export function isFact(key: string): key is keyof Facts {
  return Object.hasOwn(RULES, key);
}

/** Picks the facts out of `source`, and checks them. */
export function checkedFacts(source: object, line?: number): Facts {
  const entries = Object.entries(source).filter(([key, value]) => isFact(key) && value != null);
  for (const [key, value] of entries) {
    const [expected, fits] = RULES[key as keyof Facts];
    if (fits(value)) continue;
    throw new RecordingError(`${key} must be ${expected}, not ${described(value)}`, line);
  }
  return Object.fromEntries(entries);
}

function described(value: unknown): string {
  if (typeof value === "string") return `the text ${quote(value)}`;
  if (typeof value === "object") return "a list or an object";
  return Number.isNaN(value) ? "empty or text" : String(value);
}

export function checkedGrid(grid: Grid, line?: number): Grid {
  if (isSide(grid.cols) && isSide(grid.rows) && grid.cols * grid.rows <= MAX_CELLS) return grid;
  throw new RecordingError(
    `a grid has 1 to ${MAX_SIDE} columns and rows and up to ${MAX_CELLS} cells, so it cannot be ${gridName(grid)}`,
    line,
  );
}

export function gridName({ cols, rows }: Grid): string {
  return `${cols}x${rows}`;
}

export function matOf(grid: Grid, { pitch_mm, row_pitch_mm, unit, scale }: Facts): MatGeometry {
  return {
    cols: grid.cols,
    rows: grid.rows,
    ...(pitch_mm !== undefined && { pitchMm: pitch_mm }),
    ...(row_pitch_mm !== undefined && { rowPitchMm: row_pitch_mm }),
    ...(unit !== undefined && { unit }),
    ...(scale !== undefined && { scale }),
  };
}

export function factsOf({ cols, rows, pitchMm, rowPitchMm, unit, scale }: MatGeometry): Facts {
  return { n_cols: cols, n_rows: rows, pitch_mm: pitchMm, row_pitch_mm: rowPitchMm, unit, scale };
}

export function checkVersion(version: unknown, line?: number): void {
  if (version === FORMAT_VERSION) return;
  throw new RecordingError(
    typeof version === "number" && version > FORMAT_VERSION
      ? `this is version ${version} of the format, and only version ${FORMAT_VERSION} is known; update Sattel`
      : `the format's version is missing or wrong; it should be ${FORMAT_VERSION}`,
    line,
  );
}
