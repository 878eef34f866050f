import type { AdvertisementReport } from "@sattel/transport/backend";
import { type DeviceProperties, deviceId, ignore, type Variants } from "./api.ts";
import type { Bearer } from "./bearer.ts";
import type { Change, Daemon } from "./daemon.ts";

/** These get a value only when the device itself has spoken. */
const FROM_THE_AIR = new Set([
  "RSSI",
  "TxPower",
  "Name",
  "ManufacturerData",
  "ServiceData",
  "AdvertisingFlags",
  "AdvertisingData",
]);
const UNKNOWN_RSSI = 127;
/** Longer than the kernel's round of 10.24 s, in which a controller may report each device only once. */
const RECENT_MS = 12_000;
const ROLL_CALL_MS = 1_000;

/** Tells the devices that are there from those that BlueZ merely remembers. */
export class Presence {
  readonly #daemon: Daemon;
  readonly #prefix: string;
  readonly #bearer: Bearer;
  readonly #heardAt = new Map<string, number>();
  readonly #since: number;
  readonly #unwatch: () => void;
  #report: ((report: AdvertisementReport) => void) | undefined;
  #cancelRollCall = ignore;

  constructor(daemon: Daemon, adapter: string, bearer: Bearer) {
    this.#bearer = bearer;
    this.#daemon = daemon;
    this.#prefix = `${adapter}/`;
    this.#since = daemon.clock.now();
    this.#unwatch = daemon.watch((change) => this.#notice(change));
  }

  start(report: (report: AdvertisementReport) => void): void {
    this.stop();
    this.#report = report;
    this.#rollCall();
  }

  stop(): void {
    this.#report = undefined;
    this.#cancelRollCall();
  }

  close(): void {
    this.stop();
    this.#unwatch();
  }

  /** Reports those that a scan which joins late would not hear. */
  #rollCall(): void {
    this.#cancelRollCall = this.#daemon.clock.after(ROLL_CALL_MS, () => this.#rollCall());
    for (const [path, device] of this.#daemon.devices) {
      if (path.startsWith(this.#prefix) && this.#isThere(path, device)) this.#tell(path, device);
    }
  }

  #isThere(path: string, device: DeviceProperties): boolean {
    if (this.#bearer.presumes(device)) return true;
    // BlueZ keeps a strength until the last program stops its discovery, however long ago the device left.
    const silentMs = this.#daemon.clock.now() - (this.#heardAt.get(path) ?? this.#since);
    return device.RSSI !== undefined && silentMs < RECENT_MS;
  }

  #notice({ path, names }: Change): void {
    if (!path.startsWith(this.#prefix)) return;
    const device = this.#daemon.devices.get(path);
    if (!device) return void this.#heardAt.delete(path);
    const isNew = names.includes("Adapter");
    // A bonded device is also new when bluetoothd loads it from its storage.
    const heard = isNew ? !device.Paired : names.some((name) => FROM_THE_AIR.has(name));
    if (heard) this.#heardAt.set(path, this.#daemon.clock.now());
    if (heard || (names.length > 0 && this.#isThere(path, device))) this.#tell(path, device);
  }

  #tell(path: string, device: DeviceProperties): void {
    if (this.#bearer.lists(device)) this.#report?.(reportOf(path, device));
  }
}

function reportOf(path: string, device: DeviceProperties): AdvertisementReport {
  return {
    id: deviceId(path),
    address: device.Address,
    name: device.Name,
    rssi: device.RSSI === UNKNOWN_RSSI ? undefined : device.RSSI,
    services: device.UUIDs ?? [],
    manufacturerData: manufacturerData(device.ManufacturerData),
    paired: device.Paired ?? false,
    connected: device.Connected ?? false,
  };
}

function manufacturerData(byCompany: Variants = {}): Uint8Array | undefined {
  const [entry] = Object.entries(byCompany);
  if (!entry) return undefined;
  const company = Number(entry[0]);
  return Uint8Array.of(company & 0xff, company >> 8, ...(entry[1].value as Uint8Array));
}
