import type { Collector } from "../collector.ts";
import { cellCount, MAX_CELLS } from "../facts.ts";
import { RecordingError, valueCount } from "../recording-error.ts";
import type { Line, LineReader } from "../text/lines.ts";
import { NumberReader, smallNumber } from "../text/numbers.ts";
import { type Row, rowOf } from "../text/row.ts";
import { Stopwatch } from "../text/times.ts";
import { millimetres, pitchFacts, rounded } from "./lengths.ts";

const SIZE = /Sensor size\W{1,9}([\d.,]{1,12}) ?x ?([\d.,]{1,12}) ?([a-z]+)/i;
const INTERVAL = /Time\/picture\W{1,9}([\d.,]{1,12}) ?(m?s)/i;
const PICTURE = /Pict-No\W{1,9}(\d+)/i;
const SUMMARY = /^\W*(MVP|MPP)\b|Pict-No.{0,20}\b(MVP|MPP)\b/;
const WHOLE = /^\d+$/;
/** The force of one unit of pressure on a square centimetre, for the units that the printed forces may reveal. */
const NEWTONS = { kPa: 0.1, "N/cm²": 1 };
/** The printed forces are rounded, so they are compared loosely, and only when they are large enough. */
const MAX_FORCE_ERROR = 0.2;
const MIN_FORCE_N = 1;

/** One row of a page: a stretch of a row of the plate. */
interface Strip {
  readonly row: number;
  readonly columns: readonly number[];
  readonly values: Float64Array;
}

interface Picture {
  readonly number: number;
  readonly line: number;
  readonly strips: Strip[];
  cells: number;
  force: number;
}

/**
 * novel's emed list: pages that print a window of the plate, with the plate's row and column numbers. A picture
 * may take several pages. The summary pages, MVP and MPP, are no pictures.
 */
export class EmedReader implements LineReader {
  readonly #found: Collector;
  readonly #numbers = new NumberReader();
  readonly #stopwatch = new Stopwatch();
  #picture: Picture | undefined;
  #isPicturePage = false;
  #heading: { columns: number[]; width: number; delimiter: string } | undefined;
  #corner: { col: number; row: number } | undefined;

  constructor(found: Collector) {
    this.#found = found;
    found.format = "emed";
  }

  read(line: Line): void {
    const row = rowOf(line, this.#heading?.delimiter);
    if (row.cells.length === 0) return;
    if (!WHOLE.test(row.cells[0] ?? "")) this.#readText(line.text(), row.line);
    else if (this.#isPicturePage && this.#picture) this.#readNumbers(row, this.#picture);
  }

  end(): void {
    const { grid, count } = this.#found;
    const picture = this.#picture;
    if (picture && grid && count > 0 && picture.cells < cellCount(grid))
      this.#found.leaveOutImage(picture.line);
    else this.#finishPicture();
  }

  #readText(text: string, line: number): void {
    if (/^\W*Page\b/i.test(text) || SUMMARY.test(text)) {
      this.#isPicturePage = false;
      return;
    }
    const [, across, along = "", unit = ""] = SIZE.exec(text) ?? [];
    if (across) {
      const size = { across: millimetres(across, unit, line), along: millimetres(along, unit, line) };
      this.#found.describe(pitchFacts(size), line);
    }
    const [, interval, per] = INTERVAL.exec(text) ?? [];
    if (interval && smallNumber(interval) !== 0)
      this.#found.describe({ rate_hz: rounded((per === "s" ? 1 : 1000) / smallNumber(interval)) }, line);
    const [, number] = PICTURE.exec(text) ?? [];
    if (number) this.#startPage(Number(number), line);
  }

  #startPage(number: number, line: number): void {
    if (number !== this.#picture?.number) {
      this.#finishPicture();
      this.#picture = { number, line, strips: [], cells: 0, force: 0 };
    }
    this.#isPicturePage = true;
    this.#heading = undefined;
  }

  #readNumbers(row: Row, picture: Picture): void {
    const { cells, delimiter, line } = row;
    if (!this.#heading) {
      const columns = cells.filter((cell) => WHOLE.test(cell)).map(Number);
      this.#heading = { columns, width: cells.length + 1, delimiter };
      return;
    }
    const { columns, width } = this.#heading;
    if (cells.length !== width)
      throw new RecordingError(
        `it has ${valueCount(cells)}, and the rows of this page have ${width}; correct it`,
        line,
      );
    const values = this.#numbers.pressures(row, 1, columns.length + 1);
    if (width > columns.length + 1) picture.force += this.#numbers.read(row, width - 1);
    picture.strips.push({ row: Number(cells[0]), columns, values });
    picture.cells += values.length;
    if (picture.cells > MAX_CELLS)
      throw new RecordingError(`the picture has more than ${MAX_CELLS} cells`, line);
  }

  #finishPicture(): void {
    const [found, picture] = [this.#found, this.#picture];
    if (!picture) return;
    const values = this.#assemble(picture);
    const { rate_hz: rate, unit = "kPa" } = found.facts;
    // The vendor's forces count every cell above 0.
    found.describe({ unit: this.#unitOf(values, picture.force) ?? unit, threshold: 0 }, picture.line);
    found.add(values, rate && this.#stopwatch.elapsed((picture.number * 1000) / rate), picture.line);
    this.#picture = undefined;
  }

  #assemble({ strips, cells, line }: Picture): Float64Array {
    const rowNumbers = new Set(strips.map(({ row }) => row));
    const columnNumbers = new Set(strips.flatMap(({ columns }) => columns));
    const fault = (): Error =>
      new RecordingError(
        "this picture lacks a row, or shows another part of the plate than the first; correct it, or export the file again",
        line,
      );
    if (cells === 0) throw fault();
    if (!this.#corner) this.#found.useGrid({ cols: columnNumbers.size, rows: rowNumbers.size }, line);
    this.#corner ??= { col: Math.min(...columnNumbers), row: Math.min(...rowNumbers) };
    const { cols = 0, rows = 0 } = this.#found.grid ?? {};
    const image = new Float64Array(cols * rows).fill(Number.NaN);
    for (const { row, columns, values } of strips) {
      for (const [at, column] of columns.entries()) {
        const col = column - this.#corner.col;
        if (col >= 0 && col < cols) image[(row - this.#corner.row) * cols + col] = values[at] as number;
      }
    }
    if (cells !== image.length || image.includes(Number.NaN)) throw fault();
    return image;
  }

  /** The file names no unit, but it prints forces. */
  #unitOf(values: Float64Array, force: number): string | undefined {
    const { pitch_mm: across = 0, row_pitch_mm: along = across } = this.#found.facts;
    if (force < MIN_FORCE_N) return undefined;
    const load = (values.reduce((sum, value) => sum + value, 0) * across * along) / 100;
    return Object.entries(NEWTONS).find(
      ([, newtons]) => Math.abs((load * newtons) / force - 1) < MAX_FORCE_ERROR,
    )?.[0];
  }
}
