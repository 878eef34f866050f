import type { Line } from "./lines.ts";

/** One line as cells, trimmed, and without the empty cells that a spreadsheet pads it with. */
export interface Row {
  readonly line: number;
  readonly delimiter: string;
  readonly cells: readonly string[];
}

/** In order of precedence: if a line has any of the others, its commas belong to numbers. */
const DELIMITERS = ["\t", ";", "|", ","];
/**
 * Matches if the first delimiter is a comma that cannot be part of a number. A later tab or semicolon is then
 * text.
 */
const DELIMITING_COMMA = /^[^\t;|,]*(?:[^\d\t;|,],|,(?!\d))/;

export function rowOf(line: Line): Row {
  const text = line.text();
  const pieces = text.split('"');
  const unquoted = pieces.filter((_, at) => at % 2 === 0).join("");
  const delimiter = delimiterOf(unquoted);
  const cells = split(pieces, delimiter === " " ? / +/ : delimiter).map((cell) => cell.trim());
  const isFilled = (cell: string): boolean => cell !== "";
  return {
    line: line.number,
    delimiter,
    cells: cells.slice(cells.findIndex(isFilled), cells.findLastIndex(isFilled) + 1),
  };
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
