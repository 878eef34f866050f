import type { ImageValues } from "../messages.ts";

const ZERO = 0x30;
const COMMA = 0x2c;
const LF = 0x0a;
const MAX_VALUE = 0xffff_ffff;
/** Ten digits and a comma. */
const MAX_VALUE_BYTES = 11;
const POOL_BYTES = 64 * 1024;

/** Each number below 1000 as three ASCII digits and a comma, in one little-endian word. */
const CELLS = /* @__PURE__ */ Int32Array.from({ length: 1000 }, (_, n) => cellOf(n));
/** From a table, because a branch would be mispredicted on real pressures. */
const LEADING_ZEROS = /* @__PURE__ */ new Uint8Array(1000).fill(1, 0, 100).fill(2, 0, 10);

// Work space for images of the usual sizes: nothing in it outlives a call.
const VALUES = /* @__PURE__ */ new Uint16Array(8192);

// Lines are cut from a pool, because a buffer for each costs more than writing it. No byte is used twice.
let pool = /* @__PURE__ */ new ArrayBuffer(0);
let poolView = /* @__PURE__ */ new DataView(pool);
let poolUsed = 0;

/** Writes one image as a whole line, with its LF. Like a small Node Buffer, it shares its `buffer` with others. */
export function formatImage(values: ImageValues): Uint8Array {
  if (values.length === 0) throw new RangeError("An image needs at least one value.");
  reserve(values.length * MAX_VALUE_BYTES);
  const view = poolView;
  const start = poolUsed;
  let at = start;
  for (let i = 0; i < values.length; i++) {
    const value = values[i] as number;
    at = value < 1000 ? writeShort(view, at, value) : writeLong(view, at, value);
  }
  view.setUint8(at - 1, LF);
  poolUsed = at;
  return new Uint8Array(pool, start, at - start);
}

function reserve(bytes: number): void {
  if (poolUsed + bytes <= pool.byteLength) return;
  pool = new ArrayBuffer(Math.max(POOL_BYTES, bytes));
  poolView = new DataView(pool);
  poolUsed = 0;
}

function writeShort(view: DataView, at: number, value: number): number {
  const zeros = LEADING_ZEROS[value] as number;
  view.setInt32(at, (CELLS[value] as number) >> (zeros << 3), true);
  return (at + 4 - zeros) | 0;
}

/** The last three digits go over the comma of those before. */
function writeLong(view: DataView, at: number, value: number): number {
  const high = Math.floor(value / 1000);
  const next = high < 1000 ? writeShort(view, at, high) : writeLong(view, at, high);
  view.setInt32(next - 1, CELLS[value % 1000] as number, true);
  return next + 3;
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

function cellOf(n: number): number {
  const digit = (place: number): number => ZERO + (Math.floor(n / place) % 10);
  return digit(100) | (digit(10) << 8) | (digit(1) << 16) | (COMMA << 24);
}
