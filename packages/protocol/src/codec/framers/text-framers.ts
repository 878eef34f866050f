import { ByteWindow, holdsAt } from "../bytes.ts";
import type { TextFormat } from "../formats/text-format.ts";
import type { FrameAccounting } from "../frame-accounting.ts";
import type { DropReason } from "../frame-format.ts";
import type { Framer } from "./framer.ts";
import { PacketRun } from "./packet-run.ts";

/** For lines anywhere in a stream. No decision depends on where the packets were cut. */
export class TextStreamFramer implements Framer {
  readonly #format: TextFormat;
  readonly #accounting: FrameAccounting;
  readonly #window: ByteWindow;
  /** The bytes of the current line that have been neither accepted nor discarded. */
  #pending = 0;
  /** Whether they begin at a line end. If not, the first number may have lost digits. */
  #inSync = false;

  constructor(format: TextFormat, accounting: FrameAccounting) {
    this.#format = format;
    this.#accounting = accounting;
    this.#window = new ByteWindow(format.maxSize);
  }

  push(payload: Uint8Array): void {
    const { lineEnd, maxSize } = this.#format;
    for (let at = 0; at < payload.length; ) {
      const found = payload.indexOf(lineEnd.at(-1) as number, at);
      const end = Math.min(found < 0 ? payload.length : found + 1, at + maxSize);
      this.#append(payload.subarray(at, end));
      if (this.#window.endsWith(lineEnd)) this.#finishLine();
      at = end;
    }
  }

  interrupt(reason: DropReason): void {
    this.#accounting.discard(this.#pending, reason);
    this.#restart(false);
  }

  #append(part: Uint8Array): void {
    this.#window.append(part);
    this.#pending += part.length;
    if (this.#pending <= this.#format.maxSize) return;
    this.#accounting.discard(this.#pending - this.#format.maxSize, "length");
    this.#pending = this.#format.maxSize;
    this.#inSync = false;
  }

  #finishLine(): void {
    const format = this.#format;
    const bytes = this.#window.tail(this.#pending);
    const startIsKnown = this.#inSync || format.prefix.length > 0;
    this.#restart(true);
    if (bytes.length === format.lineEnd.length) return;
    const line = bytes.subarray(format.lastStart(bytes));
    this.#accounting.discard(bytes.length - line.length, "length");
    const result = format.read(line);
    if (typeof result === "string") this.#accounting.discard(line.length, result);
    else if (startIsKnown) this.#accounting.accept(result, line);
    else this.#accounting.discard(line.length, "ambiguous");
  }

  #restart(inSync: boolean): void {
    this.#window.length = 0;
    this.#pending = 0;
    this.#inSync = inSync;
  }
}

/** For lines that start with a packet. */
export class TextPacketFramer implements Framer {
  readonly #format: TextFormat;
  readonly #run: PacketRun;

  constructor(format: TextFormat, accounting: FrameAccounting) {
    this.#format = format;
    this.#run = new PacketRun(format.maxSize, accounting);
  }

  push(payload: Uint8Array): void {
    const run = this.#run;
    if (!run.add(payload)) return;
    if (!run.window.endsWith(this.#format.lineEnd)) {
      run.reject(payload, "length");
      return;
    }
    const fault = this.#tryLine(run.length);
    if (fault && this.#tryLine(this.#lengthAfterLoss(payload.length))) run.interrupt(fault);
  }

  interrupt(reason: DropReason): void {
    this.#run.interrupt(reason);
  }

  #tryLine(length: number): DropReason | undefined {
    if (length > this.#format.maxSize) return "length";
    const line = this.#run.window.tail(length);
    // A mat may open its stream with a line end.
    const { lineEnd } = this.#format;
    const result = this.#format.read(holdsAt(line, lineEnd, 0) ? line.subarray(lineEnd.length) : line);
    if (typeof result === "string") return result;
    this.#run.accept(result, line);
    return undefined;
  }

  /** How long the last line of the run is, if an earlier one lost its end. 0 if that cannot be determined. */
  #lengthAfterLoss(lastLength: number): number {
    const { window, length, packetLength, repeats } = this.#run;
    if (this.#format.prefix.length > 0) {
      const bytes = window.tail(Math.min(length, this.#format.maxSize));
      return bytes.length - this.#format.lastStart(bytes);
    }
    // Two lines in a row nearly always fill the same number of packets.
    const fullPackets = (length - lastLength) / packetLength / 2;
    return Number.isInteger(fullPackets) && repeats < fullPackets
      ? fullPackets * packetLength + lastLength
      : 0;
  }
}
