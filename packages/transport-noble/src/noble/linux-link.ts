import { BluetoothError, canonicalUuid, type Descriptor, type Service } from "@sattel/transport";
import { type BackendPrompts, type LinkEvents, servicesChanged } from "@sattel/transport/backend";
import { findDescriptors, readAttribute, writeAttribute } from "./descriptors.ts";
import { type CallTraits, HciLink } from "./hci-link.ts";
import type { HandleRange, RawLink } from "./internals/raw-link.ts";
import { type LinkParts, NobleLink } from "./link.ts";

/**
 * The supervision timeout. With the 420 ms that noble and the kernel use by default, slight interference drops
 * the link.
 */
export const SUPERVISION_MS = 4_000;
const SERVICE_CHANGED = canonicalUuid("2a05");
/** If the services change during this many discoveries in a row, the device is not ready yet. */
const MAX_DISCOVERIES = 3;

/** A link over noble's HCI bindings, where the packets themselves can be reached. */
export class LinuxNobleLink extends NobleLink {
  readonly #hci: HciLink;
  readonly #events: LinkEvents;
  /** The handle that each subscribed ATT handle is known by. */
  readonly #listening = new Map<number, number>();
  /** The ATT handles that have sent a value, while a discovery runs. */
  #heardInDiscovery: Set<number> | undefined;
  #serviceChanged: number | undefined;

  /** Call this in the `connect` event itself, before another packet can arrive. */
  constructor(parts: LinkParts, raw: RawLink) {
    super(parts);
    this.#events = parts.events;
    this.#hci = new HciLink(raw, parts.clock, {
      value: (attHandle, value) => this.#onValue(attHandle, value),
      outOfSync: () => this.#onServicesChanged(),
    });
  }

  override get mtu(): number {
    return this.#hci.raw.mtu();
  }

  override get paired(): boolean {
    return this.#hci.pairing.encrypted;
  }

  override async ready(): Promise<void> {
    await this.run(() => this.#hci.ready);
    this.#hci.raw.tolerateSilence(SUPERVISION_MS);
  }

  override pair(_signal: AbortSignal, prompts?: BackendPrompts): Promise<void> {
    return this.run(() => this.#hci.pairing.encrypt(prompts));
  }

  /**
   * Just after connecting, a bonded device may report that its services have changed. Discovery is then
   * repeated, so the link need not end.
   */
  override async discover(): Promise<Service[]> {
    try {
      for (let left = MAX_DISCOVERIES; left > 0; left--) {
        this.#serviceChanged = undefined;
        this.#heardInDiscovery = new Set();
        const services = await super.discover();
        const watched = await this.#watchForChanges(services);
        this.#serviceChanged = watched;
        if (watched === undefined || !this.#heardInDiscovery.has(watched)) return services;
      }
    } finally {
      this.#heardInDiscovery = undefined;
    }
    throw this.#onServicesChanged();
  }

  override async write(handle: number, value: Uint8Array, withResponse: boolean): Promise<void> {
    await super.write(handle, value, withResponse);
    // noble would queue these without bound.
    if (!withResponse) await this.run(() => this.#hci.raw.drained());
  }

  override async subscribe(handle: number): Promise<void> {
    // A bonded device remembers a subscription, and starts its stream only when that changes.
    // https://github.com/hbldh/bleak/issues/1836
    await this.unsubscribe(handle).catch(ignoreRefusal);
    await super.subscribe(handle);
  }

  discoverDescriptors(handle: number): Promise<Pick<Descriptor, "uuid" | "handle">[]> {
    return this.run(() => findDescriptors(this.#hci.raw, this.#handlesOf(handle)), { searches: true });
  }

  readDescriptor(handle: number): Promise<Uint8Array> {
    return this.run(() => readAttribute(this.#hci.raw, handle));
  }

  writeDescriptor(handle: number, value: Uint8Array): Promise<void> {
    return this.run(() => writeAttribute(this.#hci.raw, handle, value));
  }

  protected override listen(handle: number, on: boolean): void {
    const { valueHandle } = this.#handlesOf(handle);
    if (on) this.#listening.set(valueHandle, handle);
    else this.#listening.delete(valueHandle);
  }

  /** Service Changed stays on, whatever the program does with it. */
  protected override async setNotifying(handle: number, on: boolean, traits?: CallTraits): Promise<void> {
    if (on || this.#handlesOf(handle).valueHandle !== this.#serviceChanged)
      await super.setNotifying(handle, on, traits);
  }

  protected override run<T>(call: () => Promise<T>, traits: CallTraits = {}): Promise<T> {
    return super.run(() => this.#hci.watch(call, traits));
  }

  protected override end(reason: BluetoothError): void {
    super.end(reason);
    this.#hci.pairing.dispose();
  }

  /** Subscribes to Service Changed, if the device has it, and returns its ATT handle. */
  async #watchForChanges(services: readonly Service[]): Promise<number | undefined> {
    const found = services
      .flatMap(({ characteristics }) => characteristics)
      .find(({ uuid }) => canonicalUuid(uuid) === SERVICE_CHANGED);
    if (!found) return undefined;
    await this.setNotifying(found.handle, true, { background: true }).catch(ignoreRefusal);
    return this.#handlesOf(found.handle).valueHandle;
  }

  #onValue(attHandle: number, value: Buffer): void {
    const handle = this.#listening.get(attHandle);
    if (handle !== undefined) this.#events.notification(handle, value);
    if (this.#heardInDiscovery) this.#heardInDiscovery.add(attHandle);
    else if (attHandle === this.#serviceChanged) this.#onServicesChanged();
  }

  /** Any handle may now be another characteristic's: https://github.com/hbldh/bleak/issues/882 */
  #onServicesChanged(): BluetoothError {
    const error = servicesChanged();
    this.#listening.clear();
    this.lose(error);
    return error;
  }

  #handlesOf(handle: number): HandleRange {
    const { service, characteristic } = this.entry(handle);
    const handles = this.#hci.raw.handlesOf(service, characteristic.uuid);
    if (handles) return handles;
    throw new BluetoothError("no-such-characteristic", `No characteristic has the handle ${handle}`);
  }
}

function ignoreRefusal(error: unknown): void {
  if (!(error instanceof BluetoothError && error.code === "refused")) throw error;
}
