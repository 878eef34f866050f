import type { Collector } from "../collector.ts";
import type { Facts } from "../facts.ts";
import { quote, RecordingError } from "../recording-error.ts";
import type { Line, LineReader } from "../text/lines.ts";
import { smallNumber } from "../text/numbers.ts";
import { type Row, rowOf } from "../text/row.ts";
import { Stopwatch } from "../text/times.ts";
import { type Frame, Frames } from "./frames.ts";
import { millimetres, pitchFacts, rounded } from "./lengths.ts";

/** Tekscan writes this for a position that has no sensor. */
const NO_SENSOR = "B";
/** No real measure is this long. The limit keeps the pattern from backtracking over a huge line. */
const MAX_MEASURE_CHARACTERS = 80;
/** The keys that are used once the whole header is known. */
const KEPT_KEYS = ["UNITS", "NOISE_THRESHOLD", "SATURATION_PRESSURE", "START_FRAME", "END_FRAME"];
/** What follows `COMMENTS:` is free text up to one of these lines. */
const AFTER_COMMENTS = /^(START_FRAME[\s,;|]+\d+|UNITS[\s,;|]+\S+|ASCII_DATA\W*)$/;
/** A frame's label as Tekscan writes it, with its number and perhaps its time in seconds. */
const PLAIN_LABEL = /^Frame (\d+)(?:, (\d+(?:\.\d+)?),|$)/;

/** Tekscan's ASCII export: `KEY value` lines up to `ASCII_DATA @@`, then a `Frame` line and a block for each image. */
export class TekscanReader implements LineReader {
  readonly #found: Collector;
  readonly #frames: Frames;
  readonly #stopwatch = new Stopwatch();
  readonly #spacing: { across?: number; along?: number } = {};
  readonly #header = new Map<string, string>();
  #part: "header" | "comments" | "frames" = "header";
  /** What the times come from. The first frame decides. */
  #timing: "seconds" | "numbers" | "none" | undefined;
  #t: number | undefined;

  constructor(found: Collector) {
    this.#found = found;
    this.#frames = new Frames(found, NO_SENSOR);
    found.format = "tekscan";
  }

  scan(bytes: Uint8Array, at: number): number {
    return this.#frames.scan(bytes, at);
  }

  read(line: Line): void {
    const inHeader = this.#part === "header" || this.#part === "comments";
    const label = inHeader ? null : PLAIN_LABEL.exec(line.text());
    if (label) this.#startFrame(Number(label[1]), label[2], line.number);
    else if (inHeader) this.#readHeader(rowOf(line));
    else this.#readRow(rowOf(line), line);
  }

  end(line: number): void {
    if (this.#part === "header" || this.#part === "comments")
      throw new RecordingError('the header has no "ASCII_DATA @@" line; export the file again', line);
    this.#add(this.#frames.finishLast(line));
    const [first, last] = ["START_FRAME", "END_FRAME"].map((key) => smallNumber(this.#header.get(key)));
    this.#found.expect(Number(last) - Number(first) + 1);
  }

  #readHeader({ cells, delimiter, line }: Row): void {
    const text = cells.join(delimiter);
    if (this.#part === "comments" && !AFTER_COMMENTS.test(text)) return;
    const [, key = "", value = ""] = /^(\w+)[\s,;|]*(.*)$/s.exec(text) ?? [];
    const name = key.toUpperCase();
    if (KEPT_KEYS.includes(name)) this.#header.set(name, value);
    if (name === "COL_SPACING") this.#spacing.across = millimetres(...measure(value), line);
    if (name === "ROW_SPACING") this.#spacing.along = millimetres(...measure(value), line);
    if (name === "COMMENTS") this.#part = "comments";
    if (name === "START_FRAME") this.#part = "header";
    this.#found.describe(headerFacts(name, value), line);
    if (name !== "ASCII_DATA") return;
    this.#part = "frames";
    this.#found.describe({ ...pitchFacts(this.#spacing), ...rangeFacts(this.#header) }, line);
  }

  #readRow(row: Row, line: Line): void {
    const [first, second] = row.cells;
    if (first === undefined) return;
    if (/^frame\b/i.test(first)) {
      const isSpaced = row.delimiter === " ";
      const number = smallNumber(isSpaced ? second : first.slice("frame".length).trim());
      this.#startFrame(number, isSpaced ? undefined : second, row.line);
    } else if (first === "@@") {
      this.#add(this.#frames.finish(row.line));
    } else if (this.#frames.isOpen) {
      this.#frames.add(row);
    } else {
      throw new RecordingError(
        `a "Frame" line should come before ${quote(line.text())}; restore it`,
        row.line,
      );
    }
  }

  #startFrame(number: number, time: string | undefined, line: number): void {
    this.#add(this.#frames.finish(line));
    if (!this.#found.grid)
      throw new RecordingError("the header gives no ROWS and COLS; give them with `grid`", line);
    const seconds = smallNumber(time);
    const byNumber = number / (this.#found.facts.rate_hz ?? Number.NaN);
    this.#timing ??= Number.isFinite(seconds) ? "seconds" : Number.isFinite(byNumber) ? "numbers" : "none";
    if (this.#timing !== "none") {
      this.#t = this.#stopwatch.elapsed((this.#timing === "seconds" ? seconds : byNumber) * 1000);
      if (!Number.isFinite(this.#t)) {
        const fault =
          this.#timing === "seconds" ? `time, ${quote(time ?? "")}, is not in seconds` : "number is missing";
        throw new RecordingError(`the frame's ${fault}; correct it`, line);
      }
    }
    this.#frames.start(line);
  }

  #add(frame: Frame | undefined): void {
    if (frame) this.#found.add(frame.values, this.#t, frame.line);
  }
}

function headerFacts(key: string, value: string): Facts {
  const number = smallNumber(value);
  if (key === "ROWS") return { n_rows: number };
  if (key === "COLS") return { n_cols: number };
  return key === "SECONDS_PER_FRAME" && number !== 0 ? { rate_hz: rounded(1 / number) } : {};
}

/**
 * Tekscan has already set raw counts up to its noise threshold to 0. In a calibrated export that count cannot be
 * converted, so there every value above 0 is a load.
 */
function rangeFacts(header: ReadonlyMap<string, string>): Facts {
  const unit = header.get("UNITS")?.replace(/^raw$/i, "") || undefined;
  const floor = smallNumber(header.get("NOISE_THRESHOLD"));
  const [amount, ceilingUnit] = measure(header.get("SATURATION_PRESSURE") ?? "");
  const ceiling = smallNumber(amount);
  const isSameUnit = [unit?.toLowerCase() ?? "raw", unit && ""].includes(ceilingUnit.toLowerCase());
  return {
    unit,
    threshold: floor > 0 ? (unit ? 0 : floor) : undefined,
    saturation: ceiling > 0 && isSameUnit ? ceiling : undefined,
  };
}

function measure(text: string): [amount: string, unit: string] {
  const [, amount = text, unit = ""] =
    /^([\d.,]+?)[\s,;|]*([a-z]\S*)(?:\s+\(.*)?$/i.exec(text.slice(0, MAX_MEASURE_CHARACTERS)) ?? [];
  return [amount, unit];
}
