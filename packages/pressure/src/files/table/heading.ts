import type { Grid } from "@sattel/protocol";
import type { Collector } from "../collector.ts";
import { cellCount, type Facts } from "../facts.ts";
import { quote, RecordingError } from "../recording-error.ts";
import { isNumber } from "../text/numbers.ts";
import type { Row } from "../text/row.ts";

/** Fewer columns may be numbered alike by chance, such as `x1` and `x2`. */
const MIN_RUN = 3;
/** No name of a cell is longer. The limit keeps patterns from backtracking over a huge one. */
const MAX_NAME_CHARACTERS = 80;
const ROW_AND_COLUMN = /r(?:ow)?[ _]?(\d+)[ _-]?c(?:ol(?:umn)?)?[ _]?(\d+)/i;
/** Words in the names of columns that hold no cell. */
const OTHER_COLUMN =
  /(?<![a-z])(time\w*|zeit\w*|date\w*|datum|t$|ms|seconds|millis|frames?|index|idx|id|row$|sample|unnamed|label|class|target|posture|subject|sum|total|mean|average|avg|median|min(imum)?|max(imum)?|peak|std|force|area|cop)(?![a-z])/i;

/** Columns from `start` up to, but not including, `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export const lengthOf = ({ start, end }: Span): number => end - start;

export function namesOtherColumn(name: string): boolean {
  return name === "" || OTHER_COLUMN.test(name.slice(0, MAX_NAME_CHARACTERS));
}

/** Whether the cells are whole numbers that count up in steps of one. */
export function countsUp(cells: readonly string[]): boolean {
  return cells.every((cell, at) => /^\d+(\.0+)?$/.test(cell) && Number(cell) === Number(cells[0]) + at);
}

/** Whether a row names columns and numbers some of them, as `time,1,2,3` and `p0,p1,p2,label` do. */
export function isNumberedHeading({ cells }: Row): boolean {
  const runs = numberedRuns(cells);
  const bare = runs
    .map(({ start, end }) => cells.slice(start, end))
    .filter(([first = ""]) => isNumber(first));
  const numbers = cells.filter(isNumber).length;
  return (
    runs.length > 0 &&
    numbers < cells.length &&
    numbers === bare.flat().length &&
    bare.every((run) => Number(run[0]) <= 1 && countsUp(run)) &&
    !cells.some((cell) => /\d:\d\d/.test(cell))
  );
}

/** Stretches of names that differ only in their numbers. A new one starts where the first name comes again. */
function numberedRuns(names: readonly string[]): Span[] {
  const patterns = names.map((name) => name.replace(/\d+/g, "0"));
  const runs: Span[] = [];
  for (let start = 0, end = 1; start < names.length; end++) {
    if (end < names.length && patterns[end] === patterns[start] && names[end] !== names[start]) continue;
    if (end - start >= MIN_RUN) runs.push({ start, end });
    start = end;
  }
  return runs;
}

/** The columns that a heading numbers as cells. Several runs of the same length are several sensors. */
export function numberedCells(names: readonly string[], line: number, found: Collector): Span | undefined {
  const runs = numberedRuns(names);
  const [first, last] = [runs[0], runs.at(-1)];
  if (!first || !last) return undefined;
  const cells = found.grid && cellCount(found.grid);
  const lengths = runs.map(lengthOf);
  const all = { start: first.start, end: last.end };
  // Names such as A1 to H8 give each row of the mat a run of its own.
  const isRunPerRow = lengthOf(all) === cells && lengths.every((length) => length * runs.length === cells);
  const wanted = cells && lengths.includes(cells) ? cells : lengths.reduce((a, b) => Math.max(a, b));
  const candidates = runs.filter((run) => lengthOf(run) === wanted);
  for (const { start, end } of candidates) requireOrder(names.slice(start, end), line);
  if (isRunPerRow && runs.length > 1) return all;
  found.sensors = candidates.length;
  found.requireSensor();
  const span = candidates[found.sensor - 1] as Span;
  const grid = gridOf(names.slice(span.start, span.end));
  if (grid) found.useGrid(grid, line);
  return span;
}

/** Sorting by name puts `p10` before `p2`, which would scramble the image. */
function requireOrder(names: readonly string[], line: number): void {
  const { compare } = new Intl.Collator("en", { numeric: true });
  const amiss = names.findIndex((name, at) => at > 0 && compare(names[at - 1] ?? "", name) > 0);
  if (amiss < 0) return;
  throw new RecordingError(
    `the column ${quote(names[amiss] ?? "")} is out of order; sort the columns by their numbers, or give \`skipColumns\` to read them as they stand`,
    line,
  );
}

/** The grid that names such as `r0c0` spell out. */
function gridOf(names: readonly string[]): Grid | undefined {
  const places = names.map((name) => ROW_AND_COLUMN.exec(name.slice(0, MAX_NAME_CHARACTERS)));
  if (places.includes(null)) return undefined;
  const distinct = (group: number): number => new Set(places.map((place) => place?.[group])).size;
  const grid = { cols: distinct(2), rows: distinct(1) };
  return cellCount(grid) === names.length ? grid : undefined;
}

/** The unit, if the cells' names or those of the pressure statistics all give the same one. */
export function headingFacts(names: readonly string[], { start }: Span): Facts {
  const units = new Set(
    names
      .filter((name, at) => at === start || /pressure|druck/i.test(name))
      .map((name) => /[([]([hkm]?pa|m?bar|mmhg|psi|(?:n|k?g)\/[cm]m\^?[2²])[)\]]$/i.exec(name)?.[1])
      .filter((unit) => unit !== undefined),
  );
  return {
    ...(units.size === 1 && { unit: [...units][0] }),
    // Software that prints a contact area has already decided which cells are loaded.
    ...(names.some((name) => /^contact area/i.test(name)) && { threshold: 0 }),
  };
}
