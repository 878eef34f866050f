import type { ImageValues } from "../messages.ts";
import type { MatProfile, TextSamples } from "../profile/profile.ts";
import { holdsAt } from "./bytes.ts";
import type { DropReason, FrameFormat } from "./frame-format.ts";

export const MAX_TEXT_SAMPLE = 0xffff_ffff;
const MAX_DIGITS = 10;
const MAX_SKIPPED_BYTES = 40;
const ZERO = 0x30;
const SPACE = 0x20;

/** A frame that is one line of decimal numbers. */
export class TextFormat implements FrameFormat {
  readonly maxSize: number;
  readonly usualSize: number;
  readonly marked = true;
  readonly prefix: Uint8Array;
  readonly lineEnd: Uint8Array;
  readonly #separator: Uint8Array;
  /** All that follows the last value. */
  readonly #suffix: Uint8Array;
  readonly #text: TextSamples;
  readonly #values: Uint32Array;

  constructor({ grid }: MatProfile, text: TextSamples) {
    const utf8 = new TextEncoder();
    const count = grid.cols * grid.rows;
    this.#text = text;
    this.#values = new Uint32Array(count);
    this.prefix = utf8.encode(text.prefix);
    this.lineEnd = utf8.encode(text.lineEnd);
    this.#separator = utf8.encode(text.separator);
    this.#suffix = utf8.encode(suffixOf(text));
    const skipped = (text.skipLeading ?? 0) + (text.skipTrailing ?? 0);
    const punctuation = this.prefix.length + (count + skipped) * this.#separator.length + this.#suffix.length;
    this.maxSize = punctuation + count * MAX_DIGITS + skipped * MAX_SKIPPED_BYTES;
    this.usualSize = punctuation + (count + skipped) * 3;
  }

  isComplete(bytes: Uint8Array, length: number): boolean {
    return holdsAt(bytes, this.lineEnd, length - this.lineEnd.length);
  }

  read(line: Uint8Array): ImageValues | DropReason {
    if (line.length > this.maxSize) return "length";
    if (!holdsAt(line, this.prefix, 0)) return "marker";
    const end = line.length - this.#suffix.length;
    if (!holdsAt(line, this.#suffix, end)) return "text";
    const { skipLeading = 0, skipTrailing = 0 } = this.#text;
    const count = this.#values.length;
    let at = this.prefix.length;
    for (let i = -skipLeading; i < count + skipTrailing; i++) {
      if (i > -skipLeading) {
        if (at >= end) return "length";
        if (!holdsAt(line, this.#separator, at)) return "text";
        at += this.#separator.length;
      }
      at = i >= 0 && i < count ? this.#readValue(line, at, i) : this.#skipColumn(line, at, end);
      if (at < 0) return "text";
    }
    if (at !== end) return "length";
    return this.#values.some((value) => value > 0xffff)
      ? this.#values.slice()
      : new Uint16Array(this.#values);
  }

  write(samples: ImageValues): Uint8Array {
    const text = this.#text;
    const leading = `0${text.separator}`.repeat(text.skipLeading ?? 0);
    const trailing = `${text.separator}0`.repeat(text.skipTrailing ?? 0);
    const columns = leading + samples.join(text.separator) + trailing;
    return new TextEncoder().encode(text.prefix + columns + suffixOf(text));
  }

  /** Where the last prefix in the line starts, or 0. What is before it is left from an earlier line. */
  lastStart(line: Uint8Array): number {
    if (this.prefix.length === 0) return 0;
    let at = line.length - this.prefix.length;
    while (at > 0 && !holdsAt(line, this.prefix, at)) at--;
    return Math.max(at, 0);
  }

  /** Returns where the column ends. It may hold any text. */
  #skipColumn(line: Uint8Array, from: number, end: number): number {
    let at = from;
    while (at < end && line[at] === SPACE) at++;
    while (at < end && !holdsAt(line, this.#separator, at)) at++;
    return at;
  }

  /** Returns where the number ends, or -1 if there is none. */
  #readValue(line: Uint8Array, from: number, index: number): number {
    let at = from;
    while (line[at] === SPACE) at++;
    const first = at;
    let value = 0;
    for (; at < line.length; at++) {
      const digit = (line[at] as number) - ZERO;
      if (digit < 0 || digit > 9) break;
      value = value * 10 + digit;
    }
    this.#values[index] = value;
    return at === first || value > MAX_TEXT_SAMPLE ? -1 : at;
  }
}

function suffixOf({ separator, trailingSeparator, lineEnd }: TextSamples): string {
  return trailingSeparator ? separator + lineEnd : lineEnd;
}
