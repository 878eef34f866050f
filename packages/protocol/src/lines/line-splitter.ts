const LF = 0x0a;
const CR = 0x0d;

interface LineSplitterOptions {
  /** The longest line that is delivered, not counting its line end. */
  readonly maxBytes: number;
  /** Gets each line without its LF or CRLF. The bytes are valid only during the call. */
  onLine(line: Uint8Array): void;
  /** Called in place of `onLine` for each line that is longer than `maxBytes`. */
  onOverlong(): void;
}

/** Cuts a byte stream into lines, in bounded memory. */
export class LineSplitter {
  readonly #options: LineSplitterOptions;
  #held = new Uint8Array(0);
  #length = 0;
  #discarding = false;

  constructor(options: LineSplitterOptions) {
    this.#options = options;
  }

  push(chunk: Uint8Array): void {
    let start = 0;
    while (start < chunk.length) {
      const end = indexOfLineFeed(chunk, start);
      const part = chunk.subarray(start, end < 0 ? chunk.length : end);
      if (end >= 0 && this.#length === 0 && !this.#discarding) {
        this.#deliver(part);
      } else {
        this.#hold(part);
        if (end < 0) return;
        this.end();
      }
      start = end + 1;
    }
  }

  /** Delivers a last line that has no line end. */
  end(): void {
    const line = this.#held.subarray(0, this.#length);
    this.#length = 0;
    this.#discarding = false;
    if (line.length > 0) this.#deliver(line);
  }

  #deliver(bytes: Uint8Array): void {
    const line = bytes[bytes.length - 1] === CR ? bytes.subarray(0, -1) : bytes;
    if (line.length > this.#options.maxBytes) this.#options.onOverlong();
    else this.#options.onLine(line);
  }

  #hold(part: Uint8Array): void {
    if (this.#discarding) return;
    const length = this.#length + part.length;
    const limit = this.#options.maxBytes + 1; // Room for the CR of a CRLF.
    if (length > limit) {
      this.#length = 0;
      this.#discarding = true;
      this.#options.onOverlong();
      return;
    }
    if (length > this.#held.length) {
      const larger = new Uint8Array(Math.min(limit, length * 2));
      larger.set(this.#held.subarray(0, this.#length));
      this.#held = larger;
    }
    this.#held.set(part, this.#length);
    this.#length = length;
  }
}

/** Skips eight bytes at a time, which is quicker than a typed array's `indexOf`. */
function indexOfLineFeed(bytes: Uint8Array, from: number): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = from;
  for (const last = bytes.length - 8; at <= last; at += 8) {
    if (lineFeedBits(view.getInt32(at, true)) | lineFeedBits(view.getInt32(at + 4, true))) break;
  }
  for (; at < bytes.length; at++) if (bytes[at] === LF) return at;
  return -1;
}

/**
 * Nonzero if one of the four bytes is an LF. The XOR turns an LF into 0, and only a zero byte gains its top
 * bit when 1 is subtracted.
 */
function lineFeedBits(word: number): number {
  const difference = word ^ 0x0a0a_0a0a;
  return (difference - 0x0101_0101) & ~difference & 0x8080_8080;
}
