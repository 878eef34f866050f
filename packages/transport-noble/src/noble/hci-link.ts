import { BluetoothError, type Clock } from "@sattel/transport";
import type { RawLink } from "./internals.ts";
import { Pairing } from "./pairing.ts";
import { type Deferred, deferred } from "./waiting.ts";

const OPCODE = { error: 0x01, exchangeMtu: 0x02, readBlob: 0x0c, prepareWrite: 0x16 };
const ERROR = { invalidPdu: 0x04, invalidOffset: 0x07, notFound: 0x0a, notLong: 0x0b, unlikely: 0x0e };
/** Insufficient authentication, authorization and encryption. */
const NEEDS_PAIRING = [0x05, 0x08, 0x0f];
const ERROR_LENGTH = 5;

/** What noble leaves out of a link on Linux: pairing on request, refusals, and the agreed MTU. */
export class HciLink {
  readonly pairing: Pairing;
  mtu: number | undefined;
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
      mtu: (mtu) => this.#onMtu(mtu),
      encryption: (on) => this.pairing.onEncryption(on),
      pairingFailed: () => this.pairing.onFailure(),
    });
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

  #onMtu(mtu: number): void {
    this.mtu = mtu;
    this.#ready.resolve();
  }

  #onAtt(packet: Buffer): void {
    if (packet[0] !== OPCODE.error || packet.length < ERROR_LENGTH) {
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

/** A device need not raise the MTU, and a value may end exactly where a packet does. */
function isRoutine(request: number, code: number): boolean {
  if (request === OPCODE.readBlob) return code === ERROR.notLong || code === ERROR.invalidOffset;
  return request === OPCODE.exchangeMtu;
}

function refusal(attCode: number): BluetoothError {
  const hex = attCode.toString(16).padStart(2, "0");
  return new BluetoothError("refused", `The device refused the request (ATT error 0x${hex})`, { attCode });
}
