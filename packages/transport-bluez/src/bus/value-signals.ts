import type { IncomingMessage } from "./bus.ts";
import { FIELDS_LENGTH_AT, headerBytes, LITTLE_ENDIAN, uint32 } from "./wire.ts";

const CHARACTERISTIC = "org.bluez.GattCharacteristic1";
const SIGNAL = 4;
const MAX_SOURCES = 64;
const MAX_OPENING_BYTES = 1024;

// Offsets in the body `(CHARACTERISTIC, { Value: <bytes> }, [])`, whose signature is `sa{sv}as`.
const ENTRIES_LENGTH_AT = 36;
const ENTRY_AT = 40;
const VALUE_LENGTH_AT = 56;
const VALUE_AT = 60;
/** The entry's start, `\5\0\0\0 Valu e\0\2a y\0\0\0`, as little-endian words. */
const ENTRY_WORDS = [5, 0x756c6156, 0x61020065, 0x79];
const NONE_INVALIDATED: readonly string[] = Object.freeze([]);

interface Source extends Omit<IncomingMessage, "body"> {
  /** The bytes that all its messages share, from the length of the header fields to the end of the interface name. */
  readonly opening: Uint8Array;
}

/**
 * Reads BlueZ's notifications without the library's general decoder. All notifications of one characteristic
 * start with the same header fields and interface name, so the library decodes the first, and its result is
 * reused for the rest.
 */
export class ValueSignals {
  readonly #sources: Source[] = [];

  /** The signal, if it is a notification from a known source. Its value is a view of `bytes`. */
  read(bytes: Buffer, start: number, end: number): IncomingMessage | undefined {
    const body = bodyOfValueSignal(bytes, start, end);
    const source = body && this.#sourceOf(bytes, start + FIELDS_LENGTH_AT);
    if (!source) return undefined;
    const length = uint32(bytes, body + VALUE_LENGTH_AT);
    const value = new Uint8Array(bytes.buffer, bytes.byteOffset + body + VALUE_AT, length);
    // Until V8 has optimized this, a nested literal would take a slow path.
    const Value = { signature: "ay", value };
    const changed = { Value };
    return {
      sender: source.sender,
      path: source.path,
      interface: source.interface,
      member: source.member,
      body: [CHARACTERISTIC, changed, NONE_INVALIDATED],
    };
  }

  /** Remembers how the library decoded a message. */
  learn(message: Buffer, signal: IncomingMessage & { readonly signature: string }): void {
    const body = bodyOfValueSignal(message, 0, message.length);
    if (!body || signal.signature !== "sa{sv}as" || signal.body[0] !== CHARACTERISTIC) return;
    // A source that is dropped while still active is learned again from its next value.
    if (this.#sources.length === MAX_SOURCES) this.#sources.pop();
    const { sender, path, interface: face, member } = signal;
    const opening = new Uint8Array(message.subarray(FIELDS_LENGTH_AT, body + ENTRIES_LENGTH_AT));
    this.#sources.unshift({ sender, path, interface: face, member, opening });
  }

  /** An opening begins with its own length field, so it cannot match beyond the end of the message. */
  #sourceOf(bytes: Buffer, at: number): Source | undefined {
    return this.#sources.find(({ opening }) => holdsAt(bytes, at, opening));
  }
}

/** For so few bytes, a loop is quicker than a call into Node's native code. */
function holdsAt(bytes: Buffer, at: number, wanted: Uint8Array): boolean {
  for (let i = 0; i < wanted.length; i++) if (bytes[at + i] !== wanted[i]) return false;
  return true;
}

/** Where the body starts, if it holds a `Value` of bytes and no other change. Otherwise 0. */
function bodyOfValueSignal(bytes: Buffer, start: number, end: number): number {
  if (bytes[start] !== LITTLE_ENDIAN || bytes[start + 1] !== SIGNAL) return 0;
  const body = start + headerBytes(uint32(bytes, start + FIELDS_LENGTH_AT));
  if (body + VALUE_AT > end || body - start > MAX_OPENING_BYTES) return 0;
  for (let i = 0; i < ENTRY_WORDS.length; i++)
    if (uint32(bytes, body + ENTRY_AT + 4 * i) !== ENTRY_WORDS[i]) return 0;
  const length = uint32(bytes, body + VALUE_LENGTH_AT);
  const invalidatedAt = body + VALUE_AT + length + (-length & 3);
  const onlyEntry = uint32(bytes, body + ENTRIES_LENGTH_AT) === VALUE_AT - ENTRY_AT + length;
  return onlyEntry && invalidatedAt + 4 === end && uint32(bytes, invalidatedAt) === 0 ? body : 0;
}
