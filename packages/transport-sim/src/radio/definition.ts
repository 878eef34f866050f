import type { CharacteristicProperty, Clock } from "@sattel/transport";

/** What a characteristic's hooks may know and do. It does nothing once the link has ended. */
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

export interface CharacteristicDefinition {
  readonly uuid: string;
  readonly properties: readonly CharacteristicProperty[];
  /** Refuses every access on a link that is not paired. */
  readonly encrypted?: boolean | undefined;
  /** What a read gives without `onRead`. Without `onWrite`, a write replaces it. */
  readonly value?: Uint8Array | undefined;
  readonly onRead?: ((context: HookContext) => Uint8Array | Promise<Uint8Array>) | undefined;
  /** A promise that it returns delays the response. */
  readonly onWrite?: ((value: Uint8Array, context: HookContext) => unknown) | undefined;
  /** May return its clean-up, which runs on unsubscribing or when the link ends. */
  readonly onSubscribe?: SubscribeHook | undefined;
}

type SubscribeHook = ((context: HookContext) => () => void) | ((context: HookContext) => void);

export interface ServiceDefinition {
  readonly uuid: string;
  readonly characteristics: readonly CharacteristicDefinition[];
}

export interface PeripheralDefinition {
  readonly name?: string | undefined;
  /** How long into each scan the name is missing, as when it comes in a scan response. */
  readonly nameDelayMs?: number | undefined;
  /** By default the next free one from `C0:00:00:00:00:01`. */
  readonly address?: string | undefined;
  readonly rssi?: number | undefined;
  /** By default the UUIDs of all its services. */
  readonly advertisedServices?: readonly string[] | undefined;
  readonly manufacturerData?: Uint8Array | undefined;
  /** From 23, the default, to 517. */
  readonly mtu?: number | undefined;
  /** Whether it starts out bonded. */
  readonly paired?: boolean | undefined;
  readonly services: readonly ServiceDefinition[];
}

export const ATT_HEADER_BYTES = 3;
export const SMALLEST_MTU = 23;
export const LARGEST_MTU = 517;
