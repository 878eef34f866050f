import { BluetoothError, type Descriptor, type Service } from "@sattel/transport";
import {
  type BackendLink,
  type BackendPrompts,
  type LinkEvents,
  servicesChanged,
} from "@sattel/transport/backend";
import { errorKind } from "../bus/client.ts";
import type { PairingAgent } from "./agent.ts";
import { CHARACTERISTIC, DESCRIPTOR, type DeviceProperties, deviceId, ignore, isBonded } from "./api.ts";
import type { Radio } from "./bearer.ts";
import type { Change, Daemon } from "./daemon.ts";
import { hangUp, KEY_REFUSED, LOSS_REPORT_MS } from "./dial.ts";
import { translate, translateGatt } from "./errors.ts";
import { type GattTable, gattTable } from "./gatt.ts";
import { cutShort, dialledOverClassic, pairedWithoutBond, staleBond } from "./problems.ts";

/** What BlueZ answers to a request that the end of the link cut off. A device may send it too. */
const ATT_UNLIKELY_ERROR = 0x0e;

export class BluezLink implements BackendLink {
  readonly #daemon: Daemon;
  readonly #agent: PairingAgent;
  readonly #path: string;
  readonly #events: LinkEvents;
  readonly #over = new AbortController();
  readonly #subscribed = new Set<string>();
  readonly #unwatch: () => void;
  readonly #letGo: () => void;
  #table: GattTable | undefined;
  #dropped = false;
  #keyRefused = false;
  #servicesChanged = false;
  #pairing = false;
  #pairedHere = false;
  /** Whether a request of ours may have made BlueZ pair by itself. */
  #accessed = false;

  constructor({ daemon, agent }: Radio, path: string, events: LinkEvents) {
    this.#daemon = daemon;
    this.#agent = agent;
    this.#path = path;
    this.#events = events;
    this.#letGo = daemon.client.hold();
    this.#unwatch = daemon.watch((change) => this.#notice(change));
    this.#checkConnected();
  }

  get mtu(): number | undefined {
    return this.#table?.mtu;
  }

  get paired(): boolean {
    return this.#pairedHere || isBonded(this.#device);
  }

  async pair(signal: AbortSignal, prompts: BackendPrompts = {}): Promise<void> {
    if (this.paired) return;
    // With no agent registered, a protected request makes BlueZ pair without bonding.
    const pairedByRequest = this.#accessed && this.#device?.Paired;
    this.#pairing = true;
    try {
      await this.#agent.pair(this.#path, signal, prompts);
    } catch (error) {
      if (errorKind(error) === "AuthenticationCanceled" && (await this.#lossFollows())) this.#events.lost();
      throw translate(error, "pair-failed");
    } finally {
      this.#pairing = false;
    }
    if (pairedByRequest && !isBonded(this.#device)) throw pairedWithoutBond();
    this.#pairedHere = true;
  }

  async discover(signal: AbortSignal): Promise<readonly Service[]> {
    // Until then BlueZ shows nothing, a part, or what it remembers from an earlier link.
    await this.#daemon.until(() => this.#device?.ServicesResolved === true, { signal });
    signal.throwIfAborted();
    const reading = this.#daemon.withObjects((objects) => {
      this.#table = gattTable(objects, this.#path);
    });
    await this.#answerTo(reading);
    const services = this.#table?.services ?? [];
    if (services.length === 0 && this.#device?.Class !== undefined)
      this.#events.lost(dialledOverClassic("It listed no services"));
    return services;
  }

  read(handle: number): Promise<Uint8Array> {
    return this.#request(handle, (path) => this.#daemon.notifications.read(path));
  }

  async write(handle: number, value: Uint8Array, withResponse: boolean): Promise<void> {
    const type = { signature: "s", value: withResponse ? "request" : "command" };
    const args = { signature: "aya{sv}", body: [value, { type }] };
    await this.#request(handle, (path) => this.#daemon.call(path, CHARACTERISTIC, "WriteValue", args));
  }

  subscribe(handle: number): Promise<void> {
    const deliver = (value: Uint8Array): void => {
      if (!this.#servicesChanged) this.#events.notification(handle, value);
    };
    return this.#request(handle, (path) => {
      this.#subscribed.add(path);
      return this.#daemon.notifications.start(path, deliver);
    });
  }

  unsubscribe(handle: number): Promise<void> {
    return this.#request(handle, (path) => this.#daemon.notifications.stop(path));
  }

  async discoverDescriptors(handle: number): Promise<readonly Pick<Descriptor, "uuid" | "handle">[]> {
    return this.#table?.descriptors[handle] ?? [];
  }

  async readDescriptor(handle: number): Promise<Uint8Array> {
    const args = { signature: "a{sv}", body: [{}] };
    const [value] = await this.#request(handle, (path) =>
      this.#daemon.call(path, DESCRIPTOR, "ReadValue", args),
    );
    return new Uint8Array(value as Uint8Array);
  }

  async writeDescriptor(handle: number, value: Uint8Array): Promise<void> {
    const args = { signature: "aya{sv}", body: [value, {}] };
    await this.#request(handle, (path) => this.#daemon.call(path, DESCRIPTOR, "WriteValue", args));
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

  #notice({ path, service, disconnectReason }: Change): void {
    if (path === this.#path && disconnectReason === KEY_REFUSED) this.#keyRefused = true;
    if (service && path.startsWith(`${this.#path}/`)) this.#checkService(path, service === "added");
    this.#checkConnected();
  }

  /**
   * After Service Changed, BlueZ keeps the link but drops the subscriptions, and an old path may name a new
   * characteristic. https://github.com/hbldh/bleak/issues/882
   */
  #checkService(path: string, exists: boolean): void {
    if (this.#servicesChanged || !this.#table || this.#table.servicePaths.includes(path) === exists) return;
    this.#servicesChanged = true;
    // BlueZ may also remove the services because the link has ended, which it announces afterwards.
    void this.#lossFollows().then((lost) => {
      if (!lost && !this.#over.signal.aborted) this.#events.lost(servicesChanged());
    });
  }

  #checkConnected(): void {
    if (this.#dropped || this.#device?.Connected) return;
    this.#dropped = true;
    const report = (): void => this.#events.lost(this.#causeOfLoss());
    // A refused pairing also ends the link. The refusal is the more useful error, so it is reported first.
    if (this.#pairing) this.#daemon.clock.after(0, report);
    else report();
  }

  /** A device that has forgotten its bond may end the link just after the connect has succeeded. */
  #causeOfLoss(): BluetoothError | undefined {
    if (!isBonded(this.#device)) return undefined;
    if (this.#keyRefused) return staleBond(deviceId(this.#path));
    return this.#table ? undefined : cutShort(deviceId(this.#path), true);
  }

  #lossFollows(): Promise<boolean> {
    return this.#daemon.until(() => this.#dropped, { signal: this.#over.signal, ms: LOSS_REPORT_MS });
  }

  async #request<T>(handle: number, send: (path: string) => Promise<T>): Promise<T> {
    const path = this.#table?.paths[handle];
    if (!path) throw new BluetoothError("no-such-characteristic", `No attribute has the handle ${handle}`);
    this.#accessed = true;
    return this.#answerTo(this.#servicesChanged ? Promise.reject(servicesChanged()) : send(path));
  }

  async #answerTo<T>(call: Promise<T>): Promise<T> {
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
