import {
  BluetoothError,
  type Characteristic,
  type CharacteristicProperty,
  type Clock,
  type Service,
} from "@sattel/transport";
import type { BackendLink, LinkEvents } from "@sattel/transport/backend";
import { fullUuid } from "./advertisement.ts";
import { HciLink } from "./hci-link.ts";
import { rawLink } from "./internals.ts";
import type { Noble, NobleCharacteristic, NobleService, Peripheral } from "./types.ts";
import { emitsWithin, finishesWithin, unlessAborted } from "./waiting.ts";

const PROPERTIES: CharacteristicProperty[] = ["read", "write", "writeWithoutResponse", "notify", "indicate"];
const UNSUBSCRIBE_MS = 1_000;
// A silent device is given up only after the supervision timeout.
const DISCONNECT_MS = 5_000;

/** One connection. Nothing of it is used again, although noble reuses the peripheral. */
export class NobleLink implements BackendLink {
  readonly #peripheral: Peripheral;
  readonly #events: LinkEvents;
  readonly #clock: Clock;
  readonly #hci: HciLink | undefined;
  readonly #life = new AbortController();
  /** Indexed by handle. */
  readonly #characteristics: NobleCharacteristic[] = [];
  readonly #subscribed = new Set<number>();
  #callsInFlight = 0;
  #closing = false;

  constructor(noble: Noble, peripheral: Peripheral, events: LinkEvents, clock: Clock) {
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
    const services: Service[] = [];
    for (const service of await this.#run(() => this.#peripheral.discoverServicesAsync([]), true)) {
      services.push({ uuid: fullUuid(service.uuid), characteristics: await this.#discoverIn(service) });
    }
    return services;
  }

  read(handle: number): Promise<Uint8Array> {
    return this.#run(() => this.#characteristic(handle).readAsync());
  }

  async write(handle: number, value: Uint8Array, withResponse: boolean): Promise<void> {
    await this.#run(() => this.#characteristic(handle).writeAsync(Buffer.from(value), !withResponse));
  }

  async subscribe(handle: number): Promise<void> {
    const characteristic = this.#characteristic(handle);
    // A bonded device remembers a subscription, and starts its stream only when that changes.
    if (this.#hci) await this.unsubscribe(handle).catch(ignoreRefusal);
    characteristic.on("data", (value: Buffer, isNotification: boolean) => {
      if (isNotification) this.#events.notification(handle, value);
    });
    try {
      await this.#run(() => characteristic.subscribeAsync());
      this.#subscribed.add(handle);
    } catch (error) {
      characteristic.removeAllListeners("data");
      throw error;
    }
  }

  async unsubscribe(handle: number): Promise<void> {
    const characteristic = this.#characteristic(handle);
    characteristic.removeAllListeners("data");
    this.#subscribed.delete(handle);
    await this.#run(() => characteristic.unsubscribeAsync());
  }

  async close(): Promise<void> {
    this.#closing = true;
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
    // noble addresses them by UUID, so of several with one UUID it reaches only the last.
    const reachable = new Map(found.map((characteristic) => [characteristic.uuid, characteristic]));
    return [...reachable.values()].map((characteristic) => ({
      service: fullUuid(service.uuid),
      uuid: fullUuid(characteristic.uuid),
      properties: PROPERTIES.filter((property) => characteristic.properties.includes(property)),
      handle: this.#characteristics.push(characteristic) - 1,
    }));
  }

  #characteristic(handle: number): NobleCharacteristic {
    const characteristic = this.#characteristics[handle];
    if (characteristic) return characteristic;
    throw new BluetoothError("no-such-characteristic", `No characteristic has the handle ${handle}`);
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
    if (!this.#closing) this.#events.lost(error);
  };

  #end(reason: BluetoothError): void {
    this.#life.abort(reason);
    this.#hci?.pairing.dispose();
    this.#peripheral.off("disconnect", this.#onDisconnect);
    // An unfinished discovery would be resolved by the next link's.
    this.#peripheral.removeAllListeners("servicesDiscover");
    for (const characteristic of this.#characteristics) characteristic.removeAllListeners();
  }
}

function ignoreRefusal(error: unknown): void {
  if (!(error instanceof BluetoothError && error.code === "refused")) throw error;
}
