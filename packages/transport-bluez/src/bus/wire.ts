// The layout of messages: https://dbus.freedesktop.org/doc/dbus-specification.html#message-protocol
export const LITTLE_ENDIAN = 0x6c;
export const FIELDS_LENGTH_AT = 12;
const BIG_ENDIAN = 0x42;
const BODY_LENGTH_AT = 4;
const FIXED_HEADER_BYTES = 16;
const MAX_MESSAGE_BYTES = 2 ** 27;

/** The message is `bytes` from `start` up to `end`, and is valid only during the call. */
export type OnMessage = (bytes: Buffer, start: number, end: number) => void;

export function uint32(bytes: Buffer, at: number): number {
  const low = (bytes[at] as number) | ((bytes[at + 1] as number) << 8);
  return (low | ((bytes[at + 2] as number) << 16) | ((bytes[at + 3] as number) << 24)) >>> 0;
}

export function headerBytes(fieldsLength: number): number {
  return FIXED_HEADER_BYTES + fieldsLength + (-fieldsLength & 7);
}

/** Cuts a stream into whole messages. It holds at most one, and only if that spans chunks. */
export class MessageCutter {
  readonly #onMessage: OnMessage;
  /** Room for the unfinished message, or for its fixed header while its size is unknown. */
  #partial: Buffer | undefined;
  #held = 0;

  constructor(onMessage: OnMessage) {
    this.#onMessage = onMessage;
  }

  /** Takes the first `length` of `bytes`, and keeps no view of them. Throws if they cannot start a message. */
  push(bytes: Buffer, length: number): void {
    let start = 0;
    while (this.#partial && start < length) start += this.#fill(this.#partial, bytes.subarray(start, length));
    while (start < length) {
      const size = length - start < FIXED_HEADER_BYTES ? FIXED_HEADER_BYTES : messageBytes(bytes, start);
      if (start + size > length) this.#hold(bytes.subarray(start, length), size);
      else this.#onMessage(bytes, start, start + size);
      start += size;
    }
  }

  #hold(part: Buffer, size: number): void {
    this.#partial = Buffer.alloc(size);
    this.#held = part.copy(this.#partial);
  }

  /** Returns how many bytes of `part` it took. */
  #fill(partial: Buffer, part: Buffer): number {
    const taken = part.copy(partial, this.#held);
    this.#held += taken;
    if (this.#held < partial.length) return taken;
    this.#partial = undefined;
    const size = messageBytes(partial, 0);
    if (size > partial.length) this.#hold(partial, size);
    else this.#onMessage(partial, 0, size);
    return taken;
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
