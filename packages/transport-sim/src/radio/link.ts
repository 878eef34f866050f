import { type Abilities, BluetoothError, type Descriptor, type Service } from "@sattel/transport";
import {
  type BackendLink,
  type BackendPrompts,
  type LinkEvents,
  servicesChanged,
} from "@sattel/transport/backend";
import { ATT_HEADER_BYTES, type HookContext } from "./definition.ts";
import type { Device } from "./device.ts";
import { type Attribute, CLIENT_CONFIGURATION } from "./gatt-table.ts";
import type { SimOperation } from "./operation-faults.ts";

const ATT_WRITE_NOT_PERMITTED = 0x03;
const ATT_INSUFFICIENT_AUTHENTICATION = 0x05;

/** One connection: the host's calls on one side, the peripheral's hooks on the other. */
export class SimLink implements BackendLink {
  readonly mtu: number;
  readonly #device: Device;
  readonly #events: LinkEvents;
  readonly #pairing: Abilities["pairing"];
  readonly #life = new AbortController();
  /** The clean-up of each subscribed handle. */
  readonly #subscriptions = new Map<number, () => void>();
  #paired: boolean;

  constructor(device: Device, events: LinkEvents, pairing: Abilities["pairing"]) {
    this.mtu = device.mtu;
    this.#device = device;
    this.#events = events;
    this.#pairing = pairing;
    this.#paired = device.bonded && pairing !== "link";
    device.link = this;
  }

  get paired(): boolean {
    return this.#paired;
  }

  async pair(signal: AbortSignal, prompts: BackendPrompts = {}): Promise<void> {
    await this.#pass("pair");
    // Where the system pairs by its own prompt, the user is taken to have answered it.
    if (!this.#paired && this.#pairing !== "system")
      await this.#device.passkeys.authenticate(prompts, signal);
    signal.throwIfAborted();
    this.#paired = true;
    if (this.#pairing !== "link") this.#device.bonded = true;
  }

  async discover(): Promise<readonly Service[]> {
    await this.#pass("discover");
    return this.#device.table.services;
  }

  async read(handle: number): Promise<Uint8Array> {
    await this.#pass("read");
    const { definition, value } = await this.#access(handle);
    return Uint8Array.from((await definition.onRead?.(this.#context(handle))) ?? value);
  }

  async write(handle: number, value: Uint8Array, withResponse: boolean): Promise<void> {
    await this.#pass("write");
    const { service, uuid } = this.#device.table.at(handle).characteristic;
    this.#device.logWrite({ service, characteristic: uuid, value: Uint8Array.from(value), withResponse });
    try {
      await this.#store(handle, Uint8Array.from(value));
    } catch (error) {
      // Without a response, a refusal has no way back to the host.
      if (withResponse || !(error instanceof BluetoothError && error.code === "refused")) throw error;
    }
  }

  async subscribe(handle: number): Promise<void> {
    await this.#pass("subscribe");
    const { definition } = await this.#access(handle);
    this.#life.signal.throwIfAborted();
    this.#endSubscription(handle);
    // The subscription is recorded first, so that the hook itself may notify.
    this.#subscriptions.set(handle, () => {});
    try {
      const cleanUp = definition.onSubscribe?.(this.#context(handle));
      if (typeof cleanUp !== "function") return;
      if (this.#life.signal.aborted) cleanUp();
      else this.#subscriptions.set(handle, cleanUp);
    } catch (error) {
      this.#subscriptions.delete(handle);
      throw error;
    }
  }

  async unsubscribe(handle: number): Promise<void> {
    await this.#pass("unsubscribe");
    this.#endSubscription(handle);
  }

  async discoverDescriptors(handle: number): Promise<readonly Pick<Descriptor, "uuid" | "handle">[]> {
    await this.#pass("discover");
    return this.#device.table.at(handle).descriptors;
  }

  async readDescriptor(handle: number): Promise<Uint8Array> {
    await this.#pass("read");
    const { uuid, owner, value } = this.#device.table.descriptorAt(handle);
    if (uuid !== CLIENT_CONFIGURATION) return Uint8Array.from(value);
    const whenOn = this.#device.table.at(owner).characteristic.properties.includes("notify") ? 1 : 2;
    return Uint8Array.of(this.#subscriptions.has(owner) ? whenOn : 0, 0);
  }

  async writeDescriptor(handle: number, value: Uint8Array): Promise<void> {
    await this.#pass("write");
    const descriptor = this.#device.table.descriptorAt(handle);
    if (!descriptor.writable) refuse(ATT_WRITE_NOT_PERMITTED);
    await this.#access(descriptor.owner);
    descriptor.value = Uint8Array.from(value);
  }

  async close(): Promise<void> {
    this.#end(new BluetoothError("closed", "The link was closed"));
  }

  notify(target: string | number, value: Uint8Array): void {
    const handles = typeof target === "number" ? [target] : this.#device.table.handlesOf(target);
    const handle = handles.find((each) => this.#subscriptions.has(each));
    if (handle === undefined) return;
    const room = this.mtu - ATT_HEADER_BYTES;
    // An empty value is one packet too.
    for (let offset = 0; offset === 0 || offset < value.length; offset += room) {
      for (const packet of this.#device.packets.carry(
        new Uint8Array(value.subarray(offset, offset + room)),
      )) {
        if (this.#subscriptions.has(handle)) this.#events.notification(handle, packet);
      }
    }
  }

  drop(cause?: unknown): void {
    if (this.#life.signal.aborted) return;
    const reason = cause === undefined ? "" : `: ${cause instanceof Error ? cause.message : String(cause)}`;
    this.#lose(new BluetoothError("link-lost", `The simulated device dropped the link${reason}`, { cause }));
  }

  indicateServiceChanged(): void {
    this.#lose(servicesChanged());
  }

  #lose(error: BluetoothError): void {
    this.#end(error);
    this.#events.lost(error);
  }

  #end(reason: BluetoothError): void {
    if (this.#life.signal.aborted) return;
    this.#device.link = undefined;
    this.#life.abort(reason);
    for (const handle of [...this.#subscriptions.keys()]) this.#endSubscription(handle);
  }

  #endSubscription(handle: number): void {
    const cleanUp = this.#subscriptions.get(handle);
    this.#subscriptions.delete(handle);
    cleanUp?.();
  }

  #pass(operation: SimOperation): Promise<void> {
    return this.#device.operations.pass(operation, this.#life.signal, () => this.drop(`during ${operation}`));
  }

  async #access(handle: number): Promise<Attribute> {
    const attribute = this.#device.table.at(handle);
    if (attribute.definition.encrypted && !this.#paired) {
      if (this.#pairing === "system") await this.pair(this.#life.signal);
      else refuse(ATT_INSUFFICIENT_AUTHENTICATION);
    }
    return attribute;
  }

  async #store(handle: number, value: Uint8Array): Promise<void> {
    const attribute = await this.#access(handle);
    if (attribute.definition.onWrite) await attribute.definition.onWrite(value, this.#context(handle));
    else attribute.value = value;
  }

  /** Throws once the link has ended, so that no hook starts work that nothing would stop. */
  #context(handle: number): HookContext {
    this.#life.signal.throwIfAborted();
    return {
      clock: this.#device.clock,
      mtu: this.mtu,
      signal: this.#life.signal,
      notify: (value, uuid) => this.notify(uuid ?? handle, value),
      dropLink: (cause) => this.drop(cause),
      refuse,
    };
  }
}

function refuse(attCode: number): never {
  const hex = attCode.toString(16).padStart(2, "0");
  throw new BluetoothError("refused", `The simulated device refused with ATT error 0x${hex}`, { attCode });
}
