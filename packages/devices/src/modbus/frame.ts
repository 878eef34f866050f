export type Table = "holding" | "input" | "coil" | "discrete";

export interface Request {
  readonly address: number;
  /** The function code. */
  readonly code: number;
  readonly start: number;
  readonly count: number;
  /** Present in a write. Coils are 0 or 1. */
  readonly values?: readonly number[] | undefined;
  /** What function 23 writes before it reads `count` registers from `start`. */
  readonly write?: { readonly start: number; readonly values: readonly number[] } | undefined;
}

interface ModbusFunction {
  readonly table: Table;
  readonly kind: "read" | "write-one" | "write-many";
  readonly bits: boolean;
  readonly most: number;
}

export const FUNCTIONS: Readonly<Record<number, ModbusFunction>> = {
  1: { table: "coil", kind: "read", bits: true, most: 2000 },
  2: { table: "discrete", kind: "read", bits: true, most: 2000 },
  3: { table: "holding", kind: "read", bits: false, most: 125 },
  4: { table: "input", kind: "read", bits: false, most: 125 },
  5: { table: "coil", kind: "write-one", bits: true, most: 1 },
  6: { table: "holding", kind: "write-one", bits: false, most: 1 },
  15: { table: "coil", kind: "write-many", bits: true, most: 1968 },
  16: { table: "holding", kind: "write-many", bits: false, most: 123 },
  // Its reply is that of a read. The request also has `write`.
  23: { table: "holding", kind: "read", bits: false, most: 125 },
};

export const WRITE_AND_READ = 23;
export const MAX_WRITTEN_BEFORE_READ = 121;

/** The address that any device may answer. The reply may carry the device's own address. */
export const ANY_ADDRESS = 255;
export const EXCEPTION_BIT = 0x80;
const COIL_ON = 0xff00;

function crc16(bytes: Iterable<number>): number {
  let crc = 0xffff;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >>> 1) ^ 0xa001 : crc >>> 1;
  }
  return crc;
}

/** Makes an RTU frame of an address, a function code and its data. */
export function withCrc(bytes: readonly number[] | Uint8Array): Uint8Array {
  const crc = crc16(bytes);
  return Uint8Array.of(...bytes, crc & 0xff, crc >>> 8);
}

export function hasGoodCrc(frame: Uint8Array): boolean {
  return frame.length >= 4 && crc16(frame) === 0;
}

export function wordAt(bytes: Uint8Array, offset: number): number {
  return ((bytes[offset] ?? 0) << 8) | (bytes[offset + 1] ?? 0);
}

export function bytesOf(words: readonly number[]): number[] {
  return words.flatMap((word) => [(word >>> 8) & 0xff, word & 0xff]);
}

function dataLength(code: number, count: number): number {
  return FUNCTIONS[code]?.bits ? Math.ceil(count / 8) : count * 2;
}

/** A byte count, then the values. */
export function packValues(code: number, values: readonly number[]): number[] {
  const length = dataLength(code, values.length);
  if (!FUNCTIONS[code]?.bits) return [length, ...bytesOf(values)];
  const byteAt = (index: number): number =>
    values.slice(index * 8, index * 8 + 8).reduce((byte, on, bit) => byte | ((on ? 1 : 0) << bit), 0);
  return [length, ...Array.from({ length }, (_, index) => byteAt(index))];
}

export function unpackValues(code: number, data: Uint8Array, count: number): number[] {
  return Array.from({ length: count }, (_, index) =>
    FUNCTIONS[code]?.bits ? ((data[index >> 3] ?? 0) >> (index & 7)) & 1 : wordAt(data, index * 2),
  );
}

export function encodeRequest({ address, code, start, count, values, write }: Request): Uint8Array {
  const { kind, bits } = FUNCTIONS[code] ?? {};
  const second = kind === "write-one" ? (values?.[0] ?? 0) * (bits ? COIL_ON : 1) : count;
  const data = kind === "write-many" ? packValues(code, values ?? []) : [];
  const written = write
    ? [...bytesOf([write.start, write.values.length]), ...packValues(code, write.values)]
    : [];
  return withCrc([address, code, ...bytesOf([start, second]), ...data, ...written]);
}

/** The length of the request that `bytes` start with, as far as they tell. Undefined for an unknown function. */
export function requestLength(bytes: Uint8Array): number | undefined {
  const code = bytes[1] ?? 0;
  if (code === WRITE_AND_READ) return 13 + (bytes[10] ?? 0);
  const kind = FUNCTIONS[code]?.kind;
  return kind && (kind === "write-many" ? 9 + (bytes[6] ?? 0) : 8);
}

/** Undefined unless the frame is exactly one valid request. */
export function decodeRequest(frame: Uint8Array): Request | undefined {
  const [address = 0, code = 0] = frame;
  const known = FUNCTIONS[code];
  if (!known) return undefined;
  const [start, second] = [wordAt(frame, 2), wordAt(frame, 4)];
  const count = known.kind === "write-one" ? 1 : second;
  if (count < 1 || count > known.most) return undefined;
  const values = {
    read: () => undefined,
    "write-one": () => [known.bits ? Number(second !== 0) : second],
    "write-many": () => unpackValues(code, frame.subarray(7), count),
  }[known.kind]();
  const write = code === WRITE_AND_READ ? writeBeforeRead(frame) : undefined;
  if (code === WRITE_AND_READ && !write) return undefined;
  const request = { address, code, start, count, values, ...(write && { write }) };
  return sameBytes(encodeRequest(request), frame) ? request : undefined;
}

function writeBeforeRead(frame: Uint8Array): Request["write"] {
  const count = wordAt(frame, 8);
  if (count < 1 || count > MAX_WRITTEN_BEFORE_READ) return undefined;
  return { start: wordAt(frame, 6), values: unpackValues(WRITE_AND_READ, frame.subarray(11), count) };
}

/** The length of the reply that `bytes` start with. Undefined for an unknown function. */
export function replyLength([, code = 0, byteCount = 0]: Uint8Array): number | undefined {
  if (code & EXCEPTION_BIT) return 5;
  const kind = FUNCTIONS[code]?.kind;
  return kind && (kind === "read" ? byteCount + 5 : 8);
}

/**
 * What a reply reveals about its request, besides the address: the function code and the length, but not the
 * register.
 */
export function replyShape({ code, count, values }: Request): string {
  return values ? `${code}` : `${code}/${dataLength(code, count)}`;
}

/** Whether a reply that starts with these three bytes could answer the request. */
export function couldAnswer(request: Request, [address, code, byteCount]: Uint8Array): boolean {
  if (request.address !== ANY_ADDRESS && request.address !== address) return false;
  if (code === (request.code | EXCEPTION_BIT)) return true;
  return code === request.code && (!!request.values || byteCount === dataLength(code, request.count));
}

export function isException(frame: Uint8Array): boolean {
  return ((frame[1] ?? 0) & EXCEPTION_BIT) !== 0;
}

export function echoes(request: Request, frame: Uint8Array): boolean {
  return sameBytes(encodeRequest(request).subarray(1, 6), frame.subarray(1, 6));
}

function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && a.every((byte, index) => byte === b[index]);
}

export function joined(packets: readonly Uint8Array[]): Uint8Array {
  return Uint8Array.from(packets.flatMap((packet) => [...packet]));
}
