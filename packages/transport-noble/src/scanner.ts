import { BluetoothError, type Clock, unlessAborted } from "@sattel/transport";
import { deferred, finishesWithin, serializer } from "./waiting.ts";

/** On Linux, a connect to a device that has gone blocks its process. So it must have been heard lately. */
export const RECENT_MS = 10_000;
const SEARCH_MS = 8_000;
const RESUME_MS = 500;
const MAX_DEVICES = 4_096;

export interface ScanSwitch<Device> {
  start(): Promise<void>;
  stop(): Promise<void>;
  /** Frees what is kept of a device. Returns false if it is still in use. */
  forget?(device: Device): boolean;
}

/** Shares the radio's one scan between the caller's scan and the search before a connect. */
export class Scanner<Device extends { readonly id: string }> {
  readonly #radio: ScanSwitch<Device>;
  readonly #clock: Clock;
  readonly #onDevice: (device: Device) => void;
  readonly #inTurn = serializer();
  /** The device heard longest ago comes first. */
  readonly #heard = new Map<string, { device: Device; at: number }>();
  readonly #searches = new Set<(device: Device) => void>();
  #cancelResume: (() => void) | undefined;
  #listening = false;
  #paused = false;
  #running = false;
  #disposed = false;

  constructor(radio: ScanSwitch<Device>, clock: Clock, onDevice: (device: Device) => void) {
    this.#radio = radio;
    this.#clock = clock;
    this.#onDevice = onDevice;
  }

  hear(device: Device): void {
    this.#remember(device);
    for (const search of this.#searches) search(device);
    if (this.#listening) this.#onDevice(device);
  }

  /** The radio no longer scans. Unless that was asked for here, the scan is started again: https://github.com/noble/noble/issues/223 */
  onStopped(): void {
    if (!this.#running) return;
    this.#running = false;
    this.#resumeLater();
  }

  async listen(on: boolean): Promise<void> {
    this.#listening = on;
    try {
      await this.#apply();
    } catch (error) {
      this.#listening = false;
      throw error;
    }
  }

  /** Returns the device if it was heard within `maxAgeMs`, and otherwise listens for it. */
  async find(id: string, maxAgeMs: number, signal: AbortSignal): Promise<Device> {
    const known = this.#heard.get(id);
    if (known && this.#clock.now() - known.at <= maxAgeMs) return known.device;
    const found = deferred<Device>();
    const search = (device: Device): void => {
      if (device.id === id) found.resolve(device);
    };
    this.#searches.add(search);
    try {
      await this.#apply();
      if (await finishesWithin(this.#clock, SEARCH_MS, unlessAborted(found.promise, signal))) {
        return await found.promise;
      }
      throw new BluetoothError("not-found", `The device ${id} is not advertising`);
    } finally {
      this.#searches.delete(search);
      await this.#apply().catch(() => {});
    }
  }

  /** Marks a device as not heard recently, so that the next connect listens for it first. */
  age(id: string): void {
    const known = this.#heard.get(id);
    if (known) known.at = Number.NEGATIVE_INFINITY;
  }

  /** Some adapters cannot connect while they scan. */
  async whilePaused<T>(task: () => Promise<T>): Promise<T> {
    this.#paused = true;
    try {
      await this.#apply();
      return await task();
    } finally {
      this.#paused = false;
      // Not awaited: a scan that will not resume must not cost the link.
      this.#resume();
    }
  }

  /** The radio is left alone from now on. */
  dispose(): void {
    this.#disposed = true;
    this.#cancelResume?.();
  }

  get #wanted(): boolean {
    return !this.#disposed && !this.#paused && (this.#listening || this.#searches.size > 0);
  }

  #remember(device: Device): void {
    this.#heard.delete(device.id);
    this.#heard.set(device.id, { device, at: this.#clock.now() });
    for (const [id, oldest] of this.#heard) {
      if (this.#heard.size <= MAX_DEVICES) return;
      if (this.#radio.forget?.(oldest.device) ?? true) this.#heard.delete(id);
    }
  }

  #resume(): void {
    this.#apply().catch(() => this.#resumeLater());
  }

  /** Resumes after a delay, because the program that stopped the scan may be about to connect. */
  #resumeLater(): void {
    this.#cancelResume?.();
    if (this.#wanted) this.#cancelResume = this.#clock.after(RESUME_MS, () => this.#resume());
  }

  #apply(): Promise<void> {
    return this.#inTurn(async () => {
      const wanted = this.#wanted;
      this.#cancelResume?.();
      if (this.#disposed || wanted === this.#running) return;
      this.#running = false;
      await (wanted ? this.#radio.start() : this.#radio.stop());
      this.#running = wanted;
    });
  }
}
