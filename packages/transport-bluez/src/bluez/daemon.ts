import type { Clock } from "@sattel/transport";
import type { IncomingMessage } from "../bus/bus.ts";
import type { BusClient } from "../bus/client.ts";
import {
  ADAPTER,
  type AdapterProperties,
  type Arguments,
  type Caller,
  CHARACTERISTIC,
  DEVICE,
  type DeviceProperties,
  type Interfaces,
  type ManagedObjects,
  OBJECT_MANAGER,
  PROPERTIES,
  SERVICE,
  unwrap,
  type Variants,
} from "./api.ts";
import { Notifications } from "./notifications.ts";

export interface Change {
  readonly path: string;
  /** The properties that were given a value. */
  readonly names: readonly string[];
  /** Why the device's link ended. Only recent versions of BlueZ tell. */
  readonly disconnectReason?: string;
  /** Given when the object is a GATT service. */
  readonly service?: "added" | "removed";
}

/** One instance of bluetoothd. Makes calls to it, and keeps a local copy (the mirror) of its adapters and devices. */
export class Daemon implements Caller {
  /**
   * Its unique name on the bus. Calls to this name never reach a restarted bluetoothd, and never start the
   * service.
   */
  readonly owner: string;
  readonly client: BusClient;
  readonly clock: Clock;
  readonly adapters: Map<string, AdapterProperties> = new Map();
  readonly devices: Map<string, DeviceProperties> = new Map();
  readonly notifications: Notifications = new Notifications(this);
  readonly #watchers = new Set<(change: Change) => void>();

  constructor(client: BusClient, owner: string, clock: Clock) {
    this.client = client;
    this.owner = owner;
    this.clock = clock;
  }

  call(path: string, face: string, member: string, args: Arguments = {}): Promise<readonly unknown[]> {
    const { signature = "", body = [], onReply } = args;
    const call = { destination: this.owner, path, interface: face, member, signature, body };
    return this.client.call(call, onReply);
  }

  /** `use` runs before any later signal is handled, so that no change falls between the two. */
  async withObjects(use: (objects: ManagedObjects) => void): Promise<void> {
    const onReply = ([objects]: readonly unknown[]): void => use(objects as ManagedObjects);
    await this.call("/", OBJECT_MANAGER, "GetManagedObjects", { onReply });
  }

  load(): Promise<void> {
    return this.withObjects((objects) => {
      for (const [path, interfaces] of Object.entries(objects)) this.#add(path, interfaces);
    });
  }

  watch(watcher: (change: Change) => void): () => void {
    this.#watchers.add(watcher);
    return () => void this.#watchers.delete(watcher);
  }

  isConnected(device: string): boolean {
    return this.devices.get(device)?.Connected === true;
  }

  /**
   * Corrects the mirror after a connect. When its socket tells bluetoothd of a new link before the kernel's
   * event does, it sets `Connected` and sends no signal (`att_connect_cb` in BlueZ's src/device.c).
   */
  async refreshConnected(device: string): Promise<void> {
    const onReply = ([Connected]: readonly unknown[]): void =>
      this.#update(device, DEVICE, { Connected } as Variants, []);
    await this.call(device, PROPERTIES, "Get", { signature: "ss", body: [DEVICE, "Connected"], onReply });
  }

  /** Resolves with whether `holds` came true before the signal aborted or the time ran out. */
  until(holds: () => boolean, { signal, ms }: { signal?: AbortSignal; ms?: number }): Promise<boolean> {
    if (holds() || signal?.aborted) return Promise.resolve(holds());
    return new Promise((resolve) => {
      const finish = (): void => {
        unwatch();
        cancelTimer?.();
        signal?.removeEventListener("abort", finish);
        resolve(holds());
      };
      const unwatch = this.watch(() => holds() && finish());
      const cancelTimer = ms === undefined ? undefined : this.clock.after(ms, finish);
      signal?.addEventListener("abort", finish);
    });
  }

  receive({ path, member, body }: IncomingMessage): void {
    if (member === "PropertiesChanged") {
      if (body[0] === CHARACTERISTIC) this.notifications.receive(path, body[1] as Variants);
      else this.#update(path, body[0] as string, body[1] as Variants, body[2] as string[]);
    } else if (member === "InterfacesAdded") this.#add(body[0] as string, body[1] as Interfaces);
    else if (member === "InterfacesRemoved") this.#remove(body[0] as string, body[1] as string[]);
    else if (member === "Disconnected") this.#tell({ path, names: [], disconnectReason: `${body[0]}` });
  }

  #mirrorOf(face: string): Map<string, object> | undefined {
    if (face === ADAPTER) return this.adapters;
    return face === DEVICE ? this.devices : undefined;
  }

  #add(path: string, interfaces: Interfaces): void {
    for (const [face, properties] of Object.entries(interfaces)) {
      this.#mirrorOf(face)?.set(path, {});
      this.#update(path, face, properties, []);
      if (face === SERVICE) this.#tell({ path, names: [], service: "added" });
    }
  }

  #update(path: string, face: string, changed: Variants, invalidated: readonly string[]): void {
    const properties = this.#mirrorOf(face)?.get(path);
    if (!properties) return;
    Object.assign(properties, unwrap(changed));
    // Services are resolved only on a live link, so this also reveals a link that another program made and BlueZ
    // did not announce.
    if (changed.ServicesResolved?.value === true && !changed.Connected)
      Object.assign(properties, { Connected: true });
    for (const name of invalidated) Reflect.deleteProperty(properties, name);
    this.#tell({ path, names: Object.keys(changed) });
  }

  #remove(path: string, faces: readonly string[]): void {
    for (const face of faces) if (this.#mirrorOf(face)?.delete(path)) this.#tell({ path, names: [] });
    if (faces.includes(SERVICE)) this.#tell({ path, names: [], service: "removed" });
  }

  #tell(change: Change): void {
    for (const watcher of [...this.#watchers]) watcher(change);
  }
}
