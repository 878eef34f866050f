import { DEFAULT_GRID } from "@sattel/protocol";
import type { Collector } from "../collector.ts";
import { cellCount } from "../facts.ts";
import { RecordingError, valueCount } from "../recording-error.ts";
import { isNumber, looksNumeric, smallNumber } from "../text/numbers.ts";
import type { Row } from "../text/row.ts";
import { headingFacts, lengthOf, namesOtherColumn, numberedCells, type Span } from "./heading.ts";
import { type TimeColumn, timeColumn } from "./time-column.ts";

/** In fewer rows, pressures may well count upwards by chance. */
const MIN_COUNTED_ROWS = 3;
/** Uneven steps, such as those of times, are weaker evidence than even ones. */
const MIN_RISING_ROWS = 6;
/** A frame number and a time or two. */
const MAX_COUNTERS = 3;

type Sample = readonly (readonly string[])[];

/** Where the cells are in a table that has other columns too. Empty columns at the left are counted. */
export interface Columns extends Span {
  readonly width: number;
  /** The column that numbers the rows of each image. */
  readonly rowNumber: number | undefined;
  readonly time: TimeColumn | undefined;
}

/** Whether a line with this many values is an image or a row of one, as far as the grid is known. */
export function fitsGrid(count: number, { grid }: Collector): boolean {
  return count === cellCount(grid ?? DEFAULT_GRID) || count === grid?.cols;
}

/** Whether the heading has a name for each of the row's columns. */
export function isAbove(heading: Row, row: Row): boolean {
  const named = heading.indent + heading.cells.length;
  return named >= row.indent + row.cells.length && named <= row.width;
}

/** The row with a cell for each column, or an error if it has another number of them. */
export function aligned(row: Row, { width }: Columns): Row {
  const cells = spread(row);
  if (cells.length <= width && row.width >= width) return { ...row, cells };
  throw new RecordingError(
    `it has ${valueCount(cells)}, and the table has ${width} columns; correct or remove the line`,
    row.line,
  );
}

function spread({ indent, cells }: Row): readonly string[] {
  return indent === 0 ? cells : [...Array<string>(indent).fill(""), ...cells];
}

/** Works out the columns from the heading and the first rows. Returns nothing if all are cells. */
export function columnsOf(
  heading: Row | undefined,
  rows: readonly [Row, ...Row[]],
  found: Collector,
): Columns | undefined {
  const names = heading && isAbove(heading, rows[0]) ? spread(heading) : [];
  const sample = rows.map(spread);
  const width = names.length || spread(rows[0]).length;
  const all = {
    start: Math.min(rows[0].indent, names.length > 0 ? (heading?.indent ?? 0) : width),
    end: width,
  };
  if (found.skipColumns !== undefined) {
    const span = afterSkipped(found.skipColumns, width, found);
    return { ...span, width, rowNumber: undefined, time: undefined };
  }
  const span: Span & { rowNumber?: number } =
    numberedCells(names, heading?.line ?? 0, found) ?? unnumberedCells(all, names, sample, found);
  found.describe(headingFacts(names, span), heading?.line);
  if (lengthOf(span) === lengthOf(all)) return undefined;
  const others = Array.from({ length: width }, (_, at) => at).filter(
    (at) => at < span.start || at >= span.end,
  );
  const rowNumber = span.rowNumber ?? others.find((at) => /^row\b/i.test(names[at] ?? ""));
  const isRowPerLine =
    rowNumber !== undefined || (lengthOf(span) === found.grid?.cols && found.grid.rows > 1);
  return {
    ...span,
    width,
    rowNumber,
    time: timeColumn(others, names, isRowPerLine ? sample.slice(0, 1) : sample, found),
  };
}

function afterSkipped(start: number, width: number, { grid }: Collector): Span {
  const left = width - start;
  if (left < 1) throw new RecordingError(`\`skipColumns\` leaves none of the table's ${width} columns`);
  const wanted = grid && [cellCount(grid), grid.cols].find((count) => count <= left);
  // Much more than a row, but less than an image, is a wrong grid rather than a row with other columns.
  return { start, end: start + (wanted && left <= wanted * 2 + MAX_COUNTERS ? wanted : left) };
}

/** Passes over the columns on either side that hold text, are named as something else, or count upwards. */
function unnumberedCells(
  all: Span,
  names: readonly string[],
  sample: Sample,
  found: Collector,
): Span & { rowNumber?: number } {
  const isNamed = (at: number): boolean => names.length > 0 && namesOtherColumn(names[at] ?? "");
  const isText = (at: number): boolean =>
    sample.every((cells) => !looksNumeric(cells[at] ?? "")) && sample.some((cells) => cells[at]);
  let span = { start: all.start, end: all.start };
  for (let start = all.start, at = start; at <= all.end; at++) {
    if (at < all.end && !isNamed(at) && !isText(at)) continue;
    if (at - start > lengthOf(span)) span = { start, end: at };
    start = at + 1;
  }
  if (lengthOf(span) === 0) return all;
  const counters = fitsGrid(lengthOf(span), found) ? undefined : countersOf(span, sample, found);
  const cells = { ...span, ...counters };
  const hasNames = names.some((name, at) => name !== "" && isNamed(at));
  if (found.grid && !fitsGrid(lengthOf(cells), found) && !hasNames) return all;
  const passesNumbers = sample[0]?.some(
    (cell, at) => (at < cells.start || at >= cells.end) && isNumber(cell) && !isNamed(at),
  );
  if (passesNumbers) {
    found.notices.set(
      "columns",
      `Columns ${cells.start + 1} to ${cells.end} were read as the cells, and the others as numbering or labels. If that is wrong, give \`skipColumns\`.`,
    );
  }
  return cells;
}

/** Recognises frame numbers, row numbers and times at the start of the span by the way they rise. */
function countersOf(
  span: Span,
  sample: Sample,
  found: Collector,
): { start: number; rowNumber?: number } | undefined {
  if (sample.length < MIN_COUNTED_ROWS) return undefined;
  const column = (offset: number): number[] => sample.map((cells) => smallNumber(cells[span.start + offset]));
  const steps = (offset: number): number[] =>
    column(offset)
      .slice(1)
      .map((value, at) => value - (column(offset)[at] as number));
  const leaves = (count: number): boolean =>
    found.grid ? fitsGrid(lengthOf(span) - count, found) : lengthOf(span) > count + 1;
  const numbersRows = (offset: number): boolean => {
    const [first = 0, ...rest] = column(offset);
    return (
      first <= 1 &&
      rest[0] === first + 1 &&
      steps(offset).every((step, at) => step === 1 || rest[at] === first)
    );
  };
  const rises = (offset: number): boolean =>
    steps(offset).every((step) => step > 0) &&
    (sample.length >= MIN_RISING_ROWS || new Set(steps(offset).map((step) => step.toFixed(6))).size === 1);

  const framesFollowRows = steps(0).every((step, at) => (step === 0) === (steps(1)[at] === 1));
  if (leaves(2) && numbersRows(1) && framesFollowRows)
    return { start: span.start + 2, rowNumber: span.start + 1 };
  for (let count = 1; count <= MAX_COUNTERS && rises(count - 1); count++) {
    if (fitsGrid(lengthOf(span) - count, found)) return { start: span.start + count };
  }
  return leaves(1) && numbersRows(0) ? { start: span.start + 1 } : undefined;
}
