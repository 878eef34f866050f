import type { Grid } from "@sattel/protocol";
import type { Values } from "../../types.ts";
import { gridName } from "../facts.ts";
import { RecordingError, valueCount } from "../recording-error.ts";
import { fitsUint16, type NumberReader } from "../text/numbers.ts";

/** Collects an image that has one row on each line of the file. */
export class ImageRows {
  /** Widened when a value needs it. Allocating a wide array takes nearly as long as reading an image into it. */
  values: Uint16Array | Float64Array;
  readonly #grid: Grid;
  readonly line: number;
  #rows = 0;

  constructor(grid: Grid, line: number, isWide = false) {
    this.values = new (isWide ? Float64Array : Uint16Array)(grid.cols * grid.rows);
    this.#grid = grid;
    this.line = line;
  }

  get rows(): number {
    return this.#rows;
  }

  get isWide(): boolean {
    return this.values instanceof Float64Array;
  }

  get isWhole(): boolean {
    return this.#rows === this.#grid.rows;
  }

  add(row: Values, line: number): void {
    const { cols, rows } = this.#grid;
    if (this.isWhole) {
      throw new RecordingError(
        `the image from line ${this.line} already has its ${rows} rows; remove the extra one`,
        line,
      );
    }
    if (row.length !== cols) {
      throw new RecordingError(
        `it has ${valueCount(row)}, and a row of ${gridName(this.#grid)} has ${cols}; correct the line`,
        line,
      );
    }
    if (!this.isWide && !Array.prototype.every.call(row, fitsUint16))
      this.values = new Float64Array(this.values);
    this.values.set(row, this.#rows++ * cols);
  }

  /** Adds the row at `at` if it is plain. See `NumberReader.scan`. */
  scan(numbers: NumberReader, delimiter: string, bytes: Uint8Array, at: number): number {
    if (this.isWhole) return at;
    const start = this.#rows * this.#grid.cols;
    const next = numbers.scan(bytes, at, delimiter, this.values, start, start + this.#grid.cols);
    if (next > at) this.#rows++;
    return next;
  }

  requireWhole(line: number): void {
    if (this.isWhole) return;
    throw new RecordingError(
      `the image from line ${this.line} ends after ${this.#rows} of ${this.#grid.rows} rows; complete it or remove it`,
      line,
    );
  }
}
