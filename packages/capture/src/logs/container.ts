import type { HciEvent } from "./hci/events.ts";

/** One packet of a log, as the events that the Bluetooth host saw. */
export interface LogRecord {
  /** Milliseconds from any fixed moment, if the record has a time. */
  readonly ms: number | undefined;
  /** Distinguishes the adapters in one file. */
  readonly adapter: number;
  readonly events: readonly HciEvent[];
}

/**
 * Yields a file's records up to the first damaged one. If there is one, the return value describes the
 * damage.
 */
export type Records = Generator<LogRecord, string | undefined>;

/** A kind of file that holds Bluetooth packets. */
export interface Container {
  recognizes(firstBytes: Uint8Array): boolean;
  /** Throws a `CaptureError` if the file is unusable. */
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
