import { DEFAULT_GRID, type Grid } from "@sattel/protocol";
import type { Values } from "../../types.ts";
import type { Collector } from "../collector.ts";
import { gridName, MAX_CELLS } from "../facts.ts";
import { RecordingError, valueCount } from "../recording-error.ts";
import { ImageRows } from "./image-rows.ts";

/** A line with more values is taken for a whole image, unless a grid says otherwise. */
const MAX_GUESSED_COLS = 128;
const DEFAULT_CELLS = DEFAULT_GRID.cols * DEFAULT_GRID.rows;

export interface BlockRow {
  readonly values: Values;
  readonly line: number;
  /** The number of blank lines before the row, or infinity if a label comes before it. */
  readonly gap: number;
}

/** Stacks rows into images. If no grid is known, the first break between blocks gives the number of rows. */
export class Blocks {
  readonly #found: Collector;
  readonly #held: BlockRow[] = [];
  #image: ImageRows | undefined;
  #seen = 0;
  /** Some programs put a blank line after every row. Only a wider gap is a break. */
  #rowGap = Number.POSITIVE_INFINITY;
  #hasBreaks = false;
  #oddBreakAt: number | undefined;

  constructor(found: Collector) {
    this.#found = found;
  }

  add(row: BlockRow): void {
    if (this.#seen++ > 0) this.#rowGap = Math.min(this.#rowGap, row.gap);
    const grid = this.#found.grid ?? this.#learnGrid(row);
    if (!grid) return void this.#held.push(row);
    this.#release(grid);
    this.#stack(row, grid);
  }

  end(lastLine: number): void {
    const [first] = this.#held;
    if (first) {
      const fits = first.values.length === DEFAULT_GRID.cols && this.#held.length === DEFAULT_GRID.rows;
      if (!fits) throw unknownGrid(first);
      this.#release(this.#found.useGrid(DEFAULT_GRID));
    }
    this.#image?.requireWhole(lastLine);
  }

  #learnGrid(row: BlockRow): Grid | undefined {
    const [first = row] = this.#held;
    const cols = first.values.length;
    if (cols > MAX_GUESSED_COLS || this.#held.length * cols > MAX_CELLS) throw unknownGrid(first);
    if (row.values.length !== cols) {
      throw new RecordingError(
        `it has ${valueCount(row.values)}, and line ${first.line} has ${cols}; correct or remove one of them`,
        row.line,
      );
    }
    if (row.gap <= this.#rowGap) return undefined;
    return this.#found.useGrid({ cols, rows: this.#held.length }, row.line);
  }

  #release(grid: Grid): void {
    for (const row of this.#held.splice(0)) this.#stack(row, grid);
  }

  #stack(row: BlockRow, grid: Grid): void {
    if (this.#image || this.#found.count > 0) this.#checkBreak(row, grid);
    this.#image ??= new ImageRows(grid, row.line);
    this.#image.add(row.values, row.line);
    if (!this.#image.isWhole) return;
    this.#found.add(this.#image.values);
    this.#image = undefined;
  }

  /**
   * A missing row or a wrong grid would shift every later image, so it is an error. A stray blank line is
   * not.
   */
  #checkBreak({ gap, line }: BlockRow, grid: Grid): void {
    const isBreak = gap > this.#rowGap;
    const at = this.#image?.rows ?? 0;
    const isAmiss = at === 0 ? this.#hasBreaks && !isBreak : isBreak && at === this.#oddBreakAt;
    if (isAmiss) {
      throw new RecordingError(
        `the blank lines up to here do not divide the rows into ${gridName(grid)} images; look for a missing row or a stray blank line, or give the right \`grid\``,
        line,
      );
    }
    this.#hasBreaks ||= isBreak;
    if (isBreak && at > 0) this.#oddBreakAt = at;
  }
}

function unknownGrid({ values, line }: BlockRow): RecordingError {
  return new RecordingError(
    `it has ${valueCount(values)}, and the file does not give the number of columns and rows (only ${DEFAULT_CELLS} values are assumed to be ${gridName(DEFAULT_GRID)}); give them with \`grid\``,
    line,
  );
}
