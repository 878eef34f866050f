import { DEFAULT_GRID, type Grid } from "@sattel/protocol";
import type { Values } from "../../types.ts";
import type { Collector } from "../collector.ts";
import { cellCount, gridName, MAX_CELLS, MAX_GUESSED_COLS } from "../facts.ts";
import { ImageRows } from "../formats/image-rows.ts";
import { RecordingError, valueCount } from "../recording-error.ts";

export interface BlockRow {
  readonly values: Values;
  readonly line: number;
  /** The number of blank lines before the row, or infinity if a label comes before it. */
  readonly gap: number;
  readonly t?: number | undefined;
}

/** Stacks rows into images. If no grid is known, the first break between blocks gives the number of rows. */
export class Blocks {
  readonly #found: Collector;
  readonly #held: BlockRow[] = [];
  #image: ImageRows | undefined;
  #t: number | undefined;
  #seen = 0;
  /** True if nothing but blank lines gave the grid. */
  #isGuessed = false;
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

  end(lastLine: number, mayBeCut: boolean): void {
    const [first] = this.#held;
    if (first) {
      const fits = first.values.length === DEFAULT_GRID.cols && this.#held.length === DEFAULT_GRID.rows;
      if (!fits) throw unknownGrid(first, first.t === undefined ? this.#held.length : 0);
      this.#release(this.#found.useGrid(DEFAULT_GRID));
    }
    if (this.#image && mayBeCut && this.#found.count > 0) this.#found.leaveOutImage(this.#image.line);
    else this.#image?.requireWhole(lastLine);
    if (this.#isGuessed) this.#doubtGrid();
  }

  /** Blank lines may also part whole takes that have an image on each line. */
  #doubtGrid(): void {
    const { grid = DEFAULT_GRID, count, notices } = this.#found;
    const mayBeSquare =
      squareOf(grid.cols) && grid.cols !== grid.rows && gridName(grid) !== gridName(DEFAULT_GRID);
    if (count > 2 && !mayBeSquare) return;
    notices.set(
      "grid",
      `The grid of ${gridName(grid)} was guessed from ${count > 2 ? "the blank lines" : "one blank line"}. If each line is an image, give its \`grid\`.`,
    );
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
    this.#isGuessed = Number.isFinite(row.gap);
    return this.#found.useGrid({ cols, rows: this.#held.length }, row.line);
  }

  #release(grid: Grid): void {
    for (const row of this.#held.splice(0)) this.#stack(row, grid);
  }

  #stack(row: BlockRow, grid: Grid): void {
    if (this.#image || this.#found.count > 0) this.#checkBreak(row, grid);
    if (!this.#image) this.#t = row.t;
    this.#image ??= new ImageRows(grid, row.line);
    this.#image.add(row.values, row.line);
    if (!this.#image.isWhole) return;
    this.#found.add(this.#image.values, this.#t, this.#image.line);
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

function squareOf(cells: number): string | undefined {
  const side = Math.sqrt(cells);
  return side > 1 && Number.isInteger(side) ? gridName({ cols: side, rows: side }) : undefined;
}

/** `rows` is the number of lines in the whole file, if it is known. */
function unknownGrid({ values, line }: BlockRow, rows = 0): RecordingError {
  const square = squareOf(values.length);
  const offers = [
    ...(rows > 1 && rows <= MAX_GUESSED_COLS ? [`${values.length}x${rows} if the file is one image`] : []),
    ...(square ? [`${square} if each line is a square image`] : []),
  ];
  return new RecordingError(
    `it has ${valueCount(values)}, and the file does not give the number of columns and rows (only ${cellCount(DEFAULT_GRID)} values are assumed to be ${gridName(DEFAULT_GRID)}); give them with \`grid\`${offers.length > 0 ? `, such as ${offers.join(", or ")}` : ""}`,
    line,
  );
}
