import type { FrameLayout } from "../formats/frame-layout.ts";
import type { FrameAccounting } from "../frame-accounting.ts";
import type { DropReason } from "../frame-format.ts";
import type { Framer } from "./framer.ts";
import type { ReorderDetector } from "./reorder-detector.ts";

/** For packets that say at which offset in the frame they begin. */
export class OffsetFramer implements Framer {
  readonly #accounting: FrameAccounting;
  readonly #order: ReorderDetector | undefined;
  /** Whether bytes beyond a frame's end begin the next frame. If not, they are padding. */
  readonly #runsOn: boolean;
  readonly #unit: number;
  readonly #frame: Uint8Array;
  #filled = 0;

  constructor(
    layout: FrameLayout,
    accounting: FrameAccounting,
    runsOn: boolean,
    unit: number,
    order?: ReorderDetector,
  ) {
    this.#accounting = accounting;
    this.#order = order;
    this.#runsOn = runsOn;
    this.#unit = unit;
    this.#frame = new Uint8Array(layout.size);
  }

  push(payload: Uint8Array, offset: number): void {
    const size = this.#frame.length;
    if (offset >= size || payload.length % this.#unit !== 0) {
      this.interrupt("length");
      this.#accounting.discard(payload.length, "length");
      return;
    }
    const end = offset + payload.length;
    this.#order?.arrive(offset);
    this.#order?.expect(this.#runsOn || end < size ? end % size : 0);
    if (offset !== this.#filled) this.interrupt("sequence");
    // The rest of a frame whose start is missing is of no use.
    let at = offset === this.#filled ? 0 : Math.min(payload.length, size - offset);
    this.#accounting.discard(at, "sequence");
    while (at < payload.length && (at === 0 || this.#runsOn)) {
      if (this.#filled === 0) this.#order?.startFrame();
      const part = payload.subarray(at, at + size - this.#filled);
      this.#frame.set(part, this.#filled);
      this.#filled = (this.#filled + part.length) % size;
      at += part.length;
      if (this.#filled === 0) this.#accounting.enter(this.#frame, this.#order?.doubtsFrame);
    }
  }

  interrupt(reason: DropReason): void {
    this.#accounting.discard(this.#filled, reason);
    this.#filled = 0;
  }
}
