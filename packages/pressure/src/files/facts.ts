import type { Grid } from "@sattel/protocol";
import * as v from "valibot";
import type { MatGeometry } from "../types.ts";
import { quote, RecordingError } from "./recording-error.ts";

export const FORMAT_NAME = "sattel-recording";
/** Version 2 adds `threshold` and `saturation`. */
const FORMAT_VERSION = 2;
/** The limits on a grid keep a damaged header from causing a huge allocation. */
const MAX_SIDE = 999;
export const MAX_CELLS = 65_536;
/** A line with more values is taken for a whole image, unless a grid says otherwise. */
export const MAX_GUESSED_COLS = 128;
/** The largest unsigned 32-bit integer, which is more than any sensor reports. */
export const MAX_VALUE = 0xffff_ffff;

/** A recording's metadata. The keys are those of the agent's debug message. */
export interface Facts {
  n_cols?: number | undefined;
  n_rows?: number | undefined;
  pitch_mm?: number | undefined;
  row_pitch_mm?: number | undefined;
  unit?: string | undefined;
  scale?: number | undefined;
  threshold?: number | undefined;
  saturation?: number | undefined;
  rate_hz?: number | undefined;
  simulated?: boolean | undefined;
}

const SIDE = v.message(
  v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(MAX_SIDE)),
  `a whole number from 1 to ${MAX_SIDE}`,
);
/** The range is wide enough for any real mat, and keeps products of such numbers finite and above 0. */
const MEASURE = v.message(v.pipe(v.number(), v.minValue(1e-9), v.maxValue(1e9)), "a number from 1e-9 to 1e9");
const LEVEL = v.message(
  v.pipe(v.number(), v.minValue(0), v.maxValue(MAX_VALUE)),
  `a number from 0 to ${MAX_VALUE}`,
);
const UNIT = v.message(
  v.pipe(v.string(), v.trim(), v.regex(/^[^\p{Cc}\ufffd]{1,32}$/u)),
  "up to 32 readable characters (save the file as UTF-8)",
);

const FACTS = v.partial(
  v.object({
    n_cols: SIDE,
    n_rows: SIDE,
    pitch_mm: MEASURE,
    row_pitch_mm: MEASURE,
    unit: UNIT,
    scale: MEASURE,
    threshold: LEVEL,
    saturation: LEVEL,
    rate_hz: MEASURE,
    simulated: v.boolean("true or false"),
  }),
);

export const FACT_KEYS: readonly string[] = Object.keys(FACTS.entries);

export function isFact(key: string): key is keyof Facts {
  return Object.hasOwn(FACTS.entries, key);
}

/** Picks the facts out of `source`, and checks them. A null counts as a missing value. */
export function checkedFacts(source: object, line?: number): Facts {
  const stated = Object.fromEntries(Object.entries(source).filter(([, value]) => value != null));
  const result = v.safeParse(FACTS, stated);
  if (result.success) return result.output;
  const [issue] = result.issues;
  throw refusal(`${v.getDotPath(issue)}`, issue, line);
}

/** The facts that the caller's options supply. A rate of 0 is the same as no rate. */
export function checkedOptions(pitchMm: number | undefined, rateHz: number | undefined): Facts {
  const checked = (option: string, value: number | undefined): number | undefined => {
    const result = v.safeParse(v.nullish(MEASURE), value);
    if (result.success) return result.output ?? undefined;
    throw refusal(`\`${option}\``, result.issues[0]);
  };
  return { pitch_mm: checked("pitchMm", pitchMm), rate_hz: checked("rateHz", rateHz || undefined) };
}

function refusal(name: string, { message, input }: v.BaseIssue<unknown>, line?: number): RecordingError {
  return new RecordingError(`${name} must be ${message}, not ${described(input)}`, line);
}

function described(value: unknown): string {
  if (typeof value === "string") return `the text ${quote(value)}`;
  if (typeof value === "object") return "a list or an object";
  return Number.isNaN(value) ? "empty or text" : String(value);
}

export function checkedGrid(grid: Grid, line?: number): Grid {
  if (v.is(SIDE, grid.cols) && v.is(SIDE, grid.rows) && grid.cols * grid.rows <= MAX_CELLS) return grid;
  throw new RecordingError(
    `a grid has 1 to ${MAX_SIDE} columns and rows and up to ${MAX_CELLS} cells, so it cannot be ${gridName(grid)}`,
    line,
  );
}

export function cellCount({ cols, rows }: Grid): number {
  return cols * rows;
}

export function gridName({ cols, rows }: Grid): string {
  return `${cols}x${rows}`;
}

export function matOf(
  grid: Grid,
  { pitch_mm, row_pitch_mm, unit, scale, threshold, saturation }: Facts,
): MatGeometry {
  return {
    cols: grid.cols,
    rows: grid.rows,
    ...(pitch_mm !== undefined && { pitchMm: pitch_mm }),
    ...(row_pitch_mm !== undefined && { rowPitchMm: row_pitch_mm }),
    ...(unit !== undefined && { unit }),
    ...(scale !== undefined && { scale }),
    ...(threshold !== undefined && { threshold }),
    ...(saturation !== undefined && { saturation }),
  };
}

export function factsOf({
  cols,
  rows,
  pitchMm,
  rowPitchMm,
  unit,
  scale,
  threshold,
  saturation,
}: MatGeometry): Facts {
  return {
    n_cols: cols,
    n_rows: rows,
    pitch_mm: pitchMm,
    row_pitch_mm: rowPitchMm,
    unit,
    scale,
    threshold,
    saturation,
  };
}

/** The lowest version that holds these facts, so that an earlier release reads all that it can. */
export function versionFor({ threshold, saturation }: Facts): number {
  return threshold === undefined && saturation === undefined ? 1 : FORMAT_VERSION;
}

export function checkVersion(version: unknown, line?: number): void {
  if (version === 1 || version === FORMAT_VERSION) return;
  throw new RecordingError(
    typeof version === "number" && version > FORMAT_VERSION
      ? `this is version ${version} of the format, and only versions up to ${FORMAT_VERSION} are known; update Sattel`
      : `the format's version is missing or wrong; it should be 1 or ${FORMAT_VERSION}`,
    line,
  );
}
