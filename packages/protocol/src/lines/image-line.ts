import type { ImageValues } from "../messages.ts";

const ZERO = 0x30;
const COMMA = 0x2c;
const LF = 0x0a;
const MAX_VALUE = 0xffff_ffff;
/** Ten digits and a comma. */
const MAX_VALUE_BYTES = 11;

/** The four ASCII digits of each number below 10,000, as one little-endian word. */
const DIGITS = /* @__PURE__ */ digitWords();

// Work space for images of the usual sizes: nothing in it outlives a call.
const TEXT = /* @__PURE__ */ new Uint8Array(4096 * MAX_VALUE_BYTES);
const TEXT_VIEW = /* @__PURE__ */ new DataView(TEXT.buffer);
const VALUES = /* @__PURE__ */ new Uint16Array(8192);

/** Writes one image as a whole line, with its LF. */
export function formatImage(values: ImageValues): Uint8Array {
  if (values.length === 0) throw new RangeError("An image needs at least one value.");
  const room = values.length * MAX_VALUE_BYTES;
  const text = room <= TEXT.length ? TEXT : new Uint8Array(room);
  const view = text === TEXT ? TEXT_VIEW : new DataView(text.buffer);
  let at = 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i] as number;
    at = value < 10_000 ? writeShort(view, at, value) : writeLong(view, at, value);
    view.setUint8(at++, COMMA);
  }
  text[at - 1] = LF;
  return text.slice(0, at);
}

function writeShort(view: DataView, at: number, value: number): number {
  // Sign bits count the leading zeros: a branch here would be mispredicted on real pressures.
  const zeros = ((value - 10) >>> 31) + ((value - 100) >>> 31) + ((value - 1000) >>> 31);
  view.setInt32(at, (DIGITS[value] as number) >> (zeros << 3), true);
  return at + 4 - zeros;
}

function writeLong(view: DataView, at: number, value: number): number {
  const high = Math.floor(value / 10_000);
  const next = high < 10_000 ? writeShort(view, at, high) : writeLong(view, at, high);
  view.setInt32(next, DIGITS[value % 10_000] as number, true);
  return next + 4;
}

/** The fast path: 16-bit values and single commas, with nothing else on the line. */
export function parsePlainImage(line: Uint8Array): Uint16Array | undefined {
  const values = line.length < VALUES.length * 2 ? VALUES : new Uint16Array((line.length + 1) >> 1);
  let count = 0;
  for (let at = 0; at < line.length; at++) {
    let value = (line[at] as number) - ZERO;
    if (value < 0 || value > 9) return undefined;
    while (++at < line.length) {
      const digit = (line[at] as number) - ZERO;
      if (digit === COMMA - ZERO) break;
      value = (value * 10 + digit) | 0;
      if (digit < 0 || digit > 9 || value > 0xffff) return undefined;
    }
    values[count++] = value;
  }
  return count === 0 ? undefined : values.slice(0, count);
}

/** Also takes spaces, a trailing comma and 32-bit values. */
export function parseLooseImage(text: string): ImageValues | undefined {
  const cells = text.replace(/,$/, "").split(",");
  const values = cells.map((cell) => (/^\d+$/.test(cell.trim()) ? Number(cell) : Number.NaN));
  if (values.every((value) => value <= 0xffff)) return Uint16Array.from(values);
  return values.every((value) => value <= MAX_VALUE) ? Uint32Array.from(values) : undefined;
}

function digitWords(): Uint32Array {
  const words = new Uint32Array(10_000).fill(0x3030_3030);
  // A number's digits are those of its tenth, moved along by one, and its last digit.
  for (let n = 1; n < words.length; n++) {
    words[n] = ((words[Math.floor(n / 10)] as number) >>> 8) | ((ZERO + (n % 10)) << 24);
  }
  return words;
}
