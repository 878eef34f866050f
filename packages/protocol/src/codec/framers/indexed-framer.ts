import { ByteWindow } from "../bytes.ts";
import type { DropReason, FrameFormat } from "../frame-format.ts";
import type { Ledger } from "../ledger.ts";
import type { Framer } from "./framer.ts";
import type { OrderWatch } from "./order-watch.ts";

/** For packets that know their place: they carry an index, or each is a whole image. */
export class IndexedFramer implements Framer {
  readonly #format: FrameFormat;
  readonly #ledger: Ledger;
  readonly #order: OrderWatch | undefined;
  readonly #whole: boolean;
  readonly #window: ByteWindow;
  #nextIndex = 0;
  /** Where the latest frame ended, or the highest index since. */
  #lastIndex = -1;

  constructor(format: FrameFormat, ledger: Ledger, whole: boolean, order?: OrderWatch) {
    this.#format = format;
    this.#ledger = ledger;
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
      this.#ledger.discard(payload.length, "sequence");
    } else if (window.length + payload.length > this.#format.maxSize) {
      this.interrupt("length");
      this.#ledger.discard(payload.length, "length");
    } else {
      window.append(payload);
      this.#nextIndex++;
      if (this.#whole || this.#format.isComplete(window.bytes, window.length)) this.#finish(index);
    }
    this.#order?.expect(index === this.#lastIndex ? 0 : index + 1);
    this.#lastIndex = Math.max(this.#lastIndex, index);
  }

  interrupt(reason: DropReason): void {
    this.#ledger.discard(this.#window.length, reason);
    this.#restart();
  }

  #finish(index: number): void {
    this.#lastIndex = index;
    this.#ledger.enter(this.#window.tail(this.#window.length), this.#order?.doubtsFrame);
    this.#restart();
  }

  #restart(): void {
    this.#window.length = 0;
    this.#nextIndex = 0;
  }
}
