import { counterStep, hasMarks, readInteger } from "./fields.ts";
import type { DropReason } from "./frame-format.ts";
import type { Framer } from "./framers/framer.ts";
import type { Ledger } from "./ledger.ts";
import type { PacketPrefix } from "./packet-prefix.ts";

/** Checks and strips each packet's prefix, and tells the framer where the sequence breaks. */
export class PacketGate {
  readonly #prefix: PacketPrefix;
  readonly #framer: Framer;
  readonly #ledger: Ledger;
  #lastCounter: number | undefined;

  constructor(prefix: PacketPrefix, framer: Framer, ledger: Ledger) {
    this.#prefix = prefix;
    this.#framer = framer;
    this.#ledger = ledger;
  }

  push(packet: Uint8Array): void {
    if (packet.length === 0) return;
    const { size, index } = this.#prefix;
    const fault = size === 0 ? undefined : this.#check(packet);
    if (fault) {
      this.#framer.interrupt(fault);
      this.#ledger.discard(Math.max(1, packet.length - size), fault);
    } else if (packet.length > size) {
      const payload = size === 0 ? packet : packet.subarray(size);
      this.#framer.push(payload, index ? readInteger(packet, index) - index.first : 0);
    }
  }

  #check(packet: Uint8Array): DropReason | undefined {
    const { size, marks, counter } = this.#prefix;
    if (packet.length < size) return "length";
    if (!hasMarks(packet, marks)) return "marker";
    if (!counter) return undefined;
    const value = readInteger(packet, counter);
    const step = this.#lastCounter === undefined ? 1 : counterStep(counter, this.#lastCounter, value);
    this.#lastCounter = value;
    if (step > 1) this.#framer.interrupt("sequence");
    return step === 0 ? "repeated" : undefined;
  }
}
