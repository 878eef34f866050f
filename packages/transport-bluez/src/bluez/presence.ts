import type { AdvertisementReport } from "@sattel/transport/backend";
import { type DeviceProperties, ignore } from "./api.ts";
import type { Change, Daemon } from "./daemon.ts";
import { reportOf } from "./report.ts";

/** BlueZ sets these properties only when it has received a packet from the device. */
const FROM_THE_AIR = new Set([
  "RSSI",
  "TxPower",
  "Name",
  "ManufacturerData",
  "ServiceData",
  "AdvertisingFlags",
  "AdvertisingData",
]);
/** Longer than the kernel's scan cycle of 10.24 s, in which a controller may report each device only once. */
const RECENT_MS = 12_000;

export interface Listing {
  /** Whether a scan may report the device. BlueZ also shows what other programs have found. */
  lists(device: DeviceProperties): boolean;
  /** Whether the device counts as present even if no advertisement is received. */
  presumes(device: DeviceProperties): boolean;
}

/** Distinguishes the devices that are in range from those that BlueZ only remembers. */
export class Presence {
  readonly #daemon: Daemon;
  readonly #prefix: string;
  readonly #listing: Listing;
  readonly #heardAt = new Map<string, number>();
  readonly #since: number;
  readonly #unwatch: () => void;
  #report: ((report: AdvertisementReport) => void) | undefined;
  #cancelRollCall = ignore;

  constructor(daemon: Daemon, adapter: string, listing: Listing) {
    this.#listing = listing;
    this.#daemon = daemon;
    this.#prefix = `${adapter}/`;
    this.#since = daemon.clock.now();
    this.#unwatch = daemon.watch((change) => this.#notice(change));
  }

  start(report: (report: AdvertisementReport) => void): void {
    this.stop();
    this.#report = report;
    this.rollCall();
  }

  stop(): void {
    this.#report = undefined;
    this.#cancelRollCall();
  }

  close(): void {
    this.stop();
    this.#unwatch();
  }

  /**
   * Reports, once, the present devices that a new scan might not hear. It waits one tick, so that the scan is
   * listening by then.
   */
  rollCall(): void {
    if (!this.#report) return;
    this.#cancelRollCall();
    this.#cancelRollCall = this.#daemon.clock.after(0, () => {
      for (const [path, device] of this.#daemon.devices) {
        if (path.startsWith(this.#prefix) && this.#isThere(path, device)) this.#tell(path, device);
      }
    });
  }

  #isThere(path: string, device: DeviceProperties): boolean {
    if (this.#listing.presumes(device)) return true;
    // BlueZ keeps a device's RSSI until the last program stops its discovery, however long ago the device left.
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
    if (this.#listing.lists(device)) this.#report?.(reportOf(path, device));
  }
}
