const SPACE = 0x20;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;

/** Fixed text, in which a `null` stands for any number. */
export type Template = readonly (Uint8Array | null)[];

/** Steps through text that may not have arrived in full. */
export class TextCursor {
  at: number;
  /** Whether a step failed, or may have stopped early, only because the text ended. */
  ranOut = false;
  readonly #bytes: Uint8Array;
  readonly #end: number;

  constructor(bytes: Uint8Array, start: number, end: number) {
    this.#bytes = bytes;
    this.at = start;
    this.#end = end;
  }

  sees(text: Uint8Array): boolean {
    for (let i = 0; i < text.length; i++) if (this.#byte(this.at + i) !== text[i]) return false;
    return true;
  }

  take(text: Uint8Array): boolean {
    if (!this.sees(text)) return false;
    this.at += text.length;
    return true;
  }

  takeTemplate(template: Template): boolean {
    return template.every((part) => (part ? this.take(part) : this.#takeAnyNumber()));
  }

  /**
   * Reads an integer after any spaces, or returns NaN. With its padding, it must take at least `width`
   * characters and at most `limit`.
   */
  takeInteger(signed: boolean, width: number, limit: number): number {
    const start = this.at;
    const stop = start + limit;
    while (this.at < stop && this.#byte(this.at) === SPACE) this.at++;
    const negative = signed && this.at < stop && this.#byte(this.at) === MINUS;
    if (negative) this.at++;
    const first = this.at;
    let value = 0;
    for (; this.at < stop && isDigit(this.#byte(this.at)); this.at++) {
      value = value * 10 + (this.#bytes[this.at] as number) - ZERO;
    }
    if (this.at === first) return Number.NaN;
    while (this.at < start + width && this.#byte(this.at) === SPACE) this.at++;
    if (this.at < start + width) return Number.NaN;
    return negative ? -value : value;
  }

  /** Skips a column that may hold any text. */
  skipColumn(separator: Uint8Array, lineEnd: Uint8Array): void {
    while (this.#byte(this.at) === SPACE) this.at++;
    while (!this.sees(separator) && !this.sees(lineEnd) && this.at < this.#end) this.at++;
  }

  #takeAnyNumber(): boolean {
    if (Number.isNaN(this.takeInteger(true, 0, Number.POSITIVE_INFINITY))) return false;
    if (this.#byte(this.at) === POINT && isDigit(this.#byte(this.at + 1))) {
      do this.at++;
      while (isDigit(this.#byte(this.at)));
    }
    return true;
  }

  #byte(at: number): number {
    if (at < this.#end) return this.#bytes[at] as number;
    this.ranOut = true;
    return -1;
  }
}

function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= ZERO + 9;
}
