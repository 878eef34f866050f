import type { Line } from "./lines.ts";

/** One line as cells, trimmed, and without the empty cells that a spreadsheet pads it with. */
export interface Row {
  readonly line: number;
  readonly delimiter: string;
  readonly cells: readonly string[];
  /** How many empty cells come before `cells`. */
  readonly indent: number;
  /** How many cells the line has, the empty ones included. */
  readonly width: number;
}

const TAB = 0x09;
/** In order of precedence: if a line has any of the others, its commas belong to numbers. */
const DELIMITERS = ["\t", ";", "|", ","];
/**
 * Matches if the first delimiter is a comma that cannot be part of a number. A later tab or semicolon is then
 * text.
 */
const DELIMITING_COMMA = /^[^\t;|,]*(?:[^\d\t;|,],|,(?!\d))/;

/** `known` is the delimiter, if an earlier line has shown it. Spaces beside decimal commas need that. */
export function rowOf(line: Line, known?: string): Row {
  const pieces = line.text().split('"');
  const unquoted = pieces.filter((_, at) => at % 2 === 0).join("");
  const delimiter = known ?? delimiterOf(unquoted);
  const all = split(pieces, delimiter === " " ? / +/ : delimiter).map((cell) => cell.trim());
  const isFilled = (cell: string): boolean => cell !== "";
  const start = Math.max(0, all.findIndex(isFilled));
  const cells = all.slice(start, all.findLastIndex(isFilled) + 1);
  const row = { line: line.number, delimiter, cells, indent: start, width: all.length };
  return delimiter === "\t" ? withTabs(row, line.bytes) : row;
}

/** Counts the tabs that trimming took from the line, and reads two tabs after every value as one. */
function withTabs(row: Row, bytes: Uint8Array): Row {
  if (row.cells.length > 1 && row.cells.every((cell, at) => (cell === "") === (at % 2 === 1))) {
    const cells = row.cells.filter((cell) => cell !== "");
    return { ...row, cells, indent: 0, width: cells.length };
  }
  const before = Math.max(
    0,
    bytes.findIndex((byte) => byte !== TAB),
  );
  const after = bytes.length - 1 - bytes.findLastIndex((byte) => byte !== TAB);
  return { ...row, indent: row.indent + before, width: before + row.width + after };
}

function delimiterOf(text: string): string {
  return DELIMITING_COMMA.test(text)
    ? ","
    : (DELIMITERS.find((candidate) => text.includes(candidate)) ?? " ");
}

/** `pieces` is the line split at its quotes, so every second piece was quoted. */
function split(pieces: readonly string[], delimiter: string | RegExp): string[] {
  const cells = (pieces[0] ?? "").split(delimiter);
  for (let at = 1; at < pieces.length; at++) {
    const piece = pieces[at] ?? "";
    const isQuoted = at % 2 === 1;
    const isDoubledQuote = !isQuoted && piece === "" && at < pieces.length - 1;
    const [first, ...rest] = isQuoted ? [piece] : piece.split(delimiter);
    cells[cells.length - 1] += isDoubledQuote ? '"' : (first ?? "");
    for (const cell of rest) cells.push(cell);
  }
  return cells;
}
