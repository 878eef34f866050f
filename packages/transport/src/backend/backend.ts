import type { Abilities, AdapterStatus, Advertisement, Service } from "../contract.ts";
import type { BluetoothError } from "../errors.ts";

/**
 * The bare calls of one Bluetooth system. `createTransport` adds all that the contract promises:
 * deadlines, cancelling, queueing, property checks, merged advertisements and closing twice. So a call
 * here may hang or throw anything, though a `BluetoothError` with the right code serves users best.
 */
export interface Backend {
  readonly name: string;
  readonly abilities: Abilities;
  /**
   * Reports the adapter's status through `events`, now or soon, and at each change. Called at first
   * use. If it throws, the adapter is unusable for that reason and the next operation calls it again.
   */
  open(events: BackendEvents): Promise<void>;
  /** Called before an operation while the adapter is unusable, for systems that must be asked again. */
  refresh?(): Promise<void>;
  /** These two never overlap. A scan that a loss of power ended is not stopped. */
  startScan(): Promise<void>;
  stopScan(): Promise<void>;
  /** `signal` aborts when the caller gives up. A link that is delivered after that gets closed. */
  connect(deviceId: string, events: LinkEvents, signal: AbortSignal): Promise<BackendLink>;
  /** Called once, even if `open` never was, after the links are closed. */
  close(): Promise<void>;
}

export interface BackendEvents {
  /** Any state but `poweredOn` ends all scans and links. */
  status(status: AdapterStatus): void;
  advertisement(report: AdvertisementReport): void;
}

/** What is left out is kept from earlier reports. UUIDs may have any spelling. */
export type AdvertisementReport = Pick<Advertisement, "id"> & Partial<Advertisement>;

export interface LinkEvents {
  /** `value` is handed on as it is, so it must not be reused. */
  notification(handle: number, value: Uint8Array): void;
  lost(error?: BluetoothError): void;
}

/** At most one call is in progress at a time, apart from `close`. */
export interface BackendLink {
  readonly mtu: number | undefined;
  readonly paired: boolean;
  /** `signal` aborts when the deadline passes or the link ends. */
  pair(signal: AbortSignal): Promise<void>;
  /** Handles must be unique on the link. UUIDs may have any spelling. */
  discover(signal: AbortSignal): Promise<readonly Service[]>;
  read(handle: number): Promise<Uint8Array>;
  /** `givenUp` aborts when the caller has: a write that has not left yet may then be dropped. */
  write(handle: number, value: Uint8Array, withResponse: boolean, givenUp?: AbortSignal): Promise<void>;
  subscribe(handle: number): Promise<void>;
  unsubscribe(handle: number): Promise<void>;
  /** Called exactly once, also after the link was lost: free its listeners here. */
  close(): Promise<void>;
}
