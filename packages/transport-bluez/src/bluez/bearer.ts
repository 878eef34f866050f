import type { Abilities, BluetoothError } from "@sattel/transport";
import type { BackendLink, LinkEvents } from "@sattel/transport/backend";
import type { PairingAgent } from "./agent.ts";
import type { AdapterProperties } from "./api.ts";
import type { Daemon } from "./daemon.ts";
import type { Discovery, DiscoveryTransport } from "./discovery.ts";
import type { Listing, Presence } from "./presence.ts";

/** All that lasts only while one adapter stays powered under one run of bluetoothd. */
export interface Radio {
  readonly daemon: Daemon;
  /** The adapter's path. */
  readonly adapter: string;
  readonly agent: PairingAgent;
  readonly discovery: Discovery;
  readonly presence: Presence;
}

/** One call of `connect`. */
export interface Attempt {
  readonly events: LinkEvents;
  readonly signal: AbortSignal;
  /** Tells of a failure that another try follows. The last one explains a missed deadline. */
  setback(error: BluetoothError): void;
}

/** What differs between Low Energy and Classic. */
export interface Bearer extends Listing {
  readonly name: string;
  readonly abilities: Abilities;
  readonly transport: DiscoveryTransport;
  /** Why this adapter cannot carry it, if so. */
  misfit?(name: string, adapter: AdapterProperties): BluetoothError | undefined;
  connect(radio: Radio, deviceId: string, attempt: Attempt): Promise<BackendLink>;
}
