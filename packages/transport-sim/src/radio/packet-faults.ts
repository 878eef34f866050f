import { checkChoice } from "../check.ts";

/** The chance of each fault for one packet, from 0 to 1. */
export interface PacketFaultRates {
  readonly lose?: number | undefined;
  readonly repeat?: number | undefined;
  /** Flips one bit. */
  readonly damage?: number | undefined;
}

type PacketFault = keyof PacketFaultRates;

const FAULTS: readonly PacketFault[] = ["lose", "repeat", "damage"];

/** What happens to notifications between a peripheral and the host. */
export class PacketFaults {
  silent = false;
  readonly #random: () => number;
  readonly #scripted = new Map<number, PacketFault>();
  #rates: PacketFaultRates = {};
  #sent = 0;

  constructor(random: () => number) {
    this.#random = random;
  }

  setRates(rates: PacketFaultRates): void {
    for (const key of Object.keys(rates)) checkChoice("a packet fault", key, FAULTS);
    for (const fault of FAULTS) {
      const rate = rates[fault] ?? 0;
      if (!(rate >= 0 && rate <= 1)) throw new RangeError(`\`${fault}\` must be from 0 to 1, not ${rate}`);
    }
    this.#rates = { ...rates };
  }

  script(fault: PacketFault, nth: number): void {
    if (!Number.isInteger(nth) || nth < 1) throw new RangeError(`Packets count from 1, not ${nth}`);
    this.#scripted.set(this.#sent + nth, fault);
  }

  clear(): void {
    this.silent = false;
    this.#rates = {};
    this.#scripted.clear();
  }

  /** What arrives when `packet` is sent. It may modify `packet`. */
  carry(packet: Uint8Array): Uint8Array[] {
    if (this.silent) return [];
    const fault = this.#scripted.get(++this.#sent) ?? this.#draw();
    this.#scripted.delete(this.#sent);
    if (fault === "lose") return [];
    if (fault === "repeat") return [packet, packet.slice()];
    if (fault === "damage") this.#flipBit(packet);
    return [packet];
  }

  #draw(): PacketFault | undefined {
    return FAULTS.find((fault) => {
      const rate = this.#rates[fault];
      return rate && this.#random() < rate;
    });
  }

  #flipBit(packet: Uint8Array): void {
    const bit = Math.floor(this.#random() * packet.length * 8);
    const byte = packet[bit >> 3];
    if (byte !== undefined) packet[bit >> 3] = byte ^ (1 << (bit & 7));
  }
}
