import { MAX_VALUE } from "../facts.ts";
import { quote, RecordingError } from "../recording-error.ts";
import type { Row } from "./row.ts";

type Mark = "." | ",";

const WHOLE = /^\d+$/;
const SPELLINGS: Readonly<Record<Mark, RegExp>> = {
  ".": /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:[,'’\s]\d{3})+)(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i,
  ",": /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:[.'’\s]\d{3})+)(?:,\d+)?|,\d+)(?:e[+-]?\d+)?$/i,
};

/** NaN unless `cell` is a number with that decimal mark. */
function readWith(mark: Mark, cell: string): number {
  if (!SPELLINGS[mark].test(cell)) return Number.NaN;
  const digits = cell.replace(mark === "." ? /[,'’\s]/g : /[.'’\s]/g, "");
  return Number(digits.replace(",", "."));
}

export function isNumber(cell: string): boolean {
  return SPELLINGS["."].test(cell) || SPELLINGS[","].test(cell);
}

/**
 * Reads a number that is too small to have a thousands separator, so a point or a comma is its decimal mark.
 * Returns NaN for other text.
 */
export function smallNumber(cell: string | undefined): number {
  return readWith(".", (cell ?? "").replace(",", "."));
}

/**
 * Reads the numbers of one file. The decimal mark is learned from unambiguous numbers, and then applied to
 * ambiguous ones such as 1.234.
 */
export class NumberReader {
  #mark: Mark | undefined;

  learn({ cells }: Row): void {
    for (const cell of cells) {
      if (this.#mark) return;
      if (WHOLE.test(cell)) continue;
      const fitsPoint = SPELLINGS["."].test(cell);
      if (fitsPoint !== SPELLINGS[","].test(cell)) this.#mark = fitsPoint ? "." : ",";
    }
  }

  /** Reads the cells from index `start` on as pressures. */
  pressures(row: Row, start = 0): Float64Array {
    this.learn(row);
    const values = new Float64Array(Math.max(0, row.cells.length - start));
    for (let at = 0; at < values.length; at++) {
      const value = this.read(row, start + at);
      if (!(value >= 0 && value <= MAX_VALUE)) {
        throw fault(row, start + at, `is not a pressure from 0 to ${MAX_VALUE}; correct it`);
      }
      values[at] = Math.abs(value); // Some exports round a tiny negative value to "-0.00".
    }
    return values;
  }

  read(row: Row, column: number): number {
    const cell = row.cells[column] ?? "";
    if (WHOLE.test(cell)) return Number(cell);
    if (cell === "") throw fault(row, column, "is empty; write 0 where there is no pressure");
    const value = readWith(this.#mark ?? this.#assumeMark(row, column), cell);
    if (Number.isFinite(value)) return value;
    if (!Number.isNaN(value) || !isNumber(cell)) throw fault(row, column, "is not a number; correct it");
    throw fault(
      row,
      column,
      `does not use the decimal mark "${this.#mark}" of the numbers before it; use one mark throughout`,
    );
  }

  #assumeMark(row: Row, column: number): Mark {
    const cell = row.cells[column] ?? "";
    const [withPoint, withComma] = [readWith(".", cell), readWith(",", cell)];
    if (Object.is(withPoint, withComma)) return ".";
    if (Number.isNaN(withPoint) || Number.isNaN(withComma)) this.#mark = Number.isNaN(withPoint) ? "," : ".";
    // Programs that put commas or spaces between values write decimal points.
    else if (cell.includes(".") && (row.delimiter === "," || row.delimiter === " ")) this.#mark = ".";
    if (this.#mark) return this.#mark;
    throw fault(
      row,
      column,
      `may mean ${withPoint} or ${withComma}; save the file with commas between values, decimal points and no thousands separators`,
    );
  }
}

function fault(row: Row, column: number, reason: string): RecordingError {
  const cell = row.cells[column];
  return new RecordingError(`value ${column + 1}${cell ? `, ${quote(cell)},` : ""} ${reason}`, row.line);
}
