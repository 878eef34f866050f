import type { EventEmitter } from "node:events";
import {
  BluetoothError,
  type Characteristic,
  type CharacteristicProperty,
  type Clock,
  type Service,
  unlessAborted,
} from "@sattel/transport";
import type { BackendLink, BackendPrompts, LinkEvents } from "@sattel/transport/backend";
import { deferred, emitsWithin, finishesWithin } from "../waiting.ts";
import { fullUuid } from "./advertisement.ts";
import type { CallTraits } from "./hci-link.ts";
import type { Noble, NobleCharacteristic, NobleService, Peripheral } from "./types.ts";

const PROPERTIES: CharacteristicProperty[] = ["read", "write", "writeWithoutResponse", "notify", "indicate"];
const WRITE_HEADER_BYTES = 3;
const UNSUBSCRIBE_MS = 1_000;
// A silent device is given up only after the supervision timeout.
const DISCONNECT_MS = 5_000;

interface Entry {
  /** noble's name for the service. */
  readonly service: string;
  readonly characteristic: NobleCharacteristic;
}

export interface LinkParts {
  readonly noble: Noble;
  readonly peripheral: Peripheral;
  readonly events: LinkEvents;
  readonly clock: Clock;
}

/**
 * One connection through noble's public calls, which is all there is on macOS and Windows. No state is reused
 * for the next link, although noble reuses the peripheral: https://github.com/noble/noble/issues/485
 */
export class NobleLink implements BackendLink {
  readonly #noble: Noble;
  readonly #peripheral: Peripheral;
  readonly #events: LinkEvents;
  readonly #clock: Clock;
  /** Aborts when no more requests may be sent, which can be before the link is down. */
  readonly #usable = new AbortController();
  /** Indexed by handle. */
  readonly #entries: Entry[] = [];
  readonly #subscribed = new Set<number>();
  #callsInFlight = 0;
  #closing = false;
  #down = false;

  constructor({ noble, peripheral, events, clock }: LinkParts) {
    this.#noble = noble;
    this.#peripheral = peripheral;
    this.#events = events;
    this.#clock = clock;
    peripheral.on("disconnect", this.#onDisconnect);
  }

  get mtu(): number | undefined {
    const { mtu } = this.#peripheral;
    if (!mtu) return undefined;
    // Only the fork reports the MTU. On macOS its figure is the longest write without response.
    return process.platform === "darwin" ? mtu + WRITE_HEADER_BYTES : mtu;
  }

  get paired(): boolean {
    return false;
  }

  /** Resolves once the device is known to be there. */
  async ready(): Promise<void> {
    // Windows reports a connect without using the radio. The first request makes the link.
    if (process.platform === "win32") await this.run(() => this.#peripheral.discoverServicesAsync([]));
  }

  async pair(_signal: AbortSignal, _prompts?: BackendPrompts): Promise<void> {
    throw new BluetoothError("not-supported", "This noble has no way to start a pairing");
  }

  /**
   * Discovers one service at a time, because noble's call that discovers everything hangs on a device with no
   * services.
   */
  async discover(): Promise<Service[]> {
    const found = await this.run(() => this.#peripheral.discoverServicesAsync([]), { searches: true });
    const services: Service[] = [];
    for (const { last: service } of byName(found)) {
      services.push({ uuid: fullUuid(service.uuid), characteristics: await this.#discoverIn(service) });
    }
    return services;
  }

  read(handle: number): Promise<Uint8Array> {
    const { characteristic } = this.entry(handle);
    return this.#ask(
      characteristic,
      "data",
      () => characteristic.read(),
      (value, notified, error) => {
        if (error) throw refused(error);
        return notified && tellsReadsApart() ? undefined : (value as Buffer);
      },
    );
  }

  async write(handle: number, value: Uint8Array, withResponse: boolean): Promise<void> {
    const { characteristic } = this.entry(handle);
    const send = (): void => characteristic.write(Buffer.from(value), !withResponse);
    await this.#ask(characteristic, "write", send, (error) => {
      if (error) throw refused(error);
      return true;
    });
  }

  async subscribe(handle: number): Promise<void> {
    this.listen(handle, true);
    try {
      await this.setNotifying(handle, true);
      this.#subscribed.add(handle);
    } catch (error) {
      this.listen(handle, false);
      throw error;
    }
  }

  async unsubscribe(handle: number): Promise<void> {
    this.listen(handle, false);
    this.#subscribed.delete(handle);
    await this.setNotifying(handle, false);
  }

  async close(): Promise<void> {
    this.#closing = true;
    // Without power nothing would answer.
    if (this.#noble.state !== "poweredOn") this.end(new BluetoothError("closed", "The link is closed"));
    // While a call hangs, an unsubscribe would only queue behind it.
    if (this.#callsInFlight === 0) await finishesWithin(this.#clock, UNSUBSCRIBE_MS, this.#unsubscribeAll());
    // Without a link, noble would disconnect handle 0, which may be another device's, and then hang.
    // https://github.com/noble/noble/issues/521
    if (this.#down) return;
    const peripheral = this.#peripheral;
    await emitsWithin(this.#clock, DISCONNECT_MS, [peripheral, "disconnect"], () => peripheral.disconnect());
    this.end(new BluetoothError("closed", "The link is closed"));
  }

  /** Values can overtake the answer to a subscribe, so this comes first: https://github.com/hbldh/bleak/issues/374 */
  protected listen(handle: number, on: boolean): void {
    const { characteristic } = this.entry(handle);
    characteristic.removeAllListeners("data");
    if (!on) return;
    characteristic.on("data", (value: Buffer | undefined, notified: boolean) => {
      if (value && (notified || !tellsReadsApart())) this.#events.notification(handle, value);
    });
  }

  /** Fails the call in progress and all later ones, and reports the loss. `close` still disconnects. */
  protected lose(error: BluetoothError): void {
    this.#usable.abort(error);
    // If the power went, the fork reports that next, and it is the better reason.
    if (!this.#closing) queueMicrotask(() => this.#events.lost(error));
  }

  async #unsubscribeAll(): Promise<void> {
    for (const handle of this.#subscribed) await this.unsubscribe(handle).catch(() => {});
  }

  async #discoverIn(service: NobleService): Promise<Characteristic[]> {
    const found = await this.run(() => service.discoverCharacteristicsAsync([]), { searches: true });
    return byName(found).map(({ first, last }) => ({
      service: fullUuid(service.uuid),
      uuid: fullUuid(first.uuid),
      properties: PROPERTIES.filter((property) => first.properties.includes(property)),
      handle: this.#entries.push({ service: service.uuid, characteristic: last }) - 1,
    }));
  }

  /** Calls noble directly, because the fork's characteristic skips a request that it believes changes nothing. */
  protected async setNotifying(handle: number, on: boolean, traits?: CallTraits): Promise<void> {
    const { service, characteristic } = this.entry(handle);
    const send = (): void => this.#noble.notify(this.#peripheral.id, service, characteristic.uuid, on);
    await this.#ask(
      characteristic,
      "notify",
      send,
      (state, error) => {
        // macOS drops the error, but tells the state.
        if (error || (on && state === false)) throw refused(error);
        return true;
      },
      traits,
    );
  }

  protected entry(handle: number): Entry {
    const entry = this.#entries[handle];
    if (entry) return entry;
    throw new BluetoothError("no-such-characteristic", `No characteristic has the handle ${handle}`);
  }

  /** Awaits the first event for which `take` gives a result. noble's own calls leak on a refusal. */
  async #ask<T>(
    emitter: EventEmitter,
    event: string,
    send: () => void,
    take: (...details: unknown[]) => T | undefined,
    traits?: CallTraits,
  ): Promise<T> {
    const answer = deferred<T>();
    const listener = (...details: unknown[]): void => {
      try {
        const result = take(...details);
        if (result !== undefined) answer.resolve(result);
      } catch (error) {
        answer.reject(error);
      }
    };
    emitter.on(event, listener);
    return this.run(() => {
      send();
      return answer.promise;
    }, traits).finally(() => emitter.off(event, listener));
  }

  /** noble leaves a call pending for ever when the link drops: https://github.com/noble/noble/issues/764 */
  protected async run<T>(call: () => Promise<T>, _traits?: CallTraits): Promise<T> {
    const { signal } = this.#usable;
    signal.throwIfAborted();
    this.#callsInFlight++;
    try {
      return await unlessAborted(call(), signal);
    } finally {
      this.#callsInFlight--;
    }
  }

  readonly #onDisconnect = (reason: unknown): void => {
    const detail =
      typeof reason === "number" ? ` (HCI reason 0x${reason.toString(16).padStart(2, "0")})` : "";
    const error = new BluetoothError("link-lost", `The link to the device was lost${detail}`);
    this.end(error);
    this.lose(error);
  };

  protected end(reason: BluetoothError): void {
    this.#down = true;
    this.#usable.abort(reason);
    this.#peripheral.off("disconnect", this.#onDisconnect);
    // An unfinished discovery would be resolved by the next link's.
    this.#peripheral.removeAllListeners("servicesDiscover");
    for (const { characteristic } of this.#entries) characteristic.removeAllListeners();
  }
}

/**
 * On macOS, noble has one "reading" flag for all devices, so after a read the next notification is mistaken for
 * its result.
 */
function tellsReadsApart(): boolean {
  return process.platform !== "darwin";
}

/**
 * Groups attributes that share a UUID. The system addresses the first of them, but noble emits events on the
 * last.
 */
function byName<T extends { readonly uuid: string }>(all: readonly T[]): { first: T; last: T }[] {
  const twins = new Map<string, { first: T; last: T }>();
  for (const last of all) twins.set(last.uuid, { first: twins.get(last.uuid)?.first ?? last, last });
  return [...twins.values()];
}

function refused(cause: unknown): BluetoothError {
  return new BluetoothError("refused", "The device refused the request", { cause });
}
