import type { Abilities, BluetoothError } from "@sattel/transport";
import type { BackendLink, LinkEvents } from "@sattel/transport/backend";
import type { AdapterProperties, DeviceProperties } from "./api.ts";
import type { Daemon } from "./daemon.ts";
import type { Discovery } from "./discovery.ts";
import type { Presence } from "./presence.ts";

/** All that lasts only while one adapter stays powered under one run of bluetoothd. */
export interface Radio {
  readonly daemon: Daemon;
  /** The adapter's path. */
  readonly adapter: string;
  readonly discovery: Discovery;
  readonly presence: Presence;
}

/** What differs between Low Energy and Classic. */
export interface Bearer {
  readonly name: string;
  readonly abilities: Abilities;
  /** Its name in a discovery filter. */
  readonly transport: "le" | "bredr";
  /** Why this adapter cannot carry it, if so. */
  misfit?(name: string, adapter: AdapterProperties): BluetoothError | undefined;
  /** Whether a scan may report the device. BlueZ also shows what other programs have found. */
  lists(device: DeviceProperties): boolean;
  /** Whether the device counts as there without being heard. */
  presumes(device: DeviceProperties): boolean;
  connect(radio: Radio, deviceId: string, events: LinkEvents, signal: AbortSignal): Promise<BackendLink>;
}
