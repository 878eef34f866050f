// The device's side of legacy pairing: Core Specification, volume 3, part H.
import { createCipheriv, randomBytes } from "node:crypto";
import { bytes } from "./bytes.ts";

const reversed = (buffer) => Buffer.from(buffer).reverse();
const xor = (a, b) => a.map((byte, index) => byte ^ b[index]);

export const IO = { display: 0, keyboard: 2, none: 3, keyboardDisplay: 4 };
export const PAIRING_RESPONSE = bytes(0x02, IO.none, 0x00, 0x01, 0x10, 0x00, 0x01);
/** What the device does, by its own ability and then the initiator's. Any other pair is Just Works. */
const ROLES = {
  [IO.display]: { [IO.keyboard]: "shows", [IO.keyboardDisplay]: "shows" },
  [IO.keyboard]: { [IO.display]: "takes", [IO.keyboard]: "takes", [IO.keyboardDisplay]: "takes" },
  [IO.keyboardDisplay]: { [IO.display]: "takes", [IO.keyboard]: "shows", [IO.keyboardDisplay]: "takes" },
};

export class SmpResponder {
  /** What the link must be encrypted with, once both sides have confirmed. */
  key;
  shown = "012345";
  role;
  /** The reason with which the initiator gave up. */
  failure;
  type;
  #typed = new Promise((resolve) => {
    this.type = resolve;
  });
  #random = randomBytes(16);
  #device;
  #addresses;
  #features;
  #secret;
  #theirConfirm;

  /** Both addresses are public. */
  constructor(central, peripheral, device) {
    this.#addresses = bytes(peripheral, central, Buffer.alloc(4));
    this.#device = device;
  }

  answer(packet) {
    const body = packet.subarray(1);
    if (packet[0] === 0x01) return this.#respond(packet);
    if (packet[0] === 0x05) {
      this.failure = body[0];
      return undefined;
    }
    if (packet[0] === 0x03) {
      this.#theirConfirm = body;
      if (this.role === "takes") return this.#typed.then((passkey) => this.#commit(passkey));
      return this.#commit(this.role ? this.shown : 0);
    }
    if (!this.#confirm(body).equals(this.#theirConfirm)) return bytes(0x05, 0x04);
    this.key = this.#encrypt(bytes(body.subarray(0, 8), this.#random.subarray(0, 8)));
    return bytes(0x04, this.#random);
  }

  #respond(request) {
    const { io, secureConnectionsOnly } = this.#device;
    if (secureConnectionsOnly && !(request[3] & 0x08)) return bytes(0x05, 0x03);
    const response = bytes(0x02, io, PAIRING_RESPONSE.subarray(2));
    this.role = request[3] & 0x04 ? ROLES[io]?.[request[1]] : undefined;
    this.#features = bytes(0, 0, request, response);
    return response;
  }

  #commit(passkey) {
    this.#secret = Buffer.from(Number(passkey).toString(16).padStart(32, "0"), "hex");
    return bytes(0x03, this.#confirm(this.#random));
  }

  #confirm(random) {
    return this.#encrypt(xor(this.#encrypt(xor(random, this.#features)), this.#addresses));
  }

  #encrypt(block) {
    return reversed(createCipheriv("aes-128-ecb", this.#secret, null).update(reversed(block)));
  }
}
