import type { Abilities, BluetoothError } from "@sattel/transport";
import type { BackendLink, LinkEvents } from "@sattel/transport/backend";
import type { PairingAgent } from "./agent.ts";
import type { AdapterProperties } from "./api.ts";
import type { Daemon } from "./daemon.ts";
import type { Discovery, DiscoveryTransport } from "./discovery.ts";
import type { Listing, Presence } from "./presence.ts";

/** The objects that are valid only while one adapter stays powered under one instance of bluetoothd. */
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
  /** Reports a failure that will be retried. If the deadline passes, the last one explains the timeout. */
  setback(error: BluetoothError): void;
}

/** What differs between Low Energy and Classic. */
export interface Bearer extends Listing {
  readonly name: string;
  readonly abilities: Abilities;
  readonly transport: DiscoveryTransport;
  /** The error, if this adapter does not support the bearer. */
  unsupportedBy?(name: string, adapter: AdapterProperties): BluetoothError | undefined;
  connect(radio: Radio, deviceId: string, attempt: Attempt): Promise<BackendLink>;
}
