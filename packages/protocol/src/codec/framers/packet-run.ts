import type { ImageValues } from "../../messages.ts";
import { ByteWindow } from "../bytes.ts";
import type { DropReason } from "../frame-format.ts";
import type { Ledger } from "../ledger.ts";

/** Packets of one length, and perhaps a shorter one that closes them: the shape of one image. */
export class PacketRun {
  /** Also holds what came before the run, back to the last interruption. */
  readonly window: ByteWindow;
  /** Bytes in the run. */
  length = 0;
  packetLength = 0;
  /** Packets in the run that equal the one before them. */
  repeats = 0;
  /** Whether the run began where an accepted frame ended. */
  inStep = false;
  readonly #ledger: Ledger;
  readonly #keep: number;
  /** Bytes at the end of the window that the ledger has not heard of. */
  #pending = 0;

  constructor(maxFrameSize: number, ledger: Ledger) {
    this.#keep = maxFrameSize;
    this.#ledger = ledger;
    this.window = new ByteWindow(2 * maxFrameSize);
  }

  /** Returns false for a payload longer than any frame. */
  add(payload: Uint8Array): boolean {
    if (payload.length > this.#keep) {
      this.interrupt("length");
      this.#ledger.discard(payload.length, "length");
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
    this.#ledger.discard(this.#pending - frame.length, "length");
    this.#ledger.accept(samples, frame);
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
      this.#ledger.discard(this.#pending - this.#keep + 1, reason);
      this.#pending = this.#keep - 1;
    }
  }

  interrupt(reason: DropReason): void {
    this.#ledger.discard(this.#pending, reason);
    this.window.length = 0;
    this.#restart(false);
  }

  #restart(inStep: boolean): void {
    this.length = 0;
    this.repeats = 0;
    this.#pending = 0;
    this.inStep = inStep;
  }
}
