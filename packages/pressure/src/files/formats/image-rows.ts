import type { Grid } from "@sattel/protocol";
import type { Values } from "../../types.ts";
import { gridName } from "../facts.ts";
import { RecordingError, valueCount } from "../recording-error.ts";

/** Collects an image that has one row on each line of the file. */
export class ImageRows {
  readonly values: Float64Array;
  readonly #grid: Grid;
  readonly #line: number;
  #rows = 0;

  constructor(grid: Grid, line: number) {
    this.values = new Float64Array(grid.cols * grid.rows);
    this.#grid = grid;
    this.#line = line;
  }

  get rows(): number {
    return this.#rows;
  }

  get isWhole(): boolean {
    return this.#rows === this.#grid.rows;
  }

  add(row: Values, line: number): void {
    const { cols, rows } = this.#grid;
    if (this.isWhole) {
      throw new RecordingError(
        `the image from line ${this.#line} already has its ${rows} rows; remove the extra one`,
        line,
      );
    }
    if (row.length !== cols) {
      throw new RecordingError(
        `it has ${valueCount(row)}, and a row of ${gridName(this.#grid)} has ${cols}; correct the line`,
        line,
      );
    }
    this.values.set(row, this.#rows++ * cols);
  }

  requireWhole(line: number): void {
    if (this.isWhole) return;
    throw new RecordingError(
      `the image from line ${this.#line} ends after ${this.#rows} of ${this.#grid.rows} rows; complete it or remove it`,
      line,
    );
  }
}
