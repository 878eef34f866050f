import { badPacket, DeviceError } from "../errors.ts";
import { decodeFrame, FRAME_BYTES, LIVE_HEADER, OTHER_HEADER, type ShuntFrame } from "./frame.ts";

export type Ignored = { readonly ignored: true };

export type Found = ShuntFrame | Ignored | DeviceError;

/** Finds frames in a byte stream, however it is split. It never holds more than one frame's bytes. */
export class Framer {
  #bytes: number[] = [];
  #inFrame = false;

  /**
   * In stream order. A damaged frame is returned and not thrown, so that the other frames in the packet are not
   * lost.
   */
  push(packet: Uint8Array): Found[] {
    const found: Found[] = [];
    for (const byte of packet) {
      this.#bytes.push(byte);
      const live = this.#endsWith(LIVE_HEADER);
      if (live || this.#endsWith(OTHER_HEADER)) {
        const header = this.#bytes.splice(-LIVE_HEADER.length);
        found.push(...this.flush());
        if (!live) found.push({ ignored: true });
        this.#bytes = header;
        this.#inFrame = live;
      } else if (!this.#inFrame) {
        if (this.#bytes.length > LIVE_HEADER.length) this.#bytes.shift();
      } else if (this.#bytes.length === FRAME_BYTES) {
        found.push(this.#finishFrame());
      }
    }
    return found;
  }

  /** Gives up the live frame that has begun, if there is one. */
  flush(): DeviceError[] {
    if (!this.#inFrame) return [];
    this.#inFrame = false;
    const why = `A live frame has ${FRAME_BYTES} bytes, and this one ends after ${this.#bytes.length}`;
    return [badPacket(why, Uint8Array.from(this.#bytes))];
  }

  #finishFrame(): Found {
    this.#inFrame = false;
    try {
      return decodeFrame(Uint8Array.from(this.#bytes));
    } catch (error) {
      if (error instanceof DeviceError) return error;
      throw error;
    } finally {
      // If bytes were lost, the next header may have begun in these last bytes.
      this.#bytes = this.#bytes.slice(-LIVE_HEADER.length);
    }
  }

  #endsWith(header: readonly number[]): boolean {
    return header.every((byte, index) => this.#bytes.at(index - header.length) === byte);
  }
}
