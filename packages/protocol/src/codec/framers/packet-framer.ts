import { holdsAt } from "../bytes.ts";
import type { FrameLayout } from "../formats/frame-layout.ts";
import type { FrameAccounting } from "../frame-accounting.ts";
import type { DropReason } from "../frame-format.ts";
import { followsFrame, hasRival, holdsNextHeader } from "./evidence.ts";
import type { Framer } from "./framer.ts";
import { PacketRun } from "./packet-run.ts";

/**
 * Two equal packets in a row count as a repeat only with this many distinct bytes. Plainer ones are normal on
 * an unloaded mat.
 */
const MIN_DISTINCT_BYTES = 4;

/** For binary frames that start with a packet. After each packet it asks whether a frame has just ended. */
export class PacketFramer implements Framer {
  readonly #layout: FrameLayout;
  /** Packets carry a counter, so a loss or a repeat always comes as an interruption. */
  readonly #counted: boolean;
  readonly #run: PacketRun;

  constructor(layout: FrameLayout, accounting: FrameAccounting, counted: boolean) {
    this.#layout = layout;
    this.#counted = counted;
    this.#run = new PacketRun(layout.size, accounting);
  }

  push(payload: Uint8Array): void {
    if (!this.#run.add(payload)) return;
    const fault = this.#tryFrame(payload.length);
    if (fault) this.#run.reject(payload, fault);
  }

  interrupt(reason: DropReason): void {
    this.#run.interrupt(reason);
  }

  #tryFrame(lastLength: number): DropReason | undefined {
    const run = this.#run;
    const { size, selfChecking } = this.#layout;
    if (run.length < size || (size - lastLength) % run.packetLength !== 0) return "length";
    const frame = run.window.tail(size);
    const result = this.#layout.read(frame);
    if (typeof result === "string") return result;
    if (!selfChecking && lastLength < size) {
      const fault =
        lastLength < run.packetLength ? this.#checkSurplus(lastLength) : this.#checkEvenRun(frame);
      if (fault) return fault;
    }
    run.accept(result, frame);
    return undefined;
  }

  /**
   * A short packet marked the frame's end. Any surplus packets before it are remains of earlier frames, or
   * repeats.
   */
  #checkSurplus(lastLength: number): DropReason | undefined {
    const { length, packetLength, repeats } = this.#run;
    const { size, headerMarks } = this.#layout;
    const surplus = length - size;
    const onlyLastPacketsLost = surplus % (size - lastLength) === 0;
    if (onlyLastPacketsLost) return undefined;
    return headerMarks.length > 0 && repeats * packetLength < surplus ? undefined : "length";
  }

  /** All packets have one length, so only their content shows where a frame lies. */
  #checkEvenRun(frame: Uint8Array): DropReason | undefined {
    const layout = this.#layout;
    const { window, length, packetLength: stride, inSync, repeats } = this.#run;
    const candidate = { layout, bytes: window.bytes, start: window.length - layout.size, stride };
    const surplus = length - layout.size;
    if (!inSync || surplus > 0) {
      const lastPacketLost = inSync && surplus === layout.size - stride;
      const startIsKnown = layout.headerMarks.length > 0 || lastPacketLost || followsFrame(candidate);
      if (!startIsKnown || hasRival(candidate)) return "ambiguous";
    }
    if (this.#counted || layout.hasTrailer) return undefined;
    if (holdsNextHeader(candidate, true)) return "ambiguous";
    return repeats > 0 && hasTellingRepeat(frame, stride) ? "repeated" : undefined;
  }
}

function hasTellingRepeat(frame: Uint8Array, packetLength: number): boolean {
  for (let at = packetLength; at < frame.length; at += packetLength) {
    const packet = frame.subarray(at, at + packetLength);
    if (holdsAt(frame, packet, at - packetLength) && new Set(packet).size >= MIN_DISTINCT_BYTES) return true;
  }
  return false;
}
