import type { FrameLayout } from "../formats/frame-layout.ts";
import type { DropReason } from "../frame-format.ts";
import type { Ledger } from "../ledger.ts";
import type { Framer } from "./framer.ts";

/** For packets that say at which offset in the frame they begin. */
export class OffsetFramer implements Framer {
  readonly #ledger: Ledger;
  /** Whether bytes beyond a frame's end begin the next frame. If not, they are padding. */
  readonly #runsOn: boolean;
  readonly #unit: number;
  readonly #frame: Uint8Array;
  #filled = 0;

  constructor(layout: FrameLayout, ledger: Ledger, runsOn: boolean, unit: number) {
    this.#ledger = ledger;
    this.#runsOn = runsOn;
    this.#unit = unit;
    this.#frame = new Uint8Array(layout.size);
  }

  push(payload: Uint8Array, offset: number): void {
    const size = this.#frame.length;
    if (offset >= size || payload.length % this.#unit !== 0) {
      this.interrupt("length");
      this.#ledger.discard(payload.length, "length");
      return;
    }
    if (offset !== this.#filled) this.interrupt("sequence");
    // The rest of a frame whose start is missing is of no use.
    let at = offset === this.#filled ? 0 : Math.min(payload.length, size - offset);
    this.#ledger.discard(at, "sequence");
    while (at < payload.length && (at === 0 || this.#runsOn)) {
      const part = payload.subarray(at, at + size - this.#filled);
      this.#frame.set(part, this.#filled);
      this.#filled = (this.#filled + part.length) % size;
      at += part.length;
      if (this.#filled === 0) this.#ledger.enter(this.#frame);
    }
  }

  interrupt(reason: DropReason): void {
    this.#ledger.discard(this.#filled, reason);
    this.#filled = 0;
  }
}
