import type { Collector } from "../collector.ts";
import type { Facts } from "../facts.ts";
import { quote, RecordingError } from "../recording-error.ts";
import type { Line, LineReader } from "../text/lines.ts";
import { NumberReader, smallNumber } from "../text/numbers.ts";
import { type Row, rowOf } from "../text/row.ts";
import { ImageRows } from "./image-rows.ts";
import { millimetres, pitchFacts, rounded } from "./lengths.ts";

/** Tekscan writes this for a position that has no sensor. */
const NO_SENSOR = "B";
/** No real length is this long. The limit keeps the pattern from backtracking over a huge line. */
const MAX_LENGTH_CHARACTERS = 80;

/** Tekscan's ASCII export: `KEY value` lines up to `ASCII_DATA @@`, then a `Frame` line and a block for each image. */
export class TekscanReader implements LineReader {
  readonly #found: Collector;
  readonly #numbers = new NumberReader();
  readonly #spacing: { across?: number; along?: number } = {};
  #inHeader = true;
  #frame: { image: ImageRows; t: number | undefined; line: number } | undefined;
  #firstSeconds: number | undefined;

  constructor(found: Collector) {
    this.#found = found;
    found.format = "tekscan";
  }

  read(line: Line): void {
    const row = rowOf(line);
    const [first] = row.cells;
    if (first === undefined) return;
    if (this.#inHeader) this.#readHeader(row);
    else if (/^frame\b/i.test(first)) this.#startFrame(row);
    else if (first === "@@") this.end(row.line);
    else if (this.#frame) this.#frame.image.add(this.#pressures(row), row.line);
    else
      throw new RecordingError(
        `a "Frame" line should come before ${quote(line.text())}; restore it`,
        row.line,
      );
  }

  end(line: number): void {
    if (this.#inHeader)
      throw new RecordingError('the header has no "ASCII_DATA @@" line; export the file again', line);
    if (!this.#frame) return;
    this.#frame.image.requireWhole(line);
    this.#found.add(this.#frame.image.values, this.#frame.t, this.#frame.line);
    this.#frame = undefined;
  }

  #readHeader({ cells, delimiter, line }: Row): void {
    const [, key = "", value = ""] = /^(\w+)[\s,;|]*(.*)$/s.exec(cells.join(delimiter)) ?? [];
    const name = key.toUpperCase();
    if (name === "COL_SPACING") this.#spacing.across = spacing(value, line);
    if (name === "ROW_SPACING") this.#spacing.along = spacing(value, line);
    this.#inHeader = name !== "ASCII_DATA";
    this.#found.describe(this.#inHeader ? headerFacts(name, value) : pitchFacts(this.#spacing), line);
  }

  #startFrame({ cells, delimiter, line }: Row): void {
    this.end(line);
    const { grid } = this.#found;
    if (!grid) throw new RecordingError("the header gives no ROWS and COLS; give them with `grid`", line);
    const seconds = delimiter === " " ? Number.NaN : smallNumber(cells[1]);
    if (this.#found.count === 0 && Number.isFinite(seconds)) this.#firstSeconds = seconds;
    const t = this.#firstSeconds === undefined ? undefined : rounded((seconds - this.#firstSeconds) * 1000);
    if (t !== undefined && !Number.isFinite(t)) {
      throw new RecordingError(
        `the frame's time, ${quote(cells[1] ?? "")}, is not in seconds; correct it`,
        line,
      );
    }
    this.#frame = { image: new ImageRows(grid, line), t, line };
  }

  #pressures(row: Row): Float64Array {
    const cells = row.cells.map((cell) => (cell.toUpperCase() === NO_SENSOR ? "0" : cell));
    return this.#numbers.pressures({ ...row, cells });
  }
}

function headerFacts(key: string, value: string): Facts {
  const number = smallNumber(value);
  if (key === "ROWS") return { n_rows: number };
  if (key === "COLS") return { n_cols: number };
  if (key === "SECONDS_PER_FRAME" && number !== 0) return { rate_hz: rounded(1 / number) };
  return key === "UNITS" && !/^(raw)?$/i.test(value) ? { unit: value } : {};
}

function spacing(text: string, line: number): number {
  const [, amount = text, unit = ""] =
    /^([\d.,]+?)[\s,;|]*([a-z]+)$/i.exec(text.slice(0, MAX_LENGTH_CHARACTERS)) ?? [];
  return millimetres(amount, unit, line);
}
