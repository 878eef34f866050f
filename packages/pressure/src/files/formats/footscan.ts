import type { Collector } from "../collector.ts";
import { quote, RecordingError } from "../recording-error.ts";
import type { Line, LineReader } from "../text/lines.ts";
import { isNumber, smallNumber } from "../text/numbers.ts";
import { type Row, rowOf } from "../text/row.ts";
import { Stopwatch } from "../text/times.ts";
import { type Frame, Frames } from "./frames.ts";

export const FOOTSCAN_LABEL: RegExp = /^[ \t\u00a0",;|]{0,20}Frame (\d+) ?\(([\d.,]{1,20}) ?ms\)/im;

/**
 * A footscan roll-off: for each foot a rectangle, then a label with a time and a block for each image. Each
 * foot counts as a sensor.
 */
export class FootscanReader implements LineReader {
  readonly #found: Collector;
  readonly #frames: Frames;
  readonly #stopwatch = new Stopwatch();
  #size: { n_cols?: number; n_rows?: number } = {};
  /** The side of the rectangle whose number is on the next line. */
  #side: "n_cols" | "n_rows" | undefined;
  /** The title gives a rate for each foot. */
  readonly #rates = new Set<number>();
  #foot = 0;
  #lastNumber = Number.POSITIVE_INFINITY;
  #t = 0;

  constructor(found: Collector) {
    this.#found = found;
    this.#frames = new Frames(found);
    found.format = "footscan";
  }

  scan(bytes: Uint8Array, at: number): number {
    return this.#frames.scan(bytes, at);
  }

  read(line: Line): void {
    const [, number, time = ""] = FOOTSCAN_LABEL.exec(line.text()) ?? [];
    const row = rowOf(line);
    const [first] = row.cells;
    if (number) this.#startFrame(Number(number), time, line.number);
    else if (first !== undefined && isNumber(first)) this.#readNumbers(row);
    else if (first !== undefined) this.#readText(row);
  }

  end(line: number): void {
    this.#add(this.#frames.finishLast(line));
    this.#found.requireSensor();
  }

  #readNumbers(row: Row): void {
    if (this.#frames.isOpen) this.#frames.add(row);
    else if (this.#side) this.#size[this.#side] = smallNumber(row.cells[0]);
    this.#side = undefined;
  }

  #readText({ cells, line }: Row): void {
    this.#add(this.#frames.finish(line));
    const [, rate] = /scanning speed\D{1,40}(\d+(?:[.,]\d+)?)/i.exec(cells.join(" ")) ?? [];
    if (smallNumber(rate) > 0 && this.#rates.size < 2) this.#rates.add(smallNumber(rate));
    const [, side, size] = /^rectangle (width|height)\D*(\d*)/i.exec(cells.join(" ")) ?? [];
    this.#side = side ? (side.toLowerCase() === "width" ? "n_cols" : "n_rows") : undefined;
    if (this.#side && size) this.#size[this.#side] = Number(size);
  }

  #startFrame(number: number, time: string, line: number): void {
    const found = this.#found;
    this.#add(this.#frames.finish(line));
    if (number < this.#lastNumber) {
      found.sensors = ++this.#foot;
      const rate = this.#rates.size === 1 ? [...this.#rates][0] : undefined;
      if (this.#foot === found.sensor) found.describe({ ...this.#size, rate_hz: rate }, line);
      this.#size = {};
    }
    this.#lastNumber = number;
    if (this.#foot !== found.sensor) return;
    this.#t = this.#stopwatch.elapsed(smallNumber(time));
    if (!Number.isFinite(this.#t))
      throw new RecordingError(`the frame's time, ${quote(time)}, is not a number; correct it`, line);
    this.#frames.start(line);
  }

  #add(frame: Frame | undefined): void {
    if (frame) this.#found.add(frame.values, this.#t, frame.line);
  }
}
