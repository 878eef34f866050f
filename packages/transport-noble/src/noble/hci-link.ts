import { BluetoothError, type Clock } from "@sattel/transport";
import { type Deferred, deferred } from "../waiting.ts";
import type { RawLink } from "./internals/raw-link.ts";
import { Pairing } from "./pairing.ts";

const OPCODE = { error: 0x01, exchangeMtu: 0x02, mtuAnswer: 0x03, readBlob: 0x0c, prepareWrite: 0x16 };
const ERROR = {
  invalidPdu: 0x04,
  invalidOffset: 0x07,
  notFound: 0x0a,
  notLong: 0x0b,
  unlikely: 0x0e,
  outOfSync: 0x12,
};
/** Insufficient authentication, authorization and encryption. */
const NEEDS_PAIRING = [0x05, 0x08, 0x0f];
/** BlueZ lets a device send the `multiple` kind, which noble does not know, and a bonded device remembers that. */
const VALUE = { notification: 0x1b, indication: 0x1d, multiple: 0x23 };
const CONFIRMATION = Buffer.of(0x1e);
const ERROR_LENGTH = 5;
/** An opcode, and a handle or an MTU. */
const HEADER_LENGTH = 3;

export interface HciLinkEvents {
  /** A notification or an indication. */
  value(attHandle: number, value: Buffer): void;
  /** The device has refused a request, because its services have changed. */
  outOfSync(): void;
}

export interface CallTraits {
  /** The call is a search, which ends with the error "not found". */
  readonly searches?: boolean;
  /** The transport makes this call by itself, so it must not start a pairing. */
  readonly background?: boolean;
}

/** Adds what noble lacks on Linux: pairing on request, ATT errors, the agreed MTU, and some kinds of notification. */
export class HciLink {
  readonly pairing: Pairing;
  readonly raw: RawLink;
  readonly #events: HciLinkEvents;
  readonly #ready: Deferred<void> = deferred();
  #mayPair = true;
  #onRefusal: ((error: BluetoothError) => void) | undefined;

  /** Call this in the `connect` event itself, before another packet can arrive. */
  constructor(raw: RawLink, clock: Clock, events: HciLinkEvents) {
    this.#events = events;
    this.raw = raw;
    this.pairing = new Pairing(raw, clock);
    raw.intercept({
      att: (packet) => this.#onAtt(packet),
      smp: (packet) => this.pairing.onPacket(packet),
      ready: () => this.#ready.resolve(),
      encryption: (on) => this.pairing.onEncryption(on),
    });
  }

  /** Resolves after the MTU exchange. A device that asks for security on connecting has done so by then. */
  get ready(): Promise<void> {
    return this.#ready.promise;
  }

  /** Runs a noble call, which would hang or return nothing if the device refused: https://github.com/noble/noble/issues/830 */
  watch<T>(call: () => Promise<T>, { searches, background }: CallTraits): Promise<T> {
    this.#mayPair = !background;
    return new Promise((resolve, reject) => {
      this.#onRefusal = (error) => {
        if (!searches || error.attCode !== ERROR.notFound) reject(error);
      };
      call().then(resolve, reject);
    });
  }

  #onAtt(packet: Buffer): void {
    const opcode = packet[0] ?? 0;
    if (opcode === VALUE.notification || opcode === VALUE.indication) this.#onValue(packet);
    else if (opcode === VALUE.multiple) this.#onValues(packet);
    else this.#onExchange(opcode, packet);
  }

  #onValue(packet: Buffer): void {
    if (packet.length < HEADER_LENGTH) return;
    if (packet[0] === VALUE.indication) this.raw.sendAtt(CONFIRMATION);
    this.#events.value(packet.readUInt16LE(1), packet.subarray(HEADER_LENGTH));
  }

  /** Each value follows its handle and its length. One that is cut short is left out. */
  #onValues(packet: Buffer): void {
    for (let at = 1; at + 4 <= packet.length; ) {
      const end = at + 4 + packet.readUInt16LE(at + 2);
      if (end > packet.length) return;
      this.#events.value(packet.readUInt16LE(at), packet.subarray(at + 4, end));
      at = end;
    }
  }

  #onExchange(opcode: number, packet: Buffer): void {
    const offersMtu = opcode === OPCODE.exchangeMtu || opcode === OPCODE.mtuAnswer;
    if (packet.length < (offersMtu ? HEADER_LENGTH : 1)) return;
    // The device or another program may change the MTU later, and noble would then cut reads short.
    // https://github.com/abandonware/noble/issues/222
    if (offersMtu) this.raw.agreeMtu(packet.readUInt16LE(1));
    // Requests and commands have even opcodes.
    if (opcode % 2 === 0) this.raw.passAtt(packet);
    else if (answers(packet, this.raw.pendingRequest())) this.#onAnswer(packet);
  }

  #onAnswer(packet: Buffer): void {
    if (packet[0] !== OPCODE.error) {
      this.raw.passAtt(packet);
    } else if (NEEDS_PAIRING.includes(packet.readUInt8(4)) && this.#mayPair && !this.pairing.encrypted) {
      this.pairing.encrypt().then(
        () => this.raw.resendRequest(),
        (error: BluetoothError) => this.#refuse(packet, error),
      );
    } else {
      this.#refuse(packet, refusal(packet.readUInt8(4)));
    }
  }

  #refuse(packet: Buffer, error: BluetoothError): void {
    const request = packet.readUInt8(1);
    const code = packet.readUInt8(4);
    if (code === ERROR.outOfSync) this.#events.outOfSync();
    if (request === OPCODE.prepareWrite) this.raw.cancelLongWrite();
    if (!isRoutine(request, code)) this.#onRefusal?.(error);
    // After "invalid PDU" noble would wait for another answer for ever.
    this.raw.passAtt(
      code === ERROR.invalidPdu ? Buffer.of(...packet.subarray(0, 4), ERROR.unlikely) : packet,
    );
  }
}

/** noble treats every response as its own, even one meant for bluetoothd, which shares the link. */
function answers(packet: Buffer, request: number | undefined): boolean {
  if (request === undefined) return false;
  if (packet[0] === OPCODE.error) return packet.length >= ERROR_LENGTH && packet[1] === request;
  return packet[0] === request + 1;
}

/** These errors are normal: a device need not raise the MTU, and a value may end exactly where a packet does. */
function isRoutine(request: number, code: number): boolean {
  if (request === OPCODE.readBlob) return code === ERROR.notLong || code === ERROR.invalidOffset;
  return request === OPCODE.exchangeMtu;
}

function refusal(attCode: number): BluetoothError {
  const hex = attCode.toString(16).padStart(2, "0");
  return new BluetoothError("refused", `The device refused the request (ATT error 0x${hex})`, { attCode });
}
