// Apple's PacketLogger, as Wireshark's wiretap/packetlogger.c reads it. The file has no header. A record has
// its length, seconds and microseconds, all in either byte order, then a type and the packet.
import { type Container, cutShort, damaged, type Records, viewOf } from "./container.ts";
import { u8, u16 } from "./hci/bytes.ts";
import { aclIn, eventsIn, type HciEvent } from "./hci/events.ts";

const HEADER = 12;
const MAX_RECORD_BYTES = 0x1_0000 + HEADER;
/** From `firstNote` up, the types are the system's own log messages. */
const TYPE = { command: 0, event: 1, sent: 2, received: 3, firstNote: 0xf7 };
/** The format has no magic number, so this many valid records in a row must distinguish it from raw bytes. */
const RECORDS_CHECKED = 5;

interface Entry {
  readonly ms: number;
  readonly type: number;
  readonly packet: Uint8Array;
}

export const packetLogger: Container = {
  recognizes(firstBytes) {
    const entries = entriesOf(firstBytes);
    let recognised = 0;
    for (let count = 0; count < RECORDS_CHECKED; count++) {
      const next = entries.next();
      if (next.done) return next.value === undefined ? recognised > 0 : recognised > 1;
      if (isRecognisable(next.value)) recognised++;
    }
    return recognised > 0;
  },

  *records(bytes): Records {
    const entries = entriesOf(bytes);
    for (let next = entries.next(); ; next = entries.next()) {
      if (next.done) return next.value;
      yield { ms: next.value.ms, adapter: 0, events: eventsOf(next.value) };
    }
  },
};

function* entriesOf(bytes: Uint8Array): Generator<Entry, string | undefined> {
  const view = viewOf(bytes);
  // The first record's length is below 65,536, so the position of its zero bytes shows the byte order.
  const u32 = (at: number): number => view.getUint32(at, u16(bytes, 0) !== 0);
  for (let at = 0, number = 1; at < bytes.length; number++) {
    if (at + HEADER > bytes.length) return cutShort(number);
    const end = at + 4 + u32(at);
    if (end < at + HEADER || end > at + MAX_RECORD_BYTES) return damaged(number, at);
    if (end > bytes.length) return cutShort(number);
    const ms = (u32(at + 4) - u32(4)) * 1000 + u32(at + 8) / 1000;
    yield { ms, type: u8(bytes, at + HEADER), packet: bytes.subarray(at + HEADER + 1, end) };
    at = end;
  }
  return undefined;
}

/**
 * Whether the record shows that this is a PacketLogger file: a log message, or an HCI packet whose own length
 * agrees with the record's.
 */
function isRecognisable({ type, packet }: Entry): boolean {
  if (type === TYPE.command) return u16(packet, 0) !== 0 && packet.length === 3 + u8(packet, 2);
  if (type === TYPE.event) return packet.length === 2 + u8(packet, 1);
  if (type === TYPE.sent || type === TYPE.received) return packet.length === 4 + u16(packet, 2);
  return type >= TYPE.firstNote;
}

function eventsOf({ type, packet }: Entry): HciEvent[] {
  if (type === TYPE.event) return eventsIn(packet);
  if (type === TYPE.sent) return aclIn(packet, "sent");
  return type === TYPE.received ? aclIn(packet, "received") : [];
}
