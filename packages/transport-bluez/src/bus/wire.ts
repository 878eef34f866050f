// The layout of messages: https://dbus.freedesktop.org/doc/dbus-specification.html#message-protocol
export const LITTLE_ENDIAN = 0x6c;
export const FIELDS_LENGTH_AT = 12;
const BIG_ENDIAN = 0x42;
const BODY_LENGTH_AT = 4;
const FIXED_HEADER_BYTES = 16;
const MAX_MESSAGE_BYTES = 2 ** 27;

/** The message is `bytes` from `start` up to `end`. */
export type OnMessage = (bytes: Buffer, start: number, end: number) => void;

export function uint32(bytes: Buffer, at: number): number {
  const low = (bytes[at] as number) | ((bytes[at + 1] as number) << 8);
  return (low | ((bytes[at + 2] as number) << 16) | ((bytes[at + 3] as number) << 24)) >>> 0;
}

export function headerBytes(fieldsLength: number): number {
  return FIXED_HEADER_BYTES + fieldsLength + (-fieldsLength & 7);
}

/** Cuts a stream into whole messages. Only a message that spans chunks is copied. */
export class MessageCutter {
  readonly #onMessage: OnMessage;
  readonly #parts: Buffer[] = [];
  #held = 0;
  #needed = 0;

  constructor(onMessage: OnMessage) {
    this.#onMessage = onMessage;
  }

  /** Throws at bytes that cannot start a message. */
  push(chunk: Buffer): void {
    const bytes = this.#held === 0 ? chunk : this.#complete(chunk);
    if (!bytes) return;
    const { length } = bytes;
    for (let start = 0; start < length; start += this.#needed) {
      const left = length - start;
      this.#needed = left < FIXED_HEADER_BYTES ? FIXED_HEADER_BYTES : messageBytes(bytes, start);
      if (left < this.#needed) this.#hold(bytes.subarray(start));
      else this.#onMessage(bytes, start, start + this.#needed);
    }
  }

  #hold(part: Buffer): void {
    this.#parts.push(part);
    this.#held += part.length;
  }

  #complete(chunk: Buffer): Buffer | undefined {
    this.#hold(chunk);
    if (this.#held < this.#needed) return undefined;
    this.#held = 0;
    return Buffer.concat(this.#parts.splice(0));
  }
}

function messageBytes(bytes: Buffer, start: number): number {
  const order = bytes[start];
  if (order !== LITTLE_ENDIAN && order !== BIG_ENDIAN) throw new Error("The bus sent no D-Bus message");
  const read = order === LITTLE_ENDIAN ? uint32 : uint32BigEndian;
  const size = headerBytes(read(bytes, start + FIELDS_LENGTH_AT)) + read(bytes, start + BODY_LENGTH_AT);
  if (size > MAX_MESSAGE_BYTES) throw new Error(`The bus announced an oversized message of ${size} bytes`);
  return size;
}

function uint32BigEndian(bytes: Buffer, at: number): number {
  return bytes.readUInt32BE(at);
}
