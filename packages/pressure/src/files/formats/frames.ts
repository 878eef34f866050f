import type { Values } from "../../types.ts";
import type { Collector } from "../collector.ts";
import { checkedGrid } from "../facts.ts";
import { RecordingError } from "../recording-error.ts";
import type { LineReader } from "../text/lines.ts";
import { NumberReader } from "../text/numbers.ts";
import type { Row } from "../text/row.ts";
import { ImageRows } from "./image-rows.ts";

export interface Frame {
  readonly values: Values;
  readonly line: number;
}

/**
 * Collects the images of an export in which a label starts each block of rows. If no grid is known, the first
 * block gives it.
 */
export class Frames {
  readonly #found: Collector;
  readonly #numbers: NumberReader;
  readonly #held: Frame[] = [];
  #line: number | undefined;
  #image: ImageRows | undefined;
  #isWide = false;
  #delimiter: string | undefined;

  /** `noSensor` is the letter that stands for a position without a sensor. */
  constructor(found: Collector, noSensor?: string) {
    this.#found = found;
    this.#numbers = new NumberReader(noSensor);
  }

  get isOpen(): boolean {
    return this.#line !== undefined;
  }

  start(line: number): void {
    const { grid } = this.#found;
    this.#line = line;
    this.#image = grid && new ImageRows(grid, line, this.#isWide);
  }

  add(row: Row): void {
    const values = this.#numbers.pressures(row);
    this.#delimiter = row.delimiter;
    if (this.#image) this.#image.add(values, row.line);
    else checkedGrid({ cols: values.length, rows: this.#held.push({ values, line: row.line }) }, row.line);
  }

  /** Takes a row straight from the bytes if it is written like the one before. See `LineReader.scan`. */
  scan(bytes: Uint8Array, at: number): number {
    return this.#image && this.#delimiter ? this.#image.scan(this.#numbers, this.#delimiter, bytes, at) : at;
  }

  /** Closes the open frame, if there is one. */
  finish(line: number): Frame | undefined {
    const start = this.#line;
    if (start === undefined) return undefined;
    const image = this.#image ?? this.#firstImage(start);
    image.requireWhole(line);
    this.#isWide = image.isWide;
    this.#line = this.#image = undefined;
    return { values: image.values, line: start };
  }

  /** Like `finish`, but a frame that the end of the file cuts short is left out, unless it is the only one. */
  finishLast(line: number, isOnly: boolean = this.#found.count === 0): Frame | undefined {
    if (isOnly || this.#line === undefined || this.#image?.isWhole) return this.finish(line);
    this.#found.leaveOutImage(this.#line);
    return undefined;
  }

  #firstImage(line: number): ImageRows {
    const rows = this.#held.splice(0);
    const cols = rows[0]?.values.length;
    if (!cols) throw new RecordingError("no values follow this frame's label; restore or remove it", line);
    const image = new ImageRows(this.#found.useGrid({ cols, rows: rows.length }, line), line);
    for (const row of rows) image.add(row.values, row.line);
    return image;
  }
}

/** Leaves out a last line that has no line end and cannot be read, as an interrupted copy leaves it. */
export function allowingCut(reader: LineReader, found: Collector): LineReader {
  return {
    scan: reader.scan?.bind(reader),
    end: (lastLine) => reader.end(lastLine),
    read(line) {
      try {
        reader.read(line);
      } catch (error) {
        if (line.ended || !(error instanceof RecordingError)) throw error;
        found.leaveOutLine(line.number);
      }
    },
  };
}
