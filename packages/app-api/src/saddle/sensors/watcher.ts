import type { Clock } from "@sattel/interface";
import { LIMITS } from "../../library/limits.ts";
import type { Quantity, SensorStatus } from "../events.ts";
import type { SensorChannel } from "./channel.ts";

/** Sports sensors send about once a second, so this is several missed readings. */
const STALE_AFTER_MS = 5000;

export interface WatcherListeners {
  /** Null means that the value is no longer known. */
  onValue(quantity: Quantity, value: number | null): void;
  onReading(status: SensorStatus): void;
  /** The sensor connected, disconnected, fell silent or changed its name. */
  onChange(): void;
}

/** Follows one sensor, and knows which of its values are current. */
export class SensorWatcher {
  readonly #channel: SensorChannel;
  readonly #clock: Clock;
  readonly #listeners: WatcherListeners;
  readonly #current = new Map<string, { readonly value: number; readonly cancelExpiry: () => void }>();
  readonly #stops: (() => void)[];

  constructor(channel: SensorChannel, clock: Clock, listeners: WatcherListeners) {
    this.#channel = channel;
    this.#clock = clock;
    this.#listeners = listeners;
    this.#stops = [
      channel.onReading((values) => this.#onReading(values)),
      channel.onChange(() => this.#onChange()),
    ];
  }

  get status(): SensorStatus {
    const { name, kind, simulated, connected } = this.#channel;
    const current = (key: string): number | null =>
      connected ? (this.#current.get(key)?.value ?? null) : null;
    return {
      name: asLine(name),
      kind: asLine(kind),
      simulated,
      connected,
      units: Object.fromEntries(this.#keys.map((key) => [asLine(key), this.#unit(key)])),
      values: Object.fromEntries(this.#keys.map((key) => [asLine(key), current(key)])),
    };
  }

  close(): void {
    for (const stop of this.#stops) stop();
    for (const { cancelExpiry } of this.#current.values()) cancelExpiry();
  }

  get #keys(): string[] {
    return Object.keys(this.#channel.units).slice(0, LIMITS.quantitiesPerSensor);
  }

  #unit(key: string): string {
    return asLine(this.#channel.units[key] ?? "");
  }

  #onReading(values: Readonly<Record<string, number | null>>): void {
    for (const key of this.#keys) {
      const value = values[key];
      if (value !== undefined) this.#set(key, Number.isFinite(value) ? value : null);
    }
    this.#listeners.onReading(this.status);
  }

  #onChange(): void {
    if (!this.#channel.connected) for (const key of this.#current.keys()) this.#set(key, null);
    this.#listeners.onChange();
  }

  #set(key: string, value: number | null): void {
    this.#current.get(key)?.cancelExpiry();
    if (value !== null) {
      this.#current.set(key, {
        value,
        cancelExpiry: this.#clock.after(STALE_AFTER_MS, () => this.#expire(key)),
      });
    } else if (!this.#current.delete(key)) {
      return;
    }
    const { name, kind, simulated } = this.#channel;
    const quantity = {
      key: asLine(key),
      unit: this.#unit(key),
      source: asLine(name),
      kind: asLine(kind),
      simulated,
    };
    this.#listeners.onValue(quantity, value);
  }

  #expire(key: string): void {
    this.#set(key, null);
    this.#listeners.onChange();
  }
}

/** Shortens and cleans text from a device, so that it passes validation when a rider file is imported. */
export function asLine(text: string): string {
  return text.slice(0, LIMITS.nameCharacters).replace(/[\p{Cc}\p{Cs}]/gu, "\ufffd");
}
