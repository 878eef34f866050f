import type { ImageValues } from "../../messages.ts";
import type { MatProfile, TextSamples } from "../../profile/profile.ts";
import { ProfileError } from "../../profile/profile-error.ts";
import { holdsAt } from "../bytes.ts";
import { type DropReason, type Scan, VariableFormat } from "../frame-format.ts";
import { narrowed } from "../samples.ts";
import { sampleRange } from "../value-map.ts";
import { sentCount, sentGrid } from "../wiring.ts";
import { type Template, TextCursor } from "./text-cursor.ts";

/** The digits of the largest 32-bit value. */
const MAX_DIGITS = 10;
/** The room allowed for a skipped column or a `{number}`, which is enough for a full time stamp. */
const MAX_SKIPPED_BYTES = 40;
/** Only for estimating how many images were lost before the first one is seen. */
const USUAL_DIGITS = 3;
const ANY_NUMBER = "{number}";
const ROW_NUMBER = "{row}";

/** The text around the values of one line. */
interface LineTemplate {
  readonly before: Template;
  readonly after: Template;
  /** The first fixed text of `after`. */
  readonly ending: Uint8Array;
}

/** A frame that is decimal numbers: one line, or with `rows` several. */
export class TextFormat extends VariableFormat {
  readonly maxSize: number;
  readonly usualSize: number;
  readonly marked: boolean;
  readonly closed = true;
  readonly prefix: Uint8Array;
  readonly lineEnd: Uint8Array;
  override readonly opener: Uint8Array | undefined;
  readonly #text: TextSamples;
  readonly #separator: Uint8Array;
  readonly #lines: readonly LineTemplate[];
  readonly #perLine: number;
  readonly #range: readonly [number, number];
  readonly #values: Uint32Array;

  constructor(profile: MatProfile, text: TextSamples) {
    super();
    const { rows, prefix, lineEnd, skipLeading = 0, skipTrailing = 0 } = text;
    const count = sentCount(profile);
    this.#text = text;
    this.#values = new Uint32Array(count);
    this.#range = sampleRange(text);
    this.#perLine = rows ? (rows.values ?? sentGrid(profile).cols) : count;
    if (count % this.#perLine !== 0) throw new ProfileError("samples.rows.values", `must divide ${count}`);
    const lineCount = count / this.#perLine;
    this.#lines = Array.from({ length: lineCount }, (_, i) => lineOf(text, i, lineCount));
    this.prefix = utf8(prefix);
    this.lineEnd = utf8(lineEnd);
    this.#separator = utf8(text.separator);

    const { start = "", end = lineEnd } = rows ?? {};
    const labelled = rows ? /\S/.test(start) || prefix.includes(ROW_NUMBER) : prefix !== "";
    this.opener = labelled ? undefined : utf8(end.split(ANY_NUMBER).at(-1) ?? "");
    this.marked = lineCount === 1 || labelled || start !== "" || !lineEnd.endsWith(end);

    const skipped = (skipLeading + skipTrailing) * lineCount;
    const parts = this.#lines.flatMap(({ before, after }) => [...before, ...after]);
    const fixed = parts.reduce((total, part) => total + (part?.length ?? MAX_SKIPPED_BYTES), 0);
    const punctuation = fixed + (count + skipped) * this.#separator.length;
    const longest = Math.max(text.width ?? 0, MAX_DIGITS + (text.signed ? 1 : 0));
    this.maxSize = punctuation + count * longest + skipped * MAX_SKIPPED_BYTES;
    this.usualSize = punctuation + (count + skipped) * (text.width ?? USUAL_DIGITS);
  }

  override isComplete(bytes: Uint8Array, length: number): boolean {
    if (this.#text.rows) return super.isComplete(bytes, length);
    return holdsAt(bytes, this.lineEnd, length - this.lineEnd.length);
  }

  scan(bytes: Uint8Array, start: number, end: number): Scan {
    const cursor = new TextCursor(bytes, start, Math.min(end, start + this.maxSize));
    for (const [i, line] of this.#lines.entries()) {
      const fault = this.#readLine(cursor, line, i * this.#perLine);
      if (!fault) continue;
      if (!cursor.ranOut) return fault;
      // Each value that is still to come takes a digit at least.
      const least = end - start + 1 + (this.#lines.length - 1 - i) * this.#perLine;
      return least > this.maxSize ? "length" : least;
    }
    return { length: cursor.at - start, samples: narrowed(this.#values) };
  }

  mayStartAt(bytes: Uint8Array, start: number): boolean {
    return !this.opener || holdsAt(bytes, this.opener, start - this.opener.length);
  }

  write(samples: ImageValues, counter: number): Uint8Array {
    const { separator, skipLeading = 0, skipTrailing = 0 } = this.#text;
    const decoder = new TextDecoder();
    const filled = (template: Template): string =>
      template.map((part) => (part ? decoder.decode(part) : counter)).join("");
    const lines = this.#lines.map(({ before, after }, i) => {
      const values = samples.subarray(i * this.#perLine, (i + 1) * this.#perLine);
      const columns = Array.from(values, (bits) => padded(bits, this.#text)).join(separator);
      const [leading, trailing] = [`0${separator}`.repeat(skipLeading), `${separator}0`.repeat(skipTrailing)];
      return filled(before) + leading + columns + trailing + filled(after);
    });
    return utf8(lines.join(""));
  }

  /** Where the last prefix in the line starts, or 0. What is before it is left from an earlier line. */
  lastStart(line: Uint8Array): number {
    if (this.prefix.length === 0) return 0;
    let at = line.length - this.prefix.length;
    while (at > 0 && !holdsAt(line, this.prefix, at)) at--;
    return Math.max(at, 0);
  }

  #readLine(
    cursor: TextCursor,
    { before, after, ending }: LineTemplate,
    first: number,
  ): DropReason | undefined {
    const { skipLeading = 0, skipTrailing = 0, signed = false, width = 0 } = this.#text;
    const separator = this.#separator;
    const limit = separator.length === 0 ? width : Number.POSITIVE_INFINITY;
    const [least, most] = this.#range;
    if (!cursor.takeTemplate(before)) return "marker";
    for (let i = -skipLeading; i < this.#perLine + skipTrailing; i++) {
      const from = cursor.at;
      if (i === -skipLeading || cursor.take(separator)) {
        if (i < 0 || i >= this.#perLine) {
          cursor.skipColumn(separator, ending);
          continue;
        }
        const value = cursor.takeInteger(signed, width, limit);
        this.#values[first + i] = value;
        if (value >= least && value <= most) continue;
      }
      cursor.at = from;
      return cursor.sees(ending) ? "length" : "text";
    }
    if (cursor.takeTemplate(after)) return undefined;
    return cursor.sees(separator) ? "length" : "text";
  }
}

function lineOf(
  { rows, prefix, separator, trailingSeparator, lineEnd }: TextSamples,
  i: number,
  count: number,
): LineTemplate {
  const { start = "", end = lineEnd, first = 0 } = rows ?? {};
  const template = (text: string): Template => {
    const parts = rows ? text.replaceAll(ROW_NUMBER, `${first + i}`).split(ANY_NUMBER) : [text];
    return parts.flatMap((part, n) => (n === 0 ? [utf8(part)] : [null, utf8(part)]));
  };
  const after = template((trailingSeparator ? separator : "") + (i === count - 1 ? end : lineEnd));
  return { before: template((i === 0 ? start : "") + prefix), after, ending: after[0] as Uint8Array };
}

function padded(bits: number, { signed, width = 0, padding }: TextSamples): string {
  const value = signed ? bits | 0 : bits;
  if (padding === "after") return `${value}`.padEnd(width);
  if (padding !== "zeros") return `${value}`.padStart(width);
  return value < 0 ? `-${`${-value}`.padStart(width - 1, "0")}` : `${value}`.padStart(width, "0");
}

function utf8(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}
