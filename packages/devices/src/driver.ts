import type { Advertisement, Clock, Connection, Disposes } from "@sattel/transport";
import type { DeviceError } from "./errors.ts";

/** Null means that the device has the field, but no value for it now. A missing value is never given as 0. */
export type Value = number | string | boolean | null | readonly number[] | readonly string[];

/** Keys are in snake case. A driver narrows this with a `type` of its own. */
export type Values = { readonly [key: string]: Value | undefined };

/** The unit of each key that has one. */
export type Units = Readonly<Record<string, string>>;

export interface Reading<V extends Values = Values> {
  /** On the injected clock, in milliseconds. */
  readonly t: number;
  readonly values: V;
  readonly units: Units;
  /** Present when a poll is partial: what is missing, and why. */
  readonly partial?: readonly string[] | undefined;
  /** The packet, where one packet gave the reading. */
  readonly raw?: Uint8Array | undefined;
}

export interface ReadOptions {
  /** Aborting ends the readings without an error. */
  readonly signal?: AbortSignal | undefined;
  /** The time between polls, for a device that does not notify. */
  readonly intervalMs?: number | undefined;
  /** Called for each problem that cost a reading, such as a damaged packet. The readings continue. */
  readonly onProblem?: ((problem: DeviceError) => void) | undefined;
}

/** A driver that has been opened on one link. */
export interface Sensor<V extends Values = Values> {
  /** The driver's name. Behind a dongle it is that of the device found there. */
  readonly driver: string;
  /** Ends when the loop is left, the signal aborts or the link is closed, and throws if the link is lost. */
  readings(options?: ReadOptions): AsyncIterable<Reading<V>>;
  /** Checks the value, writes it, reads it back, and resolves with what the device now holds. */
  set(key: string, value: string | number | boolean, options?: Pick<ReadOptions, "signal">): Promise<Values>;
}

export interface OpenOptions {
  readonly clock?: Clock | undefined;
  readonly signal?: AbortSignal | undefined;
  /** The advertised name, which can tell a device's family. */
  readonly name?: string | undefined;
}

/** What `parse` needs to know besides the packets. */
export interface PacketContext {
  /** The Modbus request that the packets answer. */
  readonly request?: Uint8Array | undefined;
  /** In place of the request. */
  readonly startRegister?: number | undefined;
  /** The start of the advertised name, where scales differ by family. */
  readonly family?: string | undefined;
}

export interface Driver<V extends Values = Values, Options extends object = object> {
  readonly name: string;
  /** What `set` takes: each key, with its allowed values in words. */
  readonly settings: Readonly<Record<string, string>>;
  recognises(device: Advertisement): boolean;
  /** Needs no radio. Takes successive packets and gives the state after the last, or throws a `DeviceError`. */
  parse(packets: readonly Uint8Array[], context?: PacketContext & Options): V;
  /** Whoever made the connection closes it. */
  open(connection: Connection, options?: OpenOptions & Options): Promise<Sensor<V>>;
}

/** A sensor that `await using` closes. */
export interface DisposableSensor<V extends Values = Values> extends Sensor<V>, Disposes {
  /** Ends its readings and its subscriptions. The connection or the bus that it was opened on stays open. */
  close(): Promise<void>;
}

/** The type of Sattel's own drivers. Yours need only be a `Driver`. */
export interface DisposableDriver<V extends Values = Values, Options extends object = object>
  extends Driver<V, Options> {
  open(connection: Connection, options?: OpenOptions & Options): Promise<DisposableSensor<V>>;
}
