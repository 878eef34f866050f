// The device's side of legacy Just Works pairing: Core Specification, volume 3, part H.
import { createCipheriv, randomBytes } from "node:crypto";
import { bytes } from "./bytes.ts";

const reversed = (buffer) => Buffer.from(buffer).reverse();
const xor = (a, b) => a.map((byte, index) => byte ^ b[index]);
/** Just Works uses a key of zeros. */
const encrypt = (block) =>
  reversed(createCipheriv("aes-128-ecb", Buffer.alloc(16), null).update(reversed(block)));

export const PAIRING_RESPONSE = bytes(0x02, 0x03, 0x00, 0x01, 0x10, 0x00, 0x01);

export class SmpResponder {
  /** What the link must be encrypted with, once both sides have confirmed. */
  key;
  #random = randomBytes(16);
  #addresses;
  #request;
  #theirConfirm;

  /** Both addresses are public. */
  constructor(central, peripheral) {
    this.#addresses = bytes(peripheral, central, Buffer.alloc(4));
  }

  answer(packet) {
    const body = packet.subarray(1);
    if (packet[0] === 0x01) {
      this.#request = packet;
      return PAIRING_RESPONSE;
    }
    if (packet[0] === 0x03) {
      this.#theirConfirm = body;
      return bytes(0x03, this.#confirm(this.#random));
    }
    if (!this.#confirm(body).equals(this.#theirConfirm)) return bytes(0x05, 0x04);
    this.key = encrypt(bytes(body.subarray(0, 8), this.#random.subarray(0, 8)));
    return bytes(0x04, this.#random);
  }

  #confirm(random) {
    const first = encrypt(xor(random, bytes(0, 0, this.#request, PAIRING_RESPONSE)));
    return encrypt(xor(first, this.#addresses));
  }
}
