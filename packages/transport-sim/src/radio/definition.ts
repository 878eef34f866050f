import type { CharacteristicProperty, Clock } from "@sattel/transport";

/** What a characteristic's hooks receive. Its methods do nothing after the link has ended. */
export interface HookContext {
  readonly clock: Clock;
  /** A notification carries at most three bytes less than this. */
  readonly mtu: number;
  /** Aborts when the link ends. All hooks of a link get the same one, so it can key that link's state. */
  readonly signal: AbortSignal;
  /** Notifies on this characteristic, or on the one named. What does not fit a packet is split. */
  notify(value: Uint8Array, uuid?: string): void;
  dropLink(cause?: unknown): void;
  /** Throws, and so answers the request with that ATT error. */
  refuse(attCode: number): never;
}

/**
 * What the radio accepts as a property. TypeScript widens `["read"]` in a variable to `string[]`, so any string
 * compiles, and the names are checked at run time.
 */
export type PropertyName = CharacteristicProperty | (string & {});

export interface CharacteristicDefinition<Property extends string = CharacteristicProperty> {
  readonly uuid: string;
  readonly properties: readonly Property[];
  /** Refuses every access on a link that is not paired. */
  readonly encrypted?: boolean | undefined;
  /** What a read gives without `onRead`. Without `onWrite`, a write replaces it. */
  readonly value?: Uint8Array | undefined;
  readonly onRead?: ((context: HookContext) => Uint8Array | Promise<Uint8Array>) | undefined;
  /** A promise that it returns delays the response. */
  readonly onWrite?: ((value: Uint8Array, context: HookContext) => unknown) | undefined;
  /** May return its clean-up, which runs on unsubscribing or when the link ends. */
  readonly onSubscribe?: SubscribeHook | undefined;
  /** The client configuration, 0x2902, is added to a characteristic that notifies or indicates. */
  readonly descriptors?: readonly DescriptorDefinition[] | undefined;
}

export interface DescriptorDefinition {
  readonly uuid: string;
  readonly value?: Uint8Array | undefined;
  readonly writable?: boolean | undefined;
}

type SubscribeHook = ((context: HookContext) => () => void) | ((context: HookContext) => void);

export interface ServiceDefinition<Property extends string = CharacteristicProperty> {
  readonly uuid: string;
  readonly characteristics: readonly CharacteristicDefinition<Property>[];
}

/** What a device advertises. */
export interface AdvertisingDefinition {
  readonly name?: string | undefined;
  /** How long into each scan the name is missing, as when it comes in a scan response. */
  readonly nameDelayMs?: number | undefined;
  /** By default the next free one from `C0:00:00:00:00:01`. */
  readonly address?: string | undefined;
  /** By default `random` for an address that the radio chose, and `public` for a given one. */
  readonly addressType?: "public" | "random" | undefined;
  /** False makes it a beacon. */
  readonly connectable?: boolean | undefined;
  readonly txPower?: number | undefined;
  readonly rssi?: number | undefined;
  /** By default the UUIDs of all its services. */
  readonly advertisedServices?: readonly string[] | undefined;
  /** Starts with the two bytes of the company identifier. */
  readonly manufacturerData?: Uint8Array | undefined;
  /** By company identifier, without its two bytes. */
  readonly manufacturers?: Readonly<Record<number, Uint8Array>> | undefined;
  readonly serviceData?: Readonly<Record<string, Uint8Array>> | undefined;
}

/** How a device makes sure that it pairs with the right host. */
export interface PasskeyDefinition {
  /** It shows the passkey, has the user type one, or shows one to be compared. */
  readonly method: "show" | "type" | "compare";
  /** The six digits of this pairing (`123456`). */
  readonly digits?: string | undefined;
}

export interface PeripheralDefinition<Property extends string = CharacteristicProperty>
  extends AdvertisingDefinition {
  /** From 23, the default, to 517. */
  readonly mtu?: number | undefined;
  /** Whether it starts out bonded. */
  readonly paired?: boolean | undefined;
  /** With a passkey, the device refuses to pair by Just Works. */
  readonly passkey?: PasskeyDefinition | undefined;
  readonly services: readonly ServiceDefinition<Property>[];
}

export const ATT_HEADER_BYTES = 3;
export const MIN_MTU = 23;
export const MAX_MTU = 517;
