import { MAX_VALUE } from "../defaults.ts";
import type { ImageValues } from "../messages.ts";

const ZERO = 0x30;
const COMMA = 0x2c;
const LF = 0x0a;
/** Ten digits and a comma. */
const MAX_VALUE_BYTES = 11;
const POOL_BYTES = 64 * 1024;

/** Each number below 1000 as its ASCII digits and a comma, in one little-endian word. */
const CELLS = /* @__PURE__ */ Int32Array.from(
  { length: 1000 },
  (_, n) => paddedCell(n) >> (32 - 8 * cellSize(n)),
);
/** A table, because a branch would be mispredicted on real pressures. */
const CELL_SIZES = /* @__PURE__ */ Uint8Array.from({ length: 1000 }, (_, n) => cellSize(n));

// A scratch buffer for images of the usual sizes. Its content is used only during one call.
const VALUES = /* @__PURE__ */ new Uint16Array(8192);

// Lines are slices of a shared buffer, because allocating one per line takes longer than writing the line. No
// byte is ever reused.
let pool = /* @__PURE__ */ new ArrayBuffer(0);
let poolView = /* @__PURE__ */ new DataView(pool);
let poolUsed = 0;

/** Writes one image as a whole line, with its LF. Like a small Node Buffer, it shares its `buffer` with others. */
export function formatImage(values: ImageValues): Uint8Array {
  if (values.length === 0) throw new RangeError("An image needs at least one value.");
  reserve(values.length * MAX_VALUE_BYTES);
  const start = poolUsed;
  poolUsed = writeValues(poolView, start, values);
  poolView.setUint8(poolUsed - 1, LF);
  return new Uint8Array(pool, start, poolUsed - start);
}

function reserve(bytes: number): void {
  if (poolUsed + bytes <= pool.byteLength) return;
  pool = new ArrayBuffer(Math.max(POOL_BYTES, bytes));
  poolView = new DataView(pool);
  poolUsed = 0;
}

function writeValues(view: DataView, start: number, values: ImageValues): number {
  const cells = CELLS;
  const sizes = CELL_SIZES;
  let at = start | 0;
  for (let i = 0, count = values.length; i < count; i++) {
    const value = values[i] as number;
    if (value < 1000) {
      view.setInt32(at, cells[value] as number, true);
      at = (at + (sizes[value] as number)) | 0;
    } else {
      at = writeValue(view, at, value) | 0;
    }
  }
  return at;
}

function writeValue(view: DataView, at: number, value: number): number {
  if (value < 1000) {
    view.setInt32(at, CELLS[value] as number, true);
    return at + (CELL_SIZES[value] as number);
  }
  // The last three digits overwrite the comma that was written after the leading digits.
  const comma = writeValue(view, at, Math.floor(value / 1000)) - 1;
  view.setInt32(comma, paddedCell(value % 1000), true);
  return comma + 4;
}

/** The fast path: 16-bit values and single commas, with nothing else on the line. */
export function parsePlainImage(line: Uint8Array): Uint16Array | undefined {
  const values = line.length < VALUES.length * 2 ? VALUES : new Uint16Array((line.length + 1) >> 1);
  const count = readValues(line, values);
  return count === 0 ? undefined : values.slice(0, count);
}

/** Returns the number of values, or 0 if the line is not in the plain form. */
function readValues(line: Uint8Array, values: Uint16Array): number {
  const end = line.length;
  let count = 0;
  for (let at = 0; at < end; at++) {
    let value = (line[at] as number) - ZERO;
    if (value >>> 0 > 9) return 0;
    while (++at < end) {
      const digit = (line[at] as number) - ZERO;
      if (digit === COMMA - ZERO) break;
      value = (Math.imul(value, 10) + digit) | 0;
      if (digit >>> 0 > 9 || value > 0xffff) return 0;
    }
    values[count++] = value;
  }
  return count;
}

/** Also takes spaces, a trailing comma and 32-bit values. */
export function parseLooseImage(text: string): ImageValues | undefined {
  const cells = text.replace(/,$/, "").split(",");
  const values = cells.map((cell) => (/^\d+$/.test(cell.trim()) ? Number(cell) : Number.NaN));
  if (values.every((value) => value <= 0xffff)) return Uint16Array.from(values);
  return values.every((value) => value <= MAX_VALUE) ? Uint32Array.from(values) : undefined;
}

function cellSize(n: number): number {
  if (n < 10) return 2;
  return n < 100 ? 3 : 4;
}

/** Three digits and a comma. */
function paddedCell(n: number): number {
  const digits = Math.floor(n / 100) | ((Math.floor(n / 10) % 10) << 8) | ((n % 10) << 16);
  return digits | (ZERO * 0x01_0101) | (COMMA << 24);
}
