import { BluetoothError, type Clock } from "@sattel/transport";
import { type Deferred, deferred } from "../waiting.ts";
import type { RawLink } from "./internals.ts";
import { Pairing } from "./pairing.ts";

const OPCODE = { error: 0x01, exchangeMtu: 0x02, mtuAnswer: 0x03, readBlob: 0x0c, prepareWrite: 0x16 };
const ERROR = { invalidPdu: 0x04, invalidOffset: 0x07, notFound: 0x0a, notLong: 0x0b, unlikely: 0x0e };
/** Insufficient authentication, authorization and encryption. */
const NEEDS_PAIRING = [0x05, 0x08, 0x0f];
/** Notifications and indications, which answer nothing. */
const UNASKED = [0x1b, 0x1d];
/** BlueZ allows a device to send these, and a bonded device remembers that. noble does not know them. */
const MULTIPLE_NOTIFICATION = 0x23;
const ERROR_LENGTH = 5;
/** An opcode, and a handle or an MTU. */
const HEADER_LENGTH = 3;

/** What noble leaves out of a link on Linux: pairing on request, refusals, and the agreed MTU. */
export class HciLink {
  readonly pairing: Pairing;
  readonly #raw: RawLink;
  readonly #ready: Deferred<void> = deferred();
  #onRefusal: ((error: BluetoothError) => void) | undefined;

  /** Call this in the `connect` event itself, before another packet can arrive. */
  constructor(raw: RawLink, clock: Clock) {
    this.#raw = raw;
    this.pairing = new Pairing(raw, clock);
    raw.intercept({
      att: (packet) => this.#onAtt(packet),
      smp: (packet) => this.pairing.onPacket(packet),
      ready: () => this.#ready.resolve(),
      encryption: (on) => this.pairing.onEncryption(on),
      pairingFailed: () => this.pairing.onFailure(),
    });
  }

  get mtu(): number {
    return this.#raw.mtu();
  }

  drained(): Promise<void> {
    return this.#raw.drained();
  }

  /** Resolves after the MTU exchange. A device that asks for security on connecting has done so by then. */
  get ready(): Promise<void> {
    return this.#ready.promise;
  }

  /** Runs a noble call, which would hang or return nothing if the device refused. */
  watch<T>(call: () => Promise<T>, { searches }: { searches: boolean }): Promise<T> {
    return new Promise((resolve, reject) => {
      this.#onRefusal = (error) => {
        // "Not found" is how a search ends.
        if (!searches || error.attCode !== ERROR.notFound) reject(error);
      };
      call().then(resolve, reject);
    });
  }

  #onAtt(packet: Buffer): void {
    const [opcode = 0] = packet;
    if (opcode === MULTIPLE_NOTIFICATION) {
      for (const single of singleNotifications(packet)) this.#raw.passAtt(single);
      return;
    }
    const offersMtu = opcode === OPCODE.exchangeMtu || opcode === OPCODE.mtuAnswer;
    if ((offersMtu || UNASKED.includes(opcode)) && packet.length < HEADER_LENGTH) return;
    // The device or another program may change the MTU later, and noble would then cut reads short.
    if (offersMtu) this.#raw.agreeMtu(packet.readUInt16LE(1));
    // Requests and commands have even opcodes.
    if (opcode % 2 === 0 || UNASKED.includes(opcode)) this.#raw.passAtt(packet);
    else if (answers(packet, this.#raw.pendingRequest())) this.#onAnswer(packet);
  }

  #onAnswer(packet: Buffer): void {
    if (packet[0] !== OPCODE.error) {
      this.#raw.passAtt(packet);
    } else if (NEEDS_PAIRING.includes(packet.readUInt8(4)) && !this.pairing.encrypted) {
      this.pairing.encrypt().then(
        () => this.#raw.resendRequest(),
        (error: BluetoothError) => this.#refuse(packet, error),
      );
    } else {
      this.#refuse(packet, refusal(packet.readUInt8(4)));
    }
  }

  #refuse(packet: Buffer, error: BluetoothError): void {
    const request = packet.readUInt8(1);
    const code = packet.readUInt8(4);
    if (request === OPCODE.prepareWrite) this.#raw.cancelLongWrite();
    if (!isRoutine(request, code)) this.#onRefusal?.(error);
    // After "invalid PDU" noble would wait for another answer for ever.
    this.#raw.passAtt(
      code === ERROR.invalidPdu ? Buffer.of(...packet.subarray(0, 4), ERROR.unlikely) : packet,
    );
  }
}

/** Each value follows its handle and its length. One that is cut short is left out. */
function* singleNotifications(packet: Buffer): Generator<Buffer> {
  for (let at = 1; at + 4 <= packet.length; ) {
    const end = at + 4 + packet.readUInt16LE(at + 2);
    if (end > packet.length) return;
    yield Buffer.concat([Buffer.of(0x1b), packet.subarray(at, at + 2), packet.subarray(at + 4, end)]);
    at = end;
  }
}

/** noble takes any answer for its own, even one to bluetoothd, which shares the link. */
function answers(packet: Buffer, request: number | undefined): boolean {
  if (request === undefined) return false;
  if (packet[0] === OPCODE.error) return packet.length >= ERROR_LENGTH && packet[1] === request;
  return packet[0] === request + 1;
}

/** A device need not raise the MTU, and a value may end exactly where a packet does. */
function isRoutine(request: number, code: number): boolean {
  if (request === OPCODE.readBlob) return code === ERROR.notLong || code === ERROR.invalidOffset;
  return request === OPCODE.exchangeMtu;
}

function refusal(attCode: number): BluetoothError {
  const hex = attCode.toString(16).padStart(2, "0");
  return new BluetoothError("refused", `The device refused the request (ATT error 0x${hex})`, { attCode });
}
