import { MAX_VALUE } from "../facts.ts";
import { quote, RecordingError } from "../recording-error.ts";
import { afterLineEnd } from "./encoding.ts";
import type { Row } from "./row.ts";

type Mark = "." | ",";

const ZERO = 0x30;
/** Up to this many digits, dividing by a power of ten gives exactly what `Number` gives. */
const MAX_EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: MAX_EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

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

export function fitsUint16(value: number): boolean {
  return (value & 0xffff) === value;
}

export function isNumber(cell: string): boolean {
  return SPELLINGS["."].test(cell) || SPELLINGS[","].test(cell);
}

/** Whether the cell is meant as a number, even a damaged or a missing one. */
export function looksNumeric(cell: string): boolean {
  return /^(?:[+-]?(?:[.,]?\d[\d\s.,'’]*(?:e[+-]?\d+)?|nan|inf(?:inity)?)|n\/?a|null|none|#[a-z/0]+[!?]?|#+)$/i.test(
    cell,
  );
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
  readonly #noSensor: string | undefined;
  #mark: Mark | undefined;
  #scanned: { bytes: Uint8Array; view: DataView } | undefined;

  /** `noSensor` is a capital letter that is read as 0. */
  constructor(noSensor?: string) {
    this.#noSensor = noSensor;
  }

  learn({ cells }: Row): void {
    for (const cell of cells) {
      if (this.#mark) return;
      if (WHOLE.test(cell)) continue;
      const fitsPoint = SPELLINGS["."].test(cell);
      if (fitsPoint !== SPELLINGS[","].test(cell)) this.#mark = fitsPoint ? "." : ",";
    }
  }

  /** Reads the cells from index `start` up to `end` as pressures. */
  pressures(row: Row, start = 0, end: number = row.cells.length): Float64Array {
    this.learn(row);
    const values = new Float64Array(Math.max(0, end - start));
    for (let at = 0; at < values.length; at++) {
      const value = this.read(row, start + at);
      if (!(value >= 0 && value <= MAX_VALUE)) {
        throw fault(row, start + at, `is not a pressure from 0 to ${MAX_VALUE}; correct it`);
      }
      values[at] = Math.abs(value); // Some exports round a tiny negative value to "-0.00".
    }
    return values;
  }

  /**
   * Fills `values` from `start` up to `end` with the line at `from`, and returns where the next line starts. Returns
   * `from` unless the line has just that many plain numbers, so that `pressures` decides all else. `bytes` must
   * end with a line end, and those values must be 0.
   */
  scan(
    bytes: Uint8Array,
    from: number,
    delimiter: string,
    values: Uint16Array | Float64Array,
    start: number,
    end: number,
  ): number {
    const between = delimiter.charCodeAt(0);
    const mark = this.#mark && this.#mark !== delimiter ? this.#mark.charCodeAt(0) : -1;
    const noSensor = this.#noSensor?.charCodeAt(0) ?? -1;
    const isWide = values instanceof Float64Array;
    const twoZeros = twice(ZERO, between);
    const twoGaps = noSensor < 0 ? twoZeros : twice(noSensor, between);
    if (this.#scanned?.bytes !== bytes)
      this.#scanned = { bytes, view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length) };
    const { view } = this.#scanned;
    const { length } = bytes;
    let at = from;
    for (let cell = start; cell < end; cell++) {
      // Most cells of an export are empty, so those are passed two at a time.
      for (; cell + 2 < end && at + 4 <= length; cell += 2, at += 4) {
        const word = view.getInt32(at, true);
        if (word !== twoZeros && word !== twoGaps) break;
      }
      if (at >= length) return from;
      const first = at;
      let byte = bytes[at++] as number;
      let value = 0;
      if (byte === noSensor) {
        byte = bytes[at++] as number;
      } else {
        for (; (byte - ZERO) >>> 0 < 10; byte = bytes[at++] as number) value = value * 10 + byte - ZERO;
        if (at === first + 1) return from;
        if (byte === mark) {
          const point = at;
          for (byte = bytes[at++] as number; (byte - ZERO) >>> 0 < 10; byte = bytes[at++] as number)
            value = value * 10 + byte - ZERO;
          if (at === point + 1 || at - first - 2 > MAX_EXACT_DIGITS) return from;
          value /= POWERS_OF_TEN[at - point - 1] as number;
        }
        if (isWide ? value > MAX_VALUE : !fitsUint16(value)) return from;
      }
      if (value > 0) values[cell] = value;
      if (byte !== between) return cell === end - 1 ? Math.max(from, afterLineEnd(bytes, at - 1)) : from;
    }
    while (bytes[at] === between) at++;
    return Math.max(from, afterLineEnd(bytes, at));
  }

  read(row: Row, column: number): number {
    const cell = row.cells[column] ?? "";
    if (WHOLE.test(cell)) return Number(cell);
    if (cell.toUpperCase() === this.#noSensor) return 0;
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

/** A cell of one character and its delimiter, twice, as a little-endian word. */
function twice(cell: number, delimiter: number): number {
  const pair = cell | (delimiter << 8);
  return pair | (pair << 16);
}

function fault(row: Row, column: number, reason: string): RecordingError {
  const cell = row.cells[column];
  return new RecordingError(`value ${column + 1}${cell ? `, ${quote(cell)},` : ""} ${reason}`, row.line);
}
