import {
  type AdapterState,
  BluetoothError,
  type BluetoothErrorCode,
  type Descriptor,
  type Service,
} from "@sattel/transport";
import type { BackendEvents, BackendPrompts } from "@sattel/transport/backend";

export type Prompt = keyof BackendPrompts;

/** A `Backend` and its links as flat calls. The caller numbers the links. */
export interface Calls {
  open(): void;
  refresh(): void;
  startScan(): void;
  stopScan(): void;
  close(): void;
  connect(link: number, deviceId: string): void;
  pair(link: number, prompts: readonly Prompt[]): void;
  discover(link: number): readonly Service[];
  read(link: number, handle: number): Uint8Array;
  write(link: number, handle: number, value: Uint8Array, withResponse: boolean): void;
  subscribe(link: number, handle: number): void;
  unsubscribe(link: number, handle: number): void;
  discoverDescriptors(link: number, handle: number): readonly Pick<Descriptor, "uuid" | "handle">[];
  readDescriptor(link: number, handle: number): Uint8Array;
  writeDescriptor(link: number, handle: number, value: Uint8Array): void;
  disconnect(link: number): void;
}

export type Method = keyof Calls;
export type Call<M extends Method = Method> = { [K in M]: { method: K; args: Parameters<Calls[K]> } }[M];

export type Request =
  | { kind: "call"; id: number; call: Call }
  | { kind: "abort"; id: number }
  | { kind: "ping" }
  /** The user's answer to a `prompt`. */
  | { kind: "reply"; id: number; passkey?: number | undefined; error?: PackedError };

/** Every message from the backend, apart from notifications. */
export type Report =
  | { kind: "result"; id: number; value: unknown }
  | { kind: "error"; id: number; error: PackedError }
  | { kind: "status"; state: AdapterState; problem: PackedError | undefined }
  | { kind: "advertisement"; report: Parameters<BackendEvents["advertisement"]>[0] }
  | { kind: "link"; link: number; mtu: number | undefined; paired: boolean }
  | { kind: "lost"; link: number; error: PackedError | undefined }
  | { kind: "prompt"; id: number; link: number; prompt: Prompt; passkey: number }
  | { kind: "pong" };

/** A structured clone keeps neither an error's class nor its own fields. */
export interface PackedError {
  readonly code: BluetoothErrorCode;
  readonly message: string;
  readonly advice: string;
  readonly retryable: boolean;
  readonly attCode: number | undefined;
  readonly cause: Error | undefined;
}

export function packError(thrown: unknown): PackedError {
  const { code, message, advice, retryable, attCode, cause } = BluetoothError.from(thrown);
  return { code, message, advice, retryable, attCode, cause: cause instanceof Error ? cause : undefined };
}

export function unpackError({ code, message, ...options }: PackedError): BluetoothError {
  return new BluetoothError(code, message, options);
}
