import type { Grid } from "@sattel/protocol";
import type { Collector } from "../collector.ts";
import { checkVersion, FORMAT_NAME, gridName, isFact } from "../facts.ts";
import { quote, RecordingError, valueCount } from "../recording-error.ts";
import type { Line, LineReader } from "../text/lines.ts";
import { isNumber, NumberReader, smallNumber } from "../text/numbers.ts";
import { type Row, rowOf } from "../text/row.ts";

/** A row whose value, 0.5, shows the decimal mark after a spreadsheet has saved the file. */
export const HALF_KEY = "one_half";
const LEADING_COLUMNS = ["frame", "t_ms"];
const OTHER_KEYS = new Set(["label", HALF_KEY]);

export function columnNames({ cols, rows }: Grid): string[] {
  const cells = Array.from({ length: cols * rows }, (_, at) => `r${Math.floor(at / cols)}c${at % cols}`);
  return [...LEADING_COLUMNS, ...cells];
}

/** Our own CSV: a `key,value` row for each fact, a row of column names, and a row for each image. */
export class CsvReader implements LineReader {
  readonly #found: Collector;
  readonly #numbers = new NumberReader();
  #hasBegun = false;
  /** Set once the row of column names has been read. */
  #grid: Grid | undefined;

  constructor(found: Collector) {
    this.#found = found;
    found.format = "csv";
  }

  read(line: Line): void {
    const row = rowOf(line);
    const key = row.cells[0]?.toLowerCase();
    if (key === undefined) return;
    if (this.#grid) this.#readImage(row, this.#grid);
    else if (key === FORMAT_NAME) this.#begin(row);
    else if (key === LEADING_COLUMNS[0] && this.#hasBegun) this.#readColumnNames(row);
    else if (this.#hasBegun) this.#readFact(key, row);
  }

  end(): void {}

  #begin({ cells, line }: Row): void {
    checkVersion(smallNumber(cells[1]), line);
    this.#hasBegun = true;
  }

  #readFact(key: string, row: Row): void {
    const [, text] = row.cells;
    if (key === HALF_KEY) this.#numbers.learn(row);
    if (isFact(key) && text !== undefined) {
      this.#found.describe({ [key]: this.#factValue(key, text, row) }, row.line);
    } else if (!isFact(key) && !OTHER_KEYS.has(key)) {
      const fix = isNumber(key) ? "restore the row of column names above it" : "correct or remove the row";
      throw new RecordingError(`${quote(key)} is not a key of this format; ${fix}`, row.line);
    }
  }

  #factValue(key: string, text: string, row: Row): unknown {
    if (key === "unit") return text.replace(/^'/, "");
    if (row.cells.length > 2) throw new RecordingError(`${key} has more than one value; keep one`, row.line);
    // The flag is written as 1 or 0, because spreadsheets translate the words true and false.
    if (key === "simulated") return [false, true][smallNumber(text)] ?? text;
    return this.#numbers.read(row, 1);
  }

  #readColumnNames({ cells, line }: Row): void {
    const { grid } = this.#found;
    if (!grid) throw new RecordingError("n_cols and n_rows are missing above; give them with `grid`", line);
    const names = columnNames(grid);
    const amiss = names.findIndex((name, at) => name !== cells[at]?.toLowerCase());
    if (amiss >= 0) {
      throw new RecordingError(
        `column ${amiss + 1} should be ${names[amiss]}; restore the columns' order`,
        line,
      );
    }
    if (cells.length > names.length) {
      throw new RecordingError(
        `the columns after ${names.at(-1)} are not part of the format; remove them`,
        line,
      );
    }
    this.#grid = grid;
  }

  #readImage(row: Row, grid: Grid): void {
    const expected = LEADING_COLUMNS.length + grid.cols * grid.rows;
    if (row.cells.length !== expected) {
      throw new RecordingError(
        `it has ${valueCount(row.cells)}, and a ${gridName(grid)} image with its number and time has ${expected}; correct or remove the line`,
        row.line,
      );
    }
    const values = this.#numbers.pressures(row, LEADING_COLUMNS.length);
    this.#numbers.read(row, 0); // Rejects a row of totals, which has a word in place of the frame number.
    this.#found.add(values, row.cells[1] === "" ? undefined : this.#numbers.read(row, 1), row.line);
  }
}
