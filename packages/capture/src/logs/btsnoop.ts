// btsnoop, as BlueZ's src/shared/btsnoop.c reads it: a header, then a record for each HCI packet.
import { CaptureError } from "../capture-error.ts";
import { type Container, cutShort, damaged, type Records, viewOf } from "./container.ts";
import { aclIn, eventsIn } from "./hci/events.ts";
import { fromMonitor, fromUart, type Unwrapped } from "./link-types.ts";

type Datalink = (flags: number, bytes: Uint8Array) => Unwrapped;

const MAGIC = "btsnoop\0";
const FILE_HEADER = 16;
const RECORD_HEADER = 24;
/** An ACL packet with its longest payload, and the byte that gives its type. */
const MAX_PACKET_BYTES = 0xffff + 5;
const FLAG = { received: 1, notData: 2 };

const DATALINKS: Readonly<Record<number, Datalink>> = {
  1001: (flags, bytes) => {
    if (flags & FLAG.notData) return { adapter: 0, events: flags & FLAG.received ? eventsIn(bytes) : [] };
    return { adapter: 0, events: aclIn(bytes, flags & FLAG.received ? "received" : "sent") };
  },
  1002: (flags, bytes) => fromUart(bytes, flags & FLAG.received ? "received" : "sent"),
  2001: fromMonitor,
};

export const btsnoop: Container = {
  recognizes(firstBytes) {
    const start = String.fromCharCode(...firstBytes.subarray(0, MAGIC.length));
    return start.length >= 4 && MAGIC.startsWith(start);
  },

  *records(bytes): Records {
    const view = viewOf(bytes);
    const datalink = datalinkOf(view);
    let start: bigint | undefined;
    for (let at = FILE_HEADER, number = 1; at < bytes.length; number++) {
      const body = at + RECORD_HEADER;
      if (body > bytes.length) return cutShort(number);
      const [original, included] = [view.getUint32(at), view.getUint32(at + 4)];
      if (included > original || included > MAX_PACKET_BYTES) return damaged(number, at);
      if (body + included > bytes.length) return cutShort(number);
      const microseconds = view.getBigInt64(at + 16);
      start ??= microseconds;
      const packet = bytes.subarray(body, body + included);
      yield { ms: Number(microseconds - start) / 1000, ...datalink(view.getUint32(at + 8), packet) };
      at = body + included;
    }
    return undefined;
  },
};

function datalinkOf(view: DataView): Datalink {
  if (view.byteLength < FILE_HEADER) throw new CaptureError("it is a btsnoop file cut short in its header");
  const [version, type] = [view.getUint32(8), view.getUint32(12)];
  if (version !== 1) throw new CaptureError(`it has btsnoop version ${version}, and only 1 is known`);
  const datalink = DATALINKS[type];
  if (datalink) return datalink;
  throw new CaptureError(`it has btsnoop datalink ${type}; 2001 (btmon), 1002 (Android) and 1001 are read`);
}
