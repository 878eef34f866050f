/** The characteristic that carried a value. In a log without service discovery, only the handle is known. */
export interface Attribute {
  /** 128 bits, in lower case. */
  readonly service?: string | undefined;
  readonly characteristic?: string | undefined;
  readonly handle?: number | undefined;
}

/** One notification or indication, one answer to a read, or one chunk of bytes from a serial port. */
export interface CapturedPacket extends Attribute {
  /** Milliseconds from the start. */
  readonly t: number;
  readonly value: Uint8Array;
  /** The number of the connection, from 0. Bytes from different connections must not be joined. */
  readonly link?: number | undefined;
  /** True for the answer to a read. */
  readonly read?: boolean | undefined;
}

/** A value written to the device. The writes that switch notifications on or off are not included. */
export interface CapturedWrite extends CapturedPacket {
  readonly withResponse: boolean;
}

/** The traffic of one device, in the order that it happened. It holds no pairing key. */
export interface Capture {
  readonly device: {
    readonly name?: string | undefined;
    readonly address?: string | undefined;
    /** Whether the link was encrypted, where that is known. */
    readonly paired?: boolean | undefined;
    readonly simulated?: boolean | undefined;
    /** True for a serial port: the lengths of the packets and their UUIDs mean nothing. */
    readonly byteStream?: boolean | undefined;
    readonly baud?: number | undefined;
  };
  readonly packets: readonly CapturedPacket[];
  readonly writes: readonly CapturedWrite[];
  /** Sentences for the user that say what was left out, or what was chosen, while the file was read. */
  readonly notices: readonly string[];
}
