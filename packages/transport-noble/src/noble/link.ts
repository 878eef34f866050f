import type { EventEmitter } from "node:events";
import {
  BluetoothError,
  type Characteristic,
  type CharacteristicProperty,
  type Clock,
  type Service,
} from "@sattel/transport";
import type { BackendLink, LinkEvents } from "@sattel/transport/backend";
import { deferred, emitsWithin, finishesWithin, unlessAborted } from "../waiting.ts";
import { fullUuid } from "./advertisement.ts";
import { HciLink } from "./hci-link.ts";
import { rawLink } from "./internals.ts";
import type { Noble, NobleCharacteristic, NobleService, Peripheral } from "./types.ts";

const PROPERTIES: CharacteristicProperty[] = ["read", "write", "writeWithoutResponse", "notify", "indicate"];
const UNSUBSCRIBE_MS = 1_000;
// A silent device is given up only after the supervision timeout.
const DISCONNECT_MS = 5_000;

interface Entry {
  /** noble's name for the service. */
  readonly service: string;
  readonly characteristic: NobleCharacteristic;
}

/** One connection. Nothing of it is used again, although noble reuses the peripheral. */
export class NobleLink implements BackendLink {
  readonly #noble: Noble;
  readonly #peripheral: Peripheral;
  readonly #events: LinkEvents;
  readonly #clock: Clock;
  readonly #hci: HciLink | undefined;
  readonly #life = new AbortController();
  /** Indexed by handle. */
  readonly #entries: Entry[] = [];
  readonly #subscribed = new Set<number>();
  #callsInFlight = 0;
  #closing = false;

  constructor(noble: Noble, peripheral: Peripheral, events: LinkEvents, clock: Clock) {
    this.#noble = noble;
    this.#peripheral = peripheral;
    this.#events = events;
    this.#clock = clock;
    const raw = rawLink(noble, peripheral.id);
    this.#hci = raw && new HciLink(raw, clock);
    peripheral.on("disconnect", this.#onDisconnect);
  }

  get mtu(): number | undefined {
    return this.#hci ? this.#hci.mtu : (this.#peripheral.mtu ?? undefined);
  }

  get paired(): boolean {
    return this.#hci?.pairing.encrypted ?? false;
  }

  /** Resolves once the device has answered for the first time. */
  ready(): Promise<void> {
    return this.#run(async () => this.#hci?.ready);
  }

  async pair(): Promise<void> {
    const pairing = this.#hci?.pairing;
    if (!pairing) throw new BluetoothError("not-supported", "This noble has no way to start a pairing");
    await this.#run(() => pairing.encrypt());
  }

  /** Step by step, since noble's call for everything hangs on a device with no services. */
  async discover(): Promise<Service[]> {
    const found = await this.#run(() => this.#peripheral.discoverServicesAsync([]), true);
    const services: Service[] = [];
    for (const { last: service } of byName(found)) {
      services.push({ uuid: fullUuid(service.uuid), characteristics: await this.#discoverIn(service) });
    }
    return services;
  }

  read(handle: number): Promise<Uint8Array> {
    const { characteristic } = this.#entry(handle);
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
    const { characteristic } = this.#entry(handle);
    const send = (): void => characteristic.write(Buffer.from(value), !withResponse);
    await this.#ask(characteristic, "write", send, (error) => {
      if (error) throw refused(error);
      return true;
    });
    // noble would queue these without bound.
    if (!withResponse) await this.#run(async () => this.#hci?.drained());
  }

  async subscribe(handle: number): Promise<void> {
    const { characteristic } = this.#entry(handle);
    // A bonded device remembers a subscription, and starts its stream only when that changes.
    if (this.#hci) await this.unsubscribe(handle).catch(ignoreRefusal);
    characteristic.on("data", (value: Buffer | undefined, notified: boolean) => {
      if (value && (notified || !tellsReadsApart())) this.#events.notification(handle, value);
    });
    try {
      await this.#setNotifying(handle, true);
      this.#subscribed.add(handle);
    } catch (error) {
      characteristic.removeAllListeners("data");
      throw error;
    }
  }

  async unsubscribe(handle: number): Promise<void> {
    this.#entry(handle).characteristic.removeAllListeners("data");
    this.#subscribed.delete(handle);
    await this.#setNotifying(handle, false);
  }

  async close(): Promise<void> {
    this.#closing = true;
    // Without power nothing would answer.
    if (this.#noble.state !== "poweredOn") this.#end(new BluetoothError("closed", "The link is closed"));
    // Behind a call that hangs, an unsubscribe would only wait.
    if (this.#callsInFlight === 0) await finishesWithin(this.#clock, UNSUBSCRIBE_MS, this.#unsubscribeAll());
    // Without a link, noble would disconnect handle 0, which may be another device's.
    if (this.#life.signal.aborted) return;
    const peripheral = this.#peripheral;
    await emitsWithin(this.#clock, DISCONNECT_MS, [peripheral, "disconnect"], () => peripheral.disconnect());
    this.#end(new BluetoothError("closed", "The link is closed"));
  }

  async #unsubscribeAll(): Promise<void> {
    for (const handle of this.#subscribed) await this.unsubscribe(handle).catch(() => {});
  }

  async #discoverIn(service: NobleService): Promise<Characteristic[]> {
    const found = await this.#run(() => service.discoverCharacteristicsAsync([]), true);
    return byName(found).map(({ first, last }) => ({
      service: fullUuid(service.uuid),
      uuid: fullUuid(first.uuid),
      properties: PROPERTIES.filter((property) => first.properties.includes(property)),
      handle: this.#entries.push({ service: service.uuid, characteristic: last }) - 1,
    }));
  }

  /** Not through the characteristic, where the fork skips what it believes to be no change. */
  async #setNotifying(handle: number, on: boolean): Promise<void> {
    const { service, characteristic } = this.#entry(handle);
    const send = (): void => this.#noble.notify(this.#peripheral.id, service, characteristic.uuid, on);
    await this.#ask(characteristic, "notify", send, (state, error) => {
      // macOS drops the error, but tells the state.
      if (error || (on && state === false)) throw refused(error);
      return true;
    });
  }

  #entry(handle: number): Entry {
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
    return this.#run(() => {
      send();
      return answer.promise;
    }).finally(() => emitter.off(event, listener));
  }

  /** noble leaves a call pending for ever when the link drops. */
  async #run<T>(call: () => Promise<T>, searches = false): Promise<T> {
    const { signal } = this.#life;
    signal.throwIfAborted();
    this.#callsInFlight++;
    try {
      return await unlessAborted(signal, this.#hci ? this.#hci.watch(call, { searches }) : call());
    } finally {
      this.#callsInFlight--;
    }
  }

  readonly #onDisconnect = (reason: unknown): void => {
    const detail =
      typeof reason === "number" ? ` (HCI reason 0x${reason.toString(16).padStart(2, "0")})` : "";
    const error = new BluetoothError("link-lost", `The link to the device was lost${detail}`);
    this.#end(error);
    // If the power went, the fork reports that next, and it is the better reason.
    if (!this.#closing) queueMicrotask(() => this.#events.lost(error));
  };

  #end(reason: BluetoothError): void {
    this.#life.abort(reason);
    this.#hci?.pairing.dispose();
    this.#peripheral.off("disconnect", this.#onDisconnect);
    // An unfinished discovery would be resolved by the next link's.
    this.#peripheral.removeAllListeners("servicesDiscover");
    for (const { characteristic } of this.#entries) characteristic.removeAllListeners();
  }
}

/** On macOS one flag serves all devices, so a read makes any next notification pass for its result. */
function tellsReadsApart(): boolean {
  return process.platform !== "darwin";
}

/** Of twins that the system names alike, it addresses the first, and noble emits on the last. */
function byName<T extends { readonly uuid: string }>(all: readonly T[]): { first: T; last: T }[] {
  const twins = new Map<string, { first: T; last: T }>();
  for (const last of all) twins.set(last.uuid, { first: twins.get(last.uuid)?.first ?? last, last });
  return [...twins.values()];
}

function refused(cause: unknown): BluetoothError {
  return new BluetoothError("refused", "The device refused the request", { cause });
}

function ignoreRefusal(error: unknown): void {
  if (!(error instanceof BluetoothError && error.code === "refused")) throw error;
}
