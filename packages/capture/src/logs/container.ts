import type { HciEvent } from "./hci/events.ts";

/** One packet of a log, as the host would have met it. */
export interface LogRecord {
  /** Milliseconds from any fixed moment, if the record has a time. */
  readonly ms: number | undefined;
  /** Tells apart the radios of one file. */
  readonly adapter: number;
  readonly events: readonly HciEvent[];
}

/** Yields the sound records of a file. Returns what is wrong with the rest of it, if there is a rest. */
export type Records = Generator<LogRecord, string | undefined>;

/** A kind of file that holds Bluetooth packets. */
export interface Container {
  recognizes(firstBytes: Uint8Array): boolean;
  /** Throws a `CaptureError` for a file of no use. */
  records(bytes: Uint8Array): Records;
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function cutShort(record: number): string {
  return `cut short in record ${record}`;
}

export function damaged(record: number, at: number): string {
  return `damaged at record ${record} (byte ${at})`;
}
