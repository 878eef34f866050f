/** Where a value went over the air. A btsnoop file without service discovery knows only the handle. */
export interface Attribute {
  /** 128 bits, in lower case. */
  readonly service?: string | undefined;
  readonly characteristic?: string | undefined;
  readonly handle?: number | undefined;
}

/** One notification or indication, the answer to a read, or what a serial port handed over at once. */
export interface CapturedPacket extends Attribute {
  /** Milliseconds from the start. */
  readonly t: number;
  readonly value: Uint8Array;
  /** Counts from 0. Bytes of two links to the device must not be joined. */
  readonly link?: number | undefined;
  /** True for the answer to a read. */
  readonly read?: boolean | undefined;
}

/** A value written to the device. Switching notifications on or off is not one. */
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
  /** What the reader left out or chose, for the user. */
  readonly notices: readonly string[];
}
