import { ByteWindow } from "../bytes.ts";
import type { FrameAccounting } from "../frame-accounting.ts";
import type { DropReason, FrameFormat } from "../frame-format.ts";
import type { Framer } from "./framer.ts";
import type { ReorderDetector } from "./reorder-detector.ts";

/** For packets whose position in the frame is known: each carries an index, or is a whole image. */
export class IndexedFramer implements Framer {
  readonly #format: FrameFormat;
  readonly #accounting: FrameAccounting;
  readonly #order: ReorderDetector | undefined;
  readonly #whole: boolean;
  readonly #window: ByteWindow;
  #nextIndex = 0;
  /** Where the latest frame ended, or the highest index since. */
  #lastIndex = -1;

  constructor(format: FrameFormat, accounting: FrameAccounting, whole: boolean, order?: ReorderDetector) {
    this.#format = format;
    this.#accounting = accounting;
    this.#order = order;
    this.#whole = whole;
    this.#window = new ByteWindow(format.maxSize);
  }

  push(payload: Uint8Array, index: number): void {
    const window = this.#window;
    this.#order?.arrive(index);
    if (index === 0) this.#order?.startFrame();
    if (index !== this.#nextIndex) this.interrupt("sequence");
    if (index !== this.#nextIndex) {
      this.#accounting.discard(payload.length, "sequence");
    } else if (window.length + payload.length > this.#format.maxSize) {
      this.interrupt("length");
      this.#accounting.discard(payload.length, "length");
    } else {
      window.append(payload);
      this.#nextIndex++;
      if (this.#whole || this.#format.isComplete(window.bytes, window.length)) this.#finish(index);
    }
    this.#order?.expect(index === this.#lastIndex ? 0 : index + 1);
    this.#lastIndex = Math.max(this.#lastIndex, index);
  }

  interrupt(reason: DropReason): void {
    this.#accounting.discard(this.#window.length, reason);
    this.#restart();
  }

  #finish(index: number): void {
    this.#lastIndex = index;
    this.#accounting.enter(this.#window.tail(this.#window.length), this.#order?.doubtsFrame);
    this.#restart();
  }

  #restart(): void {
    this.#window.length = 0;
    this.#nextIndex = 0;
  }
}
