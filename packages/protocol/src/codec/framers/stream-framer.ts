import { ByteWindow } from "../bytes.ts";
import { hasMarks } from "../fields.ts";
import type { DropReason } from "../frame-format.ts";
import type { FrameLayout } from "../frame-layout.ts";
import type { Ledger } from "../ledger.ts";
import { followsFrame, hasRival, holdsNextHeader } from "./evidence.ts";
import type { Framer } from "./framer.ts";

/** For binary frames anywhere in a stream. No decision depends on where the packets were cut. */
export class StreamFramer implements Framer {
  readonly #layout: FrameLayout;
  readonly #ledger: Ledger;
  /** Packets carry a counter, so a loss always comes as an interruption. */
  readonly #counted: boolean;
  readonly #window: ByteWindow;
  /** The first place in the window at which a frame may still start. */
  #start = 0;
  /** Whether an accepted frame ended there. */
  #inStep = false;

  constructor(layout: FrameLayout, ledger: Ledger, counted: boolean) {
    this.#layout = layout;
    this.#ledger = ledger;
    this.#counted = counted;
    this.#window = new ByteWindow(2 * layout.size);
  }

  push(payload: Uint8Array): void {
    const { size } = this.#layout;
    for (let at = 0; at < payload.length; at += size) {
      this.#start -= this.#window.append(payload.length <= size ? payload : payload.subarray(at, at + size));
      while (this.#start + size <= this.#window.length) this.#advance();
    }
  }

  interrupt(reason: DropReason): void {
    this.#ledger.discard(this.#window.length - this.#start, reason);
    this.#window.length = 0;
    this.#start = 0;
    this.#inStep = false;
  }

  #advance(): void {
    const fault = this.#tryFrame();
    if (fault) this.#ledger.discard(1, fault);
    this.#start += fault ? 1 : this.#layout.size;
    this.#inStep = !fault;
  }

  #tryFrame(): DropReason | undefined {
    const layout = this.#layout;
    if (!hasMarks(this.#window.bytes, layout.marks, this.#start)) return "marker";
    if (!layout.selfChecking && this.#isDoubtful()) return "ambiguous";
    const frame = this.#window.bytes.subarray(this.#start, this.#start + layout.size);
    const result = layout.read(frame);
    if (typeof result === "string") return result;
    this.#ledger.accept(result, frame);
    return undefined;
  }

  #isDoubtful(): boolean {
    const candidate = { layout: this.#layout, bytes: this.#window.bytes, start: this.#start, stride: 1 };
    if (this.#inStep) return !this.#counted && holdsNextHeader(candidate, false);
    // A trailer says where a frame ends; only the one before it says that nothing was lost or added.
    if (this.#layout.headerMarks.length === 0 && !followsFrame(candidate)) return true;
    return hasRival(candidate);
  }
}
