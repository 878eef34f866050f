import type { ImageValues } from "../../messages.ts";
import { ByteWindow } from "../bytes.ts";
import type { FrameAccounting } from "../frame-accounting.ts";
import type { DropReason } from "../frame-format.ts";

/** Collects the packets of one image: several of the same length, and perhaps a shorter one at the end. */
export class PacketRun {
  /** Also holds what came before the run, back to the last interruption. */
  readonly window: ByteWindow;
  /** Bytes in the run. */
  length = 0;
  packetLength = 0;
  /** Packets in the run that equal the one before them. */
  repeats = 0;
  /** Whether the run began where an accepted frame ended. */
  inSync = false;
  readonly #accounting: FrameAccounting;
  readonly #keep: number;
  /** The bytes at the end of the window that have been neither accepted nor discarded. */
  #pending = 0;

  constructor(maxFrameSize: number, accounting: FrameAccounting) {
    this.#keep = maxFrameSize;
    this.#accounting = accounting;
    this.window = new ByteWindow(2 * maxFrameSize);
  }

  /** Returns false for a payload longer than any frame. */
  add(payload: Uint8Array): boolean {
    if (payload.length > this.#keep) {
      this.interrupt("length");
      this.#accounting.discard(payload.length, "length");
      return false;
    }
    if (this.length > 0 && payload.length > this.packetLength) this.interrupt("length");
    if (this.length === 0) this.packetLength = payload.length;
    else if (payload.length === this.packetLength && this.window.endsWith(payload)) this.repeats++;
    this.window.append(payload);
    this.length += payload.length;
    this.#pending += payload.length;
    return true;
  }

  /** Ends the run with a frame, which is its last bytes. */
  accept(samples: ImageValues, frame: Uint8Array): void {
    this.#accounting.discard(this.#pending - frame.length, "length");
    this.#accounting.accept(samples, frame);
    this.#restart(true);
  }

  /** The latest packet completed no frame. */
  reject(payload: Uint8Array, reason: DropReason): void {
    if (payload.length < this.packetLength) {
      // It may yet begin an image, if the packets before it were the odd ones.
      this.#pending -= payload.length;
      this.interrupt(reason);
      this.add(payload);
    } else if (this.#pending >= this.#keep) {
      this.#accounting.discard(this.#pending - this.#keep + 1, reason);
      this.#pending = this.#keep - 1;
    }
  }

  interrupt(reason: DropReason): void {
    this.#accounting.discard(this.#pending, reason);
    this.window.length = 0;
    this.#restart(false);
  }

  #restart(inSync: boolean): void {
    this.length = 0;
    this.repeats = 0;
    this.#pending = 0;
    this.inSync = inSync;
  }
}
