import { BluetoothError, type Clock } from "@sattel/transport";
import type { Noble, Peripheral } from "./types.ts";
import { deferred, emitsWithin, finishesWithin, serializer, unlessAborted } from "./waiting.ts";

const START_MS = 5_000;
const STOP_MS = 1_000;
const SEARCH_MS = 8_000;
const MOST_DEVICES = 4_096;

/** Shares the radio's one scan between the caller's scan and the search before a connect. */
export class Scanner {
  readonly #noble: Noble;
  readonly #clock: Clock;
  readonly #inTurn = serializer();
  /** The device heard longest ago comes first. */
  readonly #heard = new Map<string, { peripheral: Peripheral; at: number }>();
  readonly #searches = new Set<(peripheral: Peripheral) => void>();
  #listening = false;
  #paused = false;
  #running = false;

  constructor(noble: Noble, clock: Clock, onDevice: (peripheral: Peripheral) => void) {
    this.#noble = noble;
    this.#clock = clock;
    noble.on("discover", (peripheral: Peripheral) => {
      this.#remember(peripheral);
      for (const search of this.#searches) search(peripheral);
      if (this.#listening) onDevice(peripheral);
    });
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
  async find(id: string, maxAgeMs: number, signal: AbortSignal): Promise<Peripheral> {
    const known = this.#heard.get(id);
    if (known && this.#clock.now() - known.at <= maxAgeMs) return known.peripheral;
    const found = deferred<Peripheral>();
    const search = (peripheral: Peripheral): void => {
      if (peripheral.id === id) found.resolve(peripheral);
    };
    this.#searches.add(search);
    try {
      await this.#apply();
      if (await finishesWithin(this.#clock, SEARCH_MS, unlessAborted(signal, found.promise))) {
        return await found.promise;
      }
      throw new BluetoothError("not-found", `The device ${id} is not advertising`);
    } finally {
      this.#searches.delete(search);
      await this.#apply().catch(() => {});
    }
  }

  /** Makes what was heard of a device count as old. */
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
      // A scan that will not resume must not cost the link.
      this.#apply().catch(() => {});
    }
  }

  #remember(peripheral: Peripheral): void {
    this.#heard.delete(peripheral.id);
    this.#heard.set(peripheral.id, { peripheral, at: this.#clock.now() });
    const [oldest] = this.#heard.keys();
    if (oldest && this.#heard.size > MOST_DEVICES) this.#heard.delete(oldest);
  }

  #apply(): Promise<void> {
    return this.#inTurn(async () => {
      const wanted = !this.#paused && (this.#listening || this.#searches.size > 0);
      if (wanted !== this.#running) await (wanted ? this.#start() : this.#stop());
      this.#running = wanted;
    });
  }

  async #start(): Promise<void> {
    const noble = this.#noble;
    // With duplicates, or a name that comes late would never be reported.
    if (await emitsWithin(this.#clock, START_MS, [noble, "scanStart"], () => noble.startScanning([], true)))
      return;
    throw new BluetoothError("failed", "The adapter did not start scanning", {
      advice: "Stop other programs that scan with it, or switch Bluetooth off and on.",
    });
  }

  /** There is no answer if another program has stopped the scan already. */
  async #stop(): Promise<void> {
    await emitsWithin(this.#clock, STOP_MS, [this.#noble, "scanStop"], () => this.#noble.stopScanning());
  }
}
