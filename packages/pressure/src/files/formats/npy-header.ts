import { quote, RecordingError } from "../recording-error.ts";

export const NPY_MARK = "\x93NUMPY";

type ReadItem = (view: DataView, at: number, isLittleEndian: boolean) => number;

const ITEMS: Readonly<Record<string, ReadItem>> = {
  b1: (view, at) => view.getUint8(at),
  u1: (view, at) => view.getUint8(at),
  i1: (view, at) => view.getInt8(at),
  u2: (view, at, little) => view.getUint16(at, little),
  i2: (view, at, little) => view.getInt16(at, little),
  u4: (view, at, little) => view.getUint32(at, little),
  i4: (view, at, little) => view.getInt32(at, little),
  u8: (view, at, little) => Number(view.getBigUint64(at, little)),
  i8: (view, at, little) => Number(view.getBigInt64(at, little)),
  f2: (view, at, little) => halfFloat(view.getUint16(at, little)),
  f4: (view, at, little) => view.getFloat32(at, little),
  f8: (view, at, little) => view.getFloat64(at, little),
};

export interface NpyHeader {
  /** Where the values start. */
  readonly length: number;
  readonly shape: readonly number[];
  readonly isFortran: boolean;
  readonly itemBytes: number;
  item(view: DataView, index: number): number;
}

/** `head` is the start of the file, and must hold the whole header. */
export function npyHeader(head: Uint8Array): NpyHeader {
  const [major = 0, , ...size] = head.subarray(NPY_MARK.length, NPY_MARK.length + 6);
  const sizeBytes = major === 1 ? 2 : 4;
  const start = NPY_MARK.length + 2 + sizeBytes;
  const length = start + size.slice(0, sizeBytes).reduceRight((sum, byte) => sum * 256 + byte, 0);
  const text = new TextDecoder().decode(head.subarray(start, length)).replaceAll('"', "'");
  const [, type] = /'descr': *('[^']*'|\[)/.exec(text) ?? [];
  const [, fortran] = /'fortran_order': *(True|False)/.exec(text) ?? [];
  const [, shape] = /'shape': *\(([\d, L]*)\)/.exec(text) ?? [];
  if (length > head.length || !type || !fortran || shape === undefined)
    throw new RecordingError("its NumPy header is damaged or cut short; save the array again");
  const [, order, name = ""] = /^'([<>|=]?)([a-z]\d)'$/.exec(type) ?? [];
  const read = ITEMS[name];
  if (!read) {
    const content = type === "[" ? "records" : `the type ${quote(type.slice(1, -1))}`;
    throw new RecordingError(`the NumPy array holds ${content}; save it as integers or floats`);
  }
  const itemBytes = Number(name.slice(1));
  return {
    length,
    shape: (shape.match(/\d+/g) ?? []).map(Number),
    isFortran: fortran === "True",
    itemBytes,
    item: (view, index) => read(view, index * itemBytes, order !== ">"),
  };
}

/** IEEE 754 binary16, which Node 20's DataView cannot read. */
function halfFloat(bits: number): number {
  const [sign, exponent, fraction] = [bits >> 15 ? -1 : 1, (bits >> 10) & 0x1f, (bits & 0x3ff) / 1024];
  if (exponent === 0x1f) return fraction ? Number.NaN : sign * Number.POSITIVE_INFINITY;
  return sign * (exponent ? (1 + fraction) * 2 ** (exponent - 15) : fraction * 2 ** -14);
}
