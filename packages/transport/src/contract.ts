import type { Clock } from "./clock.ts";
import type { Disposes } from "./disposable.ts";
import type { BluetoothError } from "./errors.ts";

export type AdapterState =
  "unknown" | "resetting" | "unsupported" | "unauthorized" | "poweredOff" | "poweredOn";

export interface AdapterStatus {
  readonly state: AdapterState;
  /** Why the adapter cannot be used. Present in every state but `poweredOn`. */
  readonly problem?: BluetoothError | undefined;
}

/** What a transport can do. An ability that is not declared here is never emulated. */
export interface Abilities {
  /**
   * `bond`: `pair` stores keys that outlast the link. `link`: `pair` encrypts this link only.
   * `system`: there is no `pair`; the system prompts at the first protected access.
   */
  readonly pairing: "bond" | "link" | "system";
  /** Whether advertisements carry the device's address. macOS hides it. */
  readonly addresses: boolean;
  /** True when no radio is involved. Whatever shows the data must say so. */
  readonly simulated: boolean;
  /** The distance between the sensors of the simulated mats, in millimetres. The agent reports it if the profile has none. */
  readonly simulatedPitchMm?: number | undefined;
  /**
   * True for serial ports. A device then has one characteristic, which notifies what arrives and takes
   * what is to be sent, and the lengths of its packets mean nothing. Nothing pairs or prompts: `pairing`
   * is `system`, the value that tells every program not to call `pair`.
   */
  readonly byteStream?: boolean | undefined;
  /** The optional parts of an advertisement that are reported, if the device sends them. */
  readonly advertised?: readonly AdvertisedDetail[] | undefined;
  /** Whether a scan takes `services`. */
  readonly scanFilter?: boolean | undefined;
  /** Whether a connection can list, read and write descriptors. */
  readonly descriptors?: boolean | undefined;
  /** The callbacks that `pair` can use. Without any, it pairs by Just Works only. */
  readonly prompts?: readonly (keyof PairingPrompts)[] | undefined;
  /** Whether `unpair` can remove a bond. */
  readonly unpair?: boolean | undefined;
  /** True when the answer to a read never reaches a subscriber. macOS cannot tell it from a notification. */
  readonly separateReads?: boolean | undefined;
}

export type AdvertisedDetail = "serviceData" | "manufacturers" | "addressType" | "connectable" | "txPower";

export interface OperationOptions {
  /** Aborting rejects the operation with the code `cancelled`. */
  readonly signal?: AbortSignal | undefined;
  /** Replaces the default deadline, after which the operation rejects with the code `timeout`. */
  readonly timeoutMs?: number | undefined;
}

/** How a USB device identifies itself. Treat its text as untrusted input. */
export interface UsbIdentity {
  /** Four hexadecimal digits, in lower case. */
  readonly vendorId: string;
  readonly productId: string;
  /** Cheap adapters, such as the CH340, have none. */
  readonly serialNumber?: string | undefined;
  readonly manufacturer?: string | undefined;
}

/** The merged advertisements of one device. Anyone nearby can choose `name`, so treat it as untrusted input. */
export interface Advertisement {
  /** Opaque, and valid only for the transport and the machine that reported it. */
  readonly id: string;
  /** Upper case with colons. */
  readonly address?: string | undefined;
  readonly name?: string | undefined;
  /** In dBm. */
  readonly rssi?: number | undefined;
  readonly services: readonly string[];
  /** Starts with the two bytes of the company identifier. */
  readonly manufacturerData?: Uint8Array | undefined;
  /** Each company's manufacturer data by its identifier, without the identifier's two bytes. */
  readonly manufacturers?: Readonly<Record<number, Uint8Array>> | undefined;
  /** By the service's UUID, in its 128-bit form. */
  readonly serviceData?: Readonly<Record<string, Uint8Array>> | undefined;
  /** A random address may be a private one, which the device changes every few minutes. */
  readonly addressType?: "public" | "random" | undefined;
  /** False for a beacon, which takes no connection. */
  readonly connectable?: boolean | undefined;
  /** The transmit power that the device reports, in dBm. */
  readonly txPower?: number | undefined;
  /** For a serial port on USB. */
  readonly usb?: UsbIdentity | undefined;
  /** A serial port that the user has not chosen. It may be a printer's, so connect to it only when it is named. */
  readonly unchosen?: boolean | undefined;
  readonly paired: boolean;
  readonly connected: boolean;
}

export interface ScanOptions {
  /** Aborting rejects the scan with the code `cancelled`. */
  readonly signal?: AbortSignal | undefined;
  /** How long to listen once the radio is scanning. */
  readonly durationMs?: number | undefined;
  /** Reports only devices that advertise one of these services, or data for one. Needs `abilities.scanFilter`. */
  readonly services?: readonly string[] | undefined;
  /** Called each time a device is heard. A name may come later than the first report. */
  readonly onAdvertisement?: ((device: Advertisement) => void) | undefined;
}

export type CharacteristicProperty = "read" | "write" | "writeWithoutResponse" | "notify" | "indicate";

/** UUIDs are handed out as 128 bits, in lower case, with dashes. */
export interface Characteristic {
  readonly service: string;
  readonly uuid: string;
  readonly properties: readonly CharacteristicProperty[];
  /** Tells apart characteristics that share a UUID. Opaque, and valid on this connection only. */
  readonly handle: number;
}

export interface Service {
  readonly uuid: string;
  readonly characteristics: readonly Characteristic[];
}

/**
 * A discovered characteristic, or its UUIDs in any spelling. Without `service` all services are
 * searched. Of several matches, the first that supports the operation is used.
 */
export interface CharacteristicRef {
  readonly uuid: string;
  readonly service?: string | undefined;
  readonly handle?: number | undefined;
}

export interface Descriptor {
  readonly characteristic: Characteristic;
  readonly uuid: string;
  /** Tells apart descriptors that share a UUID. Opaque, and valid on this connection only. */
  readonly handle: number;
}

/** A discovered descriptor, or its UUID in any spelling. */
export interface DescriptorRef {
  readonly characteristic: CharacteristicRef;
  readonly uuid: string;
  readonly handle?: number | undefined;
}

/**
 * How the user takes part in pairing. The device chooses among the callbacks that are given. A passkey
 * is six digits, with its leading zeros. Throw to give up. `signal` aborts when pairing is over.
 */
export interface PairingPrompts {
  /** Returns the passkey that the device shows, or that is printed on it. */
  askPasskey?(signal: AbortSignal): string | Promise<string>;
  /** Shows a passkey that the user must type on the device. */
  showPasskey?(passkey: string, signal: AbortSignal): void;
  /** Numeric comparison: returns whether the device shows the same passkey. */
  confirmPasskey?(passkey: string, signal: AbortSignal): boolean | Promise<boolean>;
}

export interface PairOptions extends OperationOptions, PairingPrompts {}

export interface WriteOptions extends OperationOptions {
  /** Defaults to true, unless the characteristic offers only writes without response. */
  readonly withResponse?: boolean | undefined;
}

export interface Subscription {
  /** The listener is not called after this, even if the device refuses. Resolves if the link has ended. */
  unsubscribe(options?: OperationOptions): Promise<void>;
}

export type LinkEnd =
  { readonly reason: "closed" } | { readonly reason: "lost"; readonly error: BluetoothError };

/**
 * One link to one device; a reconnect gives a new handle. Operations run one at a time, in the order called, and
 * all reject when the link ends. A request that was cancelled or timed out still blocks the queue until the
 * device answers, so that its late answer is never mistaken for that of the next request. If no answer comes,
 * the link is ended. The link is also ended, with `link-lost`, when the device changes its services.
 */
export interface Connection {
  readonly deviceId: string;
  /** The agreed ATT MTU, if the system reports it. It may be unknown until `discover` has finished. */
  readonly mtu: number | undefined;
  readonly paired: boolean;
  /** Resolves when the link is over, and never rejects. */
  readonly ended: Promise<LinkEnd>;
  /** Pairs by Just Works, or through the prompts. Rejects with `not-supported` where `abilities.pairing` is `system`. */
  pair(options?: PairOptions): Promise<void>;
  /** The other operations discover by themselves; the result is kept for the life of the link. */
  discover(options?: OperationOptions): Promise<readonly Service[]>;
  read(characteristic: CharacteristicRef, options?: OperationOptions): Promise<Uint8Array>;
  write(characteristic: CharacteristicRef, value: Uint8Array, options?: WriteOptions): Promise<void>;
  /** The listener gets values in order, perhaps before this resolves, and may keep them. */
  subscribe(
    characteristic: CharacteristicRef,
    listener: (value: Uint8Array) => void,
    options?: OperationOptions,
  ): Promise<Subscription>;
  /** These three need `abilities.descriptors`. */
  discoverDescriptors?(
    characteristic: CharacteristicRef,
    options?: OperationOptions,
  ): Promise<readonly Descriptor[]>;
  readDescriptor?(descriptor: DescriptorRef, options?: OperationOptions): Promise<Uint8Array>;
  /** The client configuration, 0x2902, belongs to `subscribe` and is refused here. */
  writeDescriptor?(descriptor: DescriptorRef, value: Uint8Array, options?: OperationOptions): Promise<void>;
  /** Cancels pending operations and disconnects. Never rejects, and may be called twice. */
  close(options?: OperationOptions): Promise<void>;
}

/** One Bluetooth adapter. It is opened at first use, and every rejection is a `BluetoothError`. */
export interface Transport {
  readonly name: string;
  readonly abilities: Abilities;
  /** Waits while the state is `unknown` or `resetting`, and at the deadline resolves with that state. */
  status(options?: OperationOptions): Promise<AdapterStatus>;
  /** Returns the function that removes the listener. */
  onStatus(listener: (status: AdapterStatus) => void): () => void;
  /** Resolves with the devices heard. Scans may overlap each other and connections. */
  scan(options?: ScanOptions): Promise<Advertisement[]>;
  /** Connects to a device that a scan of this transport has reported. */
  connect(deviceId: string, options?: OperationOptions): Promise<Connection>;
  /**
   * Removes this machine's bond with a device, which need not be near, and ends any link to it. Resolves
   * with whether there was a bond. Nothing else ever removes one. Needs `abilities.unpair`.
   */
  unpair?(deviceId: string, options?: OperationOptions): Promise<boolean>;
  /** The devices that this machine has a bond with, near or not. Needs `abilities.unpair`. */
  bonds?(options?: OperationOptions): Promise<Advertisement[]>;
  /** Closes all links and frees all that keeps a process alive. Never rejects, and may be called twice. */
  close(options?: OperationOptions): Promise<void>;
}

/** A subscription that `await using` unsubscribes. */
export interface DisposableSubscription extends Subscription, Disposes {}

/** A connection that `await using` closes. */
export interface DisposableConnection extends Connection, Disposes {
  subscribe(
    characteristic: CharacteristicRef,
    listener: (value: Uint8Array) => void,
    options?: OperationOptions,
  ): Promise<DisposableSubscription>;
}

/** A transport that `await using` closes. Sattel's transports are of this type; your own need only be a `Transport`. */
export interface DisposableTransport extends Transport, Disposes {
  connect(deviceId: string, options?: OperationOptions): Promise<DisposableConnection>;
}

/** One call to the Bluetooth system, its outcome, or an event from it. */
export interface TraceEvent {
  readonly event: string;
  readonly deviceId?: string | undefined;
  /** May contain untrusted text from a device. */
  readonly detail?: string | undefined;
}

/** The options that every transport accepts. */
export interface TransportOptions {
  readonly clock?: Clock | undefined;
  readonly trace?: ((event: TraceEvent) => void) | undefined;
  /** Gets what a listener throws; the other listeners run regardless. Defaults to `console.error`. */
  readonly onListenerError?: ((error: unknown) => void) | undefined;
}
