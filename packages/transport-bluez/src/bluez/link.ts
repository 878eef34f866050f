import { BluetoothError, type Service } from "@sattel/transport";
import type { BackendLink, LinkEvents } from "@sattel/transport/backend";
import { errorKind } from "../bus/client.ts";
import { CHARACTERISTIC, type DeviceProperties, ignore } from "./api.ts";
import type { Daemon } from "./daemon.ts";
import { hangUp, LOSS_REPORT_MS } from "./dial.ts";
import { translate, translateGatt } from "./errors.ts";
import { type GattTable, gattTable } from "./gatt.ts";

/** What BlueZ answers to a request that the end of the link cut off. A device may send it too. */
const ATT_UNLIKELY_ERROR = 0x0e;

export class BluezLink implements BackendLink {
  readonly #daemon: Daemon;
  readonly #path: string;
  readonly #events: LinkEvents;
  readonly #over = new AbortController();
  readonly #subscribed = new Set<string>();
  readonly #unwatch: () => void;
  readonly #letGo: () => void;
  #table: GattTable | undefined;
  #dropped = false;
  #pairing = false;

  constructor(daemon: Daemon, path: string, events: LinkEvents) {
    this.#daemon = daemon;
    this.#path = path;
    this.#events = events;
    this.#letGo = daemon.client.hold();
    this.#unwatch = daemon.watch(() => this.#checkConnected());
    this.#checkConnected();
  }

  get mtu(): number | undefined {
    return this.#table?.mtu;
  }

  get paired(): boolean {
    return this.#device?.Paired ?? false;
  }

  async pair(signal: AbortSignal): Promise<void> {
    if (this.paired) return;
    this.#pairing = true;
    try {
      await this.#daemon.agent.pair(this.#path, signal);
    } catch (error) {
      if (errorKind(error) === "AuthenticationCanceled" && (await this.#lossFollows())) this.#events.lost();
      throw translate(error, "pair-failed");
    } finally {
      this.#pairing = false;
    }
  }

  async discover(signal: AbortSignal): Promise<readonly Service[]> {
    // Until then BlueZ shows nothing, a part, or what it remembers from an earlier link.
    await this.#daemon.until(() => this.#device?.ServicesResolved === true, { signal });
    signal.throwIfAborted();
    this.#table = gattTable(await this.#request(this.#daemon.objects()), this.#path);
    return this.#table.services;
  }

  read(handle: number): Promise<Uint8Array> {
    return this.#request(this.#daemon.notifications.read(this.#pathOf(handle)));
  }

  async write(handle: number, value: Uint8Array, withResponse: boolean): Promise<void> {
    const type = { signature: "s", value: withResponse ? "request" : "command" };
    const args = { signature: "aya{sv}", body: [value, { type }] };
    await this.#request(this.#daemon.call(this.#pathOf(handle), CHARACTERISTIC, "WriteValue", args));
  }

  subscribe(handle: number): Promise<void> {
    const path = this.#pathOf(handle);
    this.#subscribed.add(path);
    const deliver = (value: Uint8Array): void => this.#events.notification(handle, value);
    return this.#request(this.#daemon.notifications.start(path, deliver));
  }

  unsubscribe(handle: number): Promise<void> {
    return this.#request(this.#daemon.notifications.stop(this.#pathOf(handle)));
  }

  async close(): Promise<void> {
    this.#unwatch();
    this.#over.abort();
    this.#letGo();
    // Also after a loss: BlueZ would renew these subscriptions by itself on the next link.
    const calls: Promise<unknown>[] = [...this.#subscribed].map((path) =>
      this.#daemon.notifications.stop(path),
    );
    if (!this.#dropped) calls.push(hangUp(this.#daemon, this.#path));
    await Promise.all(calls.map((call) => call.catch(ignore)));
  }

  get #device(): DeviceProperties | undefined {
    return this.#daemon.devices.get(this.#path);
  }

  #checkConnected(): void {
    if (this.#dropped || this.#device?.Connected) return;
    this.#dropped = true;
    // A refused pairing also ends the link. The refusal says more, so it goes first.
    if (this.#pairing) this.#daemon.clock.after(0, () => this.#events.lost());
    else this.#events.lost();
  }

  #lossFollows(): Promise<boolean> {
    return this.#daemon.until(() => this.#dropped, { signal: this.#over.signal, ms: LOSS_REPORT_MS });
  }

  #pathOf(handle: number): string {
    const path = this.#table?.paths[handle];
    if (path) return path;
    throw new BluetoothError("no-such-characteristic", `No characteristic has the handle ${handle}`);
  }

  async #request<T>(call: Promise<T>): Promise<T> {
    try {
      return await call;
    } catch (cause) {
      const error = translateGatt(cause);
      const mayBeLoss = error.code !== "refused" || error.attCode === ATT_UNLIKELY_ERROR;
      if (mayBeLoss) await this.#lossFollows();
      if (error.code === "link-lost") this.#events.lost(error);
      throw error;
    }
  }
}
