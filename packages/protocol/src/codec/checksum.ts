export const CHECKSUM_KINDS = [
  "sum8",
  "sum16",
  "xor8",
  "crc16-modbus",
  "crc16-ccitt-false",
  "crc16-xmodem",
  "crc32",
] as const;

export type ChecksumKind = (typeof CHECKSUM_KINDS)[number];

// Built at first use: together they would add milliseconds to the start of every program.
let crc32Tables: Int32Array | undefined;
let modbusTables: Int32Array | undefined;
let ccittTable: Uint16Array | undefined;

export function checksum(kind: ChecksumKind, bytes: Uint8Array): number {
  switch (kind) {
    case "sum8":
      return sum(bytes) & 0xff;
    case "sum16":
      return sum(bytes) & 0xffff;
    case "xor8":
      return xor(bytes);
    case "crc16-modbus":
      modbusTables ??= reflectedTables(0xa001);
      return reflectedCrc(modbusTables, 0xffff, bytes);
    case "crc16-ccitt-false":
    case "crc16-xmodem":
      ccittTable ??= forwardTable(0x1021);
      return forwardCrc(ccittTable, kind === "crc16-xmodem" ? 0 : 0xffff, bytes);
    case "crc32":
      crc32Tables ??= reflectedTables(0xedb8_8320);
      return ~reflectedCrc(crc32Tables, -1, bytes) >>> 0;
    default:
      throw new RangeError(`The checksum must be one of ${CHECKSUM_KINDS.join(", ")}.`);
  }
}

export function checksumSize(kind: ChecksumKind): number {
  if (kind === "crc32") return 4;
  return kind === "sum8" || kind === "xor8" ? 1 : 2;
}

function sum(bytes: Uint8Array): number {
  let total = 0;
  for (let i = 0; i < bytes.length; i++) total = (total + (bytes[i] as number)) | 0;
  return total;
}

function xor(bytes: Uint8Array): number {
  let total = 0;
  for (let i = 0; i < bytes.length; i++) total ^= bytes[i] as number;
  return total;
}

/** The slicing-by-8 algorithm: table `n` holds the effect of a byte that is followed by `n` more bytes. */
function reflectedCrc(tables: Int32Array, initial: number, bytes: Uint8Array): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let crc = initial;
  let i = 0;
  for (const end = bytes.length - 8; i <= end; i += 8) {
    const low = crc ^ view.getInt32(i, true);
    const high = view.getInt32(i + 4, true);
    crc =
      (tables[0x300 + (high & 0xff)] as number) ^
      (tables[0x200 + ((high >>> 8) & 0xff)] as number) ^
      (tables[0x100 + ((high >>> 16) & 0xff)] as number) ^
      (tables[high >>> 24] as number) ^
      (tables[0x700 + (low & 0xff)] as number) ^
      (tables[0x600 + ((low >>> 8) & 0xff)] as number) ^
      (tables[0x500 + ((low >>> 16) & 0xff)] as number) ^
      (tables[0x400 + (low >>> 24)] as number);
  }
  for (; i < bytes.length; i++) crc = (crc >>> 8) ^ (tables[(crc ^ (bytes[i] as number)) & 0xff] as number);
  return crc;
}

function reflectedTables(polynomial: number): Int32Array {
  const tables = new Int32Array(8 * 256);
  for (let i = 0; i < tables.length; i++) {
    let crc = i < 256 ? i : (tables[i - 256] as number);
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? polynomial : 0);
    tables[i] = crc;
  }
  return tables;
}

function forwardCrc(table: Uint16Array, initial: number, bytes: Uint8Array): number {
  let crc = initial;
  for (let i = 0; i < bytes.length; i++) {
    crc = ((crc << 8) & 0xffff) ^ (table[(crc >>> 8) ^ (bytes[i] as number)] as number);
  }
  return crc;
}

function forwardTable(polynomial: number): Uint16Array {
  return Uint16Array.from({ length: 256 }, (_, byte) => {
    let crc = byte << 8;
    for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc & 0x8000 ? polynomial : 0);
    return crc;
  });
}
