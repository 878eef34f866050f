import type { Clock } from "@sattel/transport";
import type { BackendPrompts } from "@sattel/transport/backend";
import { type Deferred, deferred } from "../waiting.ts";
import type { RawLink } from "./internals/raw-link.ts";
import { agreeKey, PAIRING_FAILED, type PairingChannel, pairingRefused } from "./legacy-pairing.ts";

type SecurityLink = Pick<RawLink, "addresses" | "sendSmp" | "encryptWith">;

interface Attempt {
  awaited?: { code: number; length: number; take(packet: Buffer): void };
}

const KERNEL_SILENCE_MS = 3_000;

/**
 * Encrypts one link. The kernel shares the link and answers a device's Security Request itself, so
 * this pairs only while the kernel does not, and takes only the packets of its own pairing.
 * noble itself would crash on the others: https://github.com/noble/noble/issues/295
 */
export class Pairing {
  readonly #raw: SecurityLink;
  readonly #clock: Clock;
  #encrypted = false;
  #wanted: Deferred<void> | undefined;
  #prompts: BackendPrompts = {};
  /** Our own pairing, while it runs. */
  #attempt: Attempt | undefined;
  #cancelKernelWait: (() => void) | undefined;

  constructor(raw: SecurityLink, clock: Clock) {
    this.#raw = raw;
    this.#clock = clock;
  }

  get encrypted(): boolean {
    return this.#encrypted;
  }

  async encrypt(prompts: BackendPrompts = {}): Promise<void> {
    if (this.#encrypted) return;
    this.#prompts = prompts;
    this.#wanted ??= deferred();
    const { promise } = this.#wanted;
    if (!this.#cancelKernelWait) this.#startIfWanted();
    await promise;
  }

  onPacket(packet: Buffer): void {
    const [code, detail] = packet;
    const awaited = this.#attempt?.awaited;
    if (code === PAIRING_FAILED) this.#onFailure(detail);
    else if (!this.#attempt) this.#waitForKernel();
    else if (awaited && code === awaited.code && packet.length === awaited.length) awaited.take(packet);
  }

  onEncryption(on: boolean): void {
    this.#encrypted = on;
    if (on) this.#finish()?.resolve();
    else this.#onFailure();
  }

  dispose(): void {
    this.#finish();
  }

  #onFailure(reason?: number): void {
    if (this.#attempt) this.#finish()?.reject(pairingRefused(reason));
    else this.#onKernelDone();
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
    if (!this.#wanted || this.#attempt) return;
    const attempt: Attempt = {};
    this.#attempt = attempt;
    // A prompt may be answered after its pairing has ended, and must not disturb the next one.
    const whileCurrent =
      <T>(act: (value: T) => void) =>
      (value: T): void => {
        if (this.#attempt === attempt) act(value);
      };
    const send = whileCurrent(this.#raw.sendSmp);
    const exchange: PairingChannel["exchange"] = (packet, answer) =>
      new Promise((take) => {
        attempt.awaited = { ...answer, take };
        send(packet);
      });
    agreeKey({ send, exchange }, this.#raw.addresses, this.#prompts).then(
      whileCurrent(this.#raw.encryptWith),
      whileCurrent((error) => this.#finish()?.reject(error)),
    );
  }

  #finish(): Deferred<void> | undefined {
    const wanted = this.#wanted;
    this.#stopKernelWait();
    this.#wanted = this.#attempt = undefined;
    return wanted;
  }
}
