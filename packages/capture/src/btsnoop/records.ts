// The container, as BlueZ's src/shared/btsnoop.c reads it: a header, then a record for each HCI packet.
import { CaptureError } from "../capture-error.ts";

export interface HciRecord {
  /** Milliseconds from the first record. */
  readonly t: number;
  readonly adapter: number;
  /** At `closed` the adapter went away or came anew. */
  readonly kind: "event" | "received" | "sent" | "closed" | undefined;
  readonly data: Uint8Array;
}

type Datalink = (flags: number, bytes: Uint8Array) => Omit<HciRecord, "t">;

const FILE_HEADER = 16;
const RECORD_HEADER = 24;
/** An ACL packet with its longest payload, and the byte that gives its type. */
const LONGEST_PACKET = 0xffff + 5;
const UART = { acl: 2, event: 4 };
const HCI_KINDS = ["sent", "received", undefined, "event"] as const;
const MONITOR_KINDS: Readonly<Record<number, HciRecord["kind"]>> = {
  0: "closed",
  1: "closed",
  3: "event",
  4: "sent",
  5: "received",
  9: "closed",
};

const DATALINKS: Readonly<Record<number, Datalink>> = {
  1001: (flags, data) => ({ adapter: 0, kind: HCI_KINDS[flags & 3], data }),
  1002: (flags, bytes) => ({
    adapter: 0,
    kind: bytes[0] === UART.acl ? HCI_KINDS[flags & 1] : bytes[0] === UART.event ? "event" : undefined,
    data: bytes.subarray(1),
  }),
  2001: (flags, data) => ({ adapter: flags >>> 16, kind: MONITOR_KINDS[flags & 0xffff], data }),
};

/** Calls `take` for each sound record. Returns what is wrong with the rest of the file, if there is a rest. */
export function readRecords(bytes: Uint8Array, take: (record: HciRecord) => void): string | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const datalink = datalinkOf(view);
  let start: bigint | undefined;
  let t = 0;
  for (let at = FILE_HEADER, number = 1; at < bytes.length; number++) {
    const body = at + RECORD_HEADER;
    if (body > bytes.length) return `cut short in record ${number}`;
    const [original, included] = [view.getUint32(at), view.getUint32(at + 4)];
    if (included > original || included > LONGEST_PACKET) return `damaged at record ${number} (byte ${at})`;
    if (body + included > bytes.length) return `cut short in record ${number}`;
    const microseconds = view.getBigInt64(at + 16);
    start ??= microseconds;
    // These times come from a wall clock, which may be set back.
    t = Math.max(t, Number(microseconds - start) / 1000);
    take({ t, ...datalink(view.getUint32(at + 8), bytes.subarray(body, body + included)) });
    at = body + included;
  }
  return undefined;
}

function datalinkOf(view: DataView): Datalink {
  if (view.byteLength < FILE_HEADER) throw new CaptureError("it is a btsnoop file cut short in its header");
  const [version, type] = [view.getUint32(8), view.getUint32(12)];
  if (version !== 1) throw new CaptureError(`it has btsnoop version ${version}, and only 1 is known`);
  const datalink = DATALINKS[type];
  if (datalink) return datalink;
  throw new CaptureError(`it has btsnoop datalink ${type}; 2001 (btmon), 1002 (Android) and 1001 are read`);
}
