/** A D-Bus value together with its type. */
export interface Variant {
  readonly signature: string;
  readonly value: unknown;
}

/** A signal or a method call. Dictionaries are plain objects, and byte arrays `Uint8Array`s. */
export interface BusMessage {
  readonly path: string;
  readonly interface: string;
  readonly member: string;
  readonly body: readonly unknown[];
}

export interface OutgoingCall extends BusMessage {
  readonly destination: string;
  readonly signature: string;
}

export interface IncomingMessage extends BusMessage {
  readonly sender: string;
}

/** With `errorName`, the call failed and the body starts with the reason. */
export interface BusReply {
  readonly errorName?: string | undefined;
  readonly body: readonly unknown[];
}

/** The answer to a call: an error, one string, one number, or nothing. */
export interface BusAnswer {
  readonly errorName?: string | undefined;
  readonly text?: string | undefined;
  readonly uint32?: number | undefined;
  /**
   * The real answer, if a person must give it. It never rejects. A bus that cannot wait sends this object's
   * other fields instead, which are a refusal.
   */
  readonly later?: Promise<BusAnswer> | undefined;
}

export interface BusEvents {
  /** The bytes of a characteristic's `Value` may be overwritten after the call. */
  signal(signal: IncomingMessage): void;
  call(call: IncomingMessage): BusAnswer;
  /** The connection could not be made, or has ended. */
  closed(cause: unknown): void;
}

/** A connection to the system bus. Replies and signals must be handed over in the order of their arrival. */
export interface Bus {
  send(call: OutgoingCall, onReply: (reply: BusReply) => void): void;
  /** Whether the connection keeps the process running. At first it does not. */
  keepAlive(wanted: boolean): void;
  close(): void;
}

export type OpenBus = (address: string, events: BusEvents) => Promise<Bus>;
