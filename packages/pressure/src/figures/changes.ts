import type { Analysis, Comparison, ComparisonNote, FigureChange } from "../types.ts";
import { turnOf } from "./variation.ts";

/** A change below this share of a figure never stands out. It covers rounding, and loads that do not vary at all. */
const MIN_MARGIN = 0.002;
/** A map has hundreds of cells, so its margins are wider, or some cells would always stand out by chance. */
const CELL_MARGIN_FACTOR = 1.5;
/** Nor does a cell stand out by less than this share of the highest mean pressure. */
const MIN_CELL_MARGIN = 0.01;
/** The zero of these figures is a convention, so a change in per cent would mean nothing. */
const WITHOUT_ZERO = new Set(["cop_col", "cop_row", "cop_angle_deg"]);
/** Noise floors differ enough to move the area if they do by this share of the highest mean pressure. */
const MAX_THRESHOLD_GAP = 0.01;

type Change = Required<Pick<FigureChange, "change" | "change_pct" | "interval" | "stands_out">> &
  Pick<FigureChange, "in_doubt">;

export function changeOf(
  key: string,
  [from, to]: readonly [number | null, number | null],
  before: Analysis,
  after: Analysis,
): Change {
  if (from === null || to === null)
    return { change: null, change_pct: null, interval: null, stands_out: null };
  const change = key === "cop_angle_deg" ? turnOf(from, to) : to - from;
  const change_pct = from === 0 || WITHOUT_ZERO.has(key) ? null : (100 * change) / from;
  if ([before, after].some(({ warnings = [] }) => warnings.some(({ spoils }) => spoils.includes(key))))
    return { change, change_pct, interval: null, stands_out: null, in_doubt: true };
  const [first, second] = [before, after].map(({ variation }) => variation?.errors[key]);
  if (first === undefined || second === undefined)
    return { change, change_pct, interval: null, stands_out: null };
  const margin = Math.max(coverageOf(before, after) * Math.hypot(first, second), MIN_MARGIN * Math.abs(from));
  return {
    change,
    change_pct,
    interval: [change - margin, change + margin],
    stands_out: Math.abs(change) > margin,
  };
}

export function cellMargins(before: Analysis, after: Analysis, scaleMax: number): Comparison["margin_image"] {
  const [first, second] = [before.variation?.error_image, after.variation?.error_image];
  if (!first || !second) return null;
  const factor = CELL_MARGIN_FACTOR * coverageOf(before, after);
  return first.map((error, cell) =>
    Math.max(factor * Math.hypot(error, second[cell] ?? 0), MIN_CELL_MARGIN * scaleMax),
  );
}

/** The 97.5th percentile of Student's t, by a series that is within 2 % from 4 degrees of freedom. */
function coverageOf(before: Analysis, after: Analysis): number {
  const freedom = (before.variation?.stretches ?? 0) + (after.variation?.stretches ?? 0) - 2;
  return 1.96 + 2.37 / freedom + 2.82 / freedom ** 2;
}

export function notesOn(before: Analysis, after: Analysis, scaleMax: number): ComparisonNote[] {
  const notes: ComparisonNote[] = [];
  const differ = (code: ComparisonNote["code"], what: string, first: string, second: string): void => {
    if (first === second) return;
    const message = `The ${what} differ: ${first} before, and ${second} after. That alone may cause a change.`;
    notes.push({ code, message });
  };
  differ("mask", "masks", maskOf(before), maskOf(after));
  differ("warnings", "warnings", warningsOf(before), warningsOf(after));
  const [first, second] = [before.threshold ?? 0, after.threshold ?? 0];
  if (Math.abs(second - first) > MAX_THRESHOLD_GAP * scaleMax) {
    const describe = (threshold: number): string => `${Number(threshold.toPrecision(3))} ${after.unit}`;
    differ("threshold", "noise floors", describe(first), describe(second));
  }
  if (!before.variation || !after.variation) {
    const message =
      "A recording is too short, or was stored without its variation, so it is not known which changes stand out.";
    notes.push({ code: "no-interval", message });
  }
  return notes;
}

/** The results of the `saddle` application name their mask. */
function maskOf(analysis: Analysis): string {
  return "mask" in analysis && typeof analysis.mask === "string" ? analysis.mask : "nomask";
}

function warningsOf({ warnings = [] }: Analysis): string {
  return [...new Set(warnings.map(({ code }) => code))].sort().join(" and ") || "none";
}
