import { BluetoothError, type Clock } from "@sattel/transport";
import { type Deferred, deferred } from "../waiting.ts";
import type { RawLink } from "./internals.ts";

const PAIRING_FAILED = 0x05;
/** What a device sends in a legacy pairing, in order: response, confirm value, random value. */
const STEPS = [
  { code: 0x02, length: 7 },
  { code: 0x03, length: 17 },
  { code: 0x04, length: 17 },
];
const KERNEL_SILENCE_MS = 3_000;

/**
 * Encrypts one link. The kernel shares the link and answers a device's Security Request itself, so
 * noble pairs only while the kernel does not, and sees only the packets of its own pairing.
 */
export class Pairing {
  readonly #raw: Pick<RawLink, "startPairing" | "passSmp">;
  readonly #clock: Clock;
  #encrypted = false;
  #wanted: Deferred<void> | undefined;
  /** How far noble's pairing has come, while it runs. A packet out of turn would make it throw. */
  #step: number | undefined;
  #cancelKernelWait: (() => void) | undefined;

  constructor(raw: Pick<RawLink, "startPairing" | "passSmp">, clock: Clock) {
    this.#raw = raw;
    this.#clock = clock;
  }

  get encrypted(): boolean {
    return this.#encrypted;
  }

  async encrypt(): Promise<void> {
    if (this.#encrypted) return;
    this.#wanted ??= deferred();
    const { promise } = this.#wanted;
    if (!this.#cancelKernelWait) this.#startIfWanted();
    await promise;
  }

  onPacket(packet: Buffer): void {
    const [code, detail] = packet;
    if (code === PAIRING_FAILED) this.onFailure(detail);
    else if (this.#step === undefined) this.#waitForKernel();
    else if (code === STEPS[this.#step]?.code && packet.length === STEPS[this.#step]?.length) {
      this.#step++;
      this.#raw.passSmp(packet);
    }
  }

  onEncryption(on: boolean): void {
    this.#encrypted = on;
    if (on) this.#finish()?.resolve();
    else this.onFailure();
  }

  onFailure(reason?: number): void {
    if (this.#step === undefined) {
      this.#onKernelDone();
      return;
    }
    const detail = reason === undefined ? "" : ` (reason 0x${reason.toString(16)})`;
    this.#finish()?.reject(new BluetoothError("pair-failed", `The device refused to pair${detail}`));
  }

  dispose(): void {
    this.#finish();
  }

  #waitForKernel(): void {
    if (this.#encrypted) return;
    this.#cancelKernelWait?.();
    this.#cancelKernelWait = this.#clock.after(KERNEL_SILENCE_MS, () => this.#onKernelDone());
  }

  #onKernelDone(): void {
    this.#stopKernelWait();
    this.#startIfWanted();
  }

  #stopKernelWait(): void {
    this.#cancelKernelWait?.();
    this.#cancelKernelWait = undefined;
  }

  #startIfWanted(): void {
    if (!this.#wanted || this.#step !== undefined) return;
    this.#step = 0;
    this.#raw.startPairing();
  }

  #finish(): Deferred<void> | undefined {
    const wanted = this.#wanted;
    this.#stopKernelWait();
    this.#wanted = this.#step = undefined;
    return wanted;
  }
}
