export function holdsAt(bytes: Uint8Array, part: Uint8Array, at: number): boolean {
  for (let i = 0; i < part.length; i++) if (bytes[at + i] !== part[i]) return false;
  return true;
}

/** The latest bytes of a stream, contiguous and in bounded memory. */
export class ByteWindow {
  readonly bytes: Uint8Array;
  length = 0;
  readonly #keep: number;

  /** Each `append` keeps at least the last `keep` bytes that came before it. */
  constructor(keep: number) {
    this.#keep = keep;
    this.bytes = new Uint8Array(4 * keep);
  }

  /** Appends up to `keep` bytes. Returns how far the older bytes were shifted towards the start. */
  append(part: Uint8Array): number {
    const moved = this.length + part.length > this.bytes.length ? this.length - this.#keep : 0;
    if (moved > 0) this.bytes.copyWithin(0, moved, this.length);
    this.bytes.set(part, this.length - moved);
    this.length += part.length - moved;
    return moved;
  }

  /** The last `count` bytes, valid until the next `append`. */
  tail(count: number): Uint8Array {
    return this.bytes.subarray(this.length - count, this.length);
  }

  endsWith(part: Uint8Array): boolean {
    return holdsAt(this.bytes, part, this.length - part.length);
  }
}
