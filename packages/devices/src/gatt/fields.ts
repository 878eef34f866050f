import { badPacket } from "../errors.ts";

/** Takes little-endian fields off a packet in order. A missing one is an error that names it. */
export class FieldReader {
  readonly #packet: Uint8Array;
  #offset = 0;

  constructor(packet: Uint8Array) {
    this.#packet = packet;
  }

  get remaining(): number {
    return this.#packet.length - this.#offset;
  }

  unsigned(bytes: 1 | 2 | 3 | 4, field: string): number {
    if (bytes > this.remaining) throw badPacket(`The packet is too short for its ${field}`, this.#packet);
    const taken = this.#packet.subarray(this.#offset, this.#offset + bytes);
    this.#offset += bytes;
    return taken.reduceRight((value, byte) => value * 256 + byte, 0);
  }

  signed16(field: string): number {
    return (this.unsigned(2, field) << 16) >> 16;
  }
}

/** Little-endian, and wrapping as a device's counter does. */
export function uint16(value: number): number[] {
  return [value & 0xff, (value >> 8) & 0xff];
}

export function hasBit(flags: number, bit: number): boolean {
  return ((flags >> bit) & 1) === 1;
}

export function toHundredths(value: number): number {
  return Math.round(value * 100) / 100;
}
