import { ByteWindow, holdsAt } from "../bytes.ts";
import type { FrameAccounting } from "../frame-accounting.ts";
import type { DropReason, Scan, VariableFormat } from "../frame-format.ts";
import type { Framer } from "./framer.ts";

/** For frames of variable length anywhere in a stream. No decision depends on where the packets were cut. */
export class VariableFramer implements Framer {
  readonly #format: VariableFormat;
  readonly #accounting: FrameAccounting;
  readonly #window: ByteWindow;
  /** The first place in the window at which a frame may still start. */
  #start = 0;
  /** Whether an accepted frame ended there. */
  #inSync = false;
  /** How many bytes from `#start` on are needed for the next decision. */
  #awaited = 1;

  constructor(format: VariableFormat, accounting: FrameAccounting) {
    this.#format = format;
    this.#accounting = accounting;
    this.#window = new ByteWindow(3 * format.maxSize);
  }

  push(payload: Uint8Array): void {
    const { maxSize } = this.#format;
    for (let at = 0; at < payload.length; at += maxSize) {
      this.#start -= this.#window.append(payload.subarray(at, at + maxSize));
      while (this.#start + this.#awaited <= this.#window.length) this.#advance();
    }
  }

  interrupt(reason: DropReason): void {
    this.#accounting.discard(this.#window.length - this.#start, reason);
    this.#window.length = 0;
    this.#start = 0;
    this.#inSync = false;
    this.#awaited = 1;
  }

  #advance(): void {
    const { opener } = this.#format;
    if (opener && this.#start === 0) {
      this.#awaited = opener.length;
      if (this.#window.length < opener.length) return;
      if (holdsAt(this.#window.bytes, opener, 0)) this.#start = opener.length;
    }
    const scan = this.#tryFrame();
    this.#awaited = typeof scan === "number" ? scan : 1;
    if (typeof scan === "number") return;
    this.#inSync = typeof scan !== "string";
    if (typeof scan === "string") {
      this.#accounting.discard(1, scan);
      this.#start++;
    } else {
      this.#accounting.accept(
        scan.samples,
        this.#window.bytes.subarray(this.#start, this.#start + scan.length),
      );
      this.#start += scan.length;
    }
  }

  #tryFrame(): Scan {
    const format = this.#format;
    const { bytes, length } = this.#window;
    const start = this.#start;
    if (this.#inSync) return format.scan(bytes, start, length);
    if (start > 0 && !format.mayStartAt(bytes, start)) return "ambiguous";
    const scan = format.scan(bytes, start, length);
    if (typeof scan !== "object") return scan;
    if (start === 0) return format.mayStartAt(bytes, 0) ? scan : "ambiguous";
    if (format.closed) return scan;
    // A header found among other bytes may be a chance match, so this frame is accepted only if a valid one
    // follows it.
    const next = format.scan(bytes, start + scan.length, length);
    if (typeof next === "number") return scan.length + next;
    return typeof next === "string" ? "ambiguous" : scan;
  }
}
