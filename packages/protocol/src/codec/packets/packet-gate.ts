import { counterStep } from "../fields.ts";
import type { FrameAccounting } from "../frame-accounting.ts";
import type { DropReason } from "../frame-format.ts";
import type { Framer } from "../framers/framer.ts";
import type { Envelope } from "./envelope.ts";

/** Checks and strips each packet's fields, and tells the framer where the sequence breaks. */
export class PacketGate {
  readonly #envelope: Envelope;
  readonly #framer: Framer;
  readonly #accounting: FrameAccounting;
  #lastCounter: number | undefined;

  constructor(envelope: Envelope, framer: Framer, accounting: FrameAccounting) {
    this.#envelope = envelope;
    this.#framer = framer;
    this.#accounting = accounting;
  }

  push(packet: Uint8Array): void {
    if (packet.length === 0) return;
    const envelope = this.#envelope;
    if (envelope.size === 0) {
      this.#framer.push(packet, 0);
      return;
    }
    const fault = envelope.faultOf(packet) ?? this.#checkCounter(packet);
    if (fault) this.lose(Math.max(1, packet.length - envelope.size), fault);
    else if (packet.length > envelope.size)
      this.#framer.push(envelope.payloadOf(packet), envelope.placeOf(packet));
  }

  /** Counts bytes that did not form a valid packet. */
  lose(bytes: number, reason: DropReason): void {
    this.#framer.interrupt(reason);
    this.#accounting.discard(bytes, reason);
  }

  #checkCounter(packet: Uint8Array): DropReason | undefined {
    const { counter } = this.#envelope;
    if (!counter) return undefined;
    const value = this.#envelope.read(packet, counter);
    const step = this.#lastCounter === undefined ? 1 : counterStep(counter, this.#lastCounter, value);
    this.#lastCounter = value;
    if (step > 1) this.#framer.interrupt("sequence");
    return step === 0 ? "repeated" : undefined;
  }
}
