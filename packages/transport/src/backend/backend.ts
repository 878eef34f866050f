import type { Abilities, AdapterStatus, Advertisement, Descriptor, Service } from "../contract.ts";
import type { BluetoothError } from "../errors.ts";

/**
 * The low-level calls of one Bluetooth system. `createTransport` adds all that the contract promises: deadlines,
 * cancelling, queueing, property checks, merged advertisements and a `close` that is safe to repeat. So a call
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
  /**
   * `startScan` and `stopScan` never overlap. `stopScan` is not called for a scan that a loss of power ended.
   * With `abilities.scanFilter`, `services` lists every service that a running scan looks for, so the system may
   * leave the other devices out.
   */
  startScan(services?: readonly string[]): Promise<void>;
  stopScan(): Promise<void>;
  /** `signal` aborts when the caller gives up. A link that is delivered after that gets closed. */
  connect(deviceId: string, events: LinkEvents, signal: AbortSignal): Promise<BackendLink>;
  /**
   * `unpair` and `bonds` are needed with `abilities.unpair`. `unpair` is called after the link to the device is
   * closed.
   */
  unpair?(deviceId: string): Promise<boolean>;
  bonds?(): Promise<readonly AdvertisementReport[]>;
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
  /** Pass `servicesChanged()` when the device has changed its services. */
  lost(error?: BluetoothError): void;
}

/** The user's prompts, with passkeys as the numbers that the systems use. */
export interface BackendPrompts {
  askPasskey?(): Promise<number>;
  showPasskey?(passkey: number): Promise<void>;
  /** Rejects if the user says that the passkeys differ. */
  confirmPasskey?(passkey: number): Promise<void>;
}

/** At most one call is in progress at a time, apart from `close`. */
export interface BackendLink {
  readonly mtu: number | undefined;
  readonly paired: boolean;
  /**
   * `signal` aborts when the deadline passes or the link ends. `prompts` holds only callbacks that the
   * abilities declare, and their answers are checked. When one rejects, refuse the pairing.
   */
  pair(signal: AbortSignal, prompts?: BackendPrompts): Promise<void>;
  /** Handles must be unique on the link. UUIDs may have any spelling. */
  discover(signal: AbortSignal): Promise<readonly Service[]>;
  read(handle: number): Promise<Uint8Array>;
  /** `givenUp` aborts when the caller gives up. A write that has not been sent yet may then be dropped. */
  write(handle: number, value: Uint8Array, withResponse: boolean, givenUp?: AbortSignal): Promise<void>;
  subscribe(handle: number): Promise<void>;
  unsubscribe(handle: number): Promise<void>;
  /**
   * The three descriptor calls are needed with `abilities.descriptors`. A descriptor's handle must be unique on
   * the link.
   */
  discoverDescriptors?(characteristicHandle: number): Promise<readonly Pick<Descriptor, "uuid" | "handle">[]>;
  readDescriptor?(handle: number): Promise<Uint8Array>;
  writeDescriptor?(handle: number, value: Uint8Array): Promise<void>;
  /** Called exactly once, also after the link was lost: free its listeners here. */
  close(): Promise<void>;
}
