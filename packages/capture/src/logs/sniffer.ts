// Nordic's nRF Sniffer records the link layer (Core Specification, volume 6, part B). This file does a
// controller's work, and produces the events that the central's host would have seen. The header's layout
// follows Wireshark's packet-nordic_ble.c. Control packets, which set up encryption, are skipped.
import { CaptureError } from "../capture-error.ts";
import { viewOf } from "./container.ts";
import { addressAt, u8, u16 } from "./hci/bytes.ts";
import { type Direction, type HciEvent, namesIn, OPPOSITE } from "./hci/events.ts";

/** Field offsets. They are the same in all versions of the header, except for the packet's id. */
const AT = { legacyId: 2, version: 3, id: 6, flags: 8, eventCounter: 11, accessAddress: 17, pdu: 21 };
const LEGACY_MARK = 0xefbe;
const NEWEST_VERSION = 3;
const PACKET_IDS = [0x02, 0x06];
const FLAG = { crcOk: 1, fromCentral: 2, encrypted: 4, micOk: 8 };
const CODED_PHY = 2;
const ADVERTISING_ADDRESS = 0x8e89bed6;
const ADVERTISING = { withData: [0, 2, 4, 6], connect: 5, extended: 7 };
const HEADER = { kind: 3, nextExpected: 4, sequence: 8, hasToneInfo: 0x20 };
const KIND = { continuation: 1, start: 2 };
/** Keeps a damaged file from using up the memory. */
const MAX_CONNECTIONS = 10_000;

interface Side {
  last?: { readonly header: number; readonly payload: Uint8Array } | undefined;
  /**
   * The sequence number that the other side expects from this one, and how often it has changed since `last`.
   */
  asked?: boolean;
  acknowledged: number;
}

type Connection = Record<Direction, Side> & { event: number };

export class Sniffer {
  readonly #connections = new Map<number, Connection>();

  eventsIn(bytes: Uint8Array): HciEvent[] {
    const isLegacy = u16(bytes, 0) === LEGACY_MARK;
    if (bytes.length < AT.pdu + 2 || !PACKET_IDS.includes(u8(bytes, isLegacy ? AT.legacyId : AT.id)))
      return [];
    const version = isLegacy ? 0 : u8(bytes, AT.version);
    if (version > NEWEST_VERSION) {
      if (this.#connections.size > 0) return [];
      throw new CaptureError(
        `it has nRF Sniffer version ${version}, and ${NEWEST_VERSION} is the newest known`,
      );
    }
    const flags = u8(bytes, AT.flags);
    const handle = viewOf(bytes).getUint32(AT.accessAddress, true);
    const pdu = bytes.subarray(AT.pdu + (((flags >> 4) & 7) === CODED_PHY ? 1 : 0));
    if (handle === ADVERTISING_ADDRESS) return flags & FLAG.crcOk ? advertised(pdu) : [];
    const events = this.#keepTime(handle, u16(bytes, AT.eventCounter));
    return flags & FLAG.crcOk ? [...events, ...this.#data(handle, flags, pdu)] : events;
  }

  /**
   * Reports a possible gap if a connection event is missing. A one-bit sequence number cannot show a loss
   * across it.
   */
  #keepTime(handle: number, event: number): HciEvent[] {
    const known = this.#connections.get(handle);
    if (known && ((event - known.event) & 0xffff) <= 1) {
      known.event = event;
      return [];
    }
    if (this.#connections.size >= MAX_CONNECTIONS) this.#connections.clear();
    this.#connections.set(handle, { event, received: { acknowledged: 0 }, sent: { acknowledged: 0 } });
    return known
      ? (["received", "sent"] as const).map((direction) => ({ type: "gap", handle, direction }))
      : [];
  }

  #data(handle: number, flags: number, pdu: Uint8Array): HciEvent[] {
    const direction = flags & FLAG.fromCentral ? "sent" : "received";
    const connection = this.#connections.get(handle);
    if (!connection) return [];
    const [header, length] = [u8(pdu, 0), u8(pdu, 1)];
    const start = header & HEADER.hasToneInfo ? 3 : 2;
    const payload = pdu.subarray(start, start + length);

    const other = connection[OPPOSITE[direction]];
    const asked = Boolean(header & HEADER.nextExpected);
    if (other.asked !== undefined && other.asked !== asked) other.acknowledged++;
    other.asked = asked;

    const side = connection[direction];
    const isReadable = length === 0 || !(flags & FLAG.encrypted) || Boolean(flags & FLAG.micOk);
    const order = orderOf(side, header, isReadable ? payload : undefined);
    side.asked = Boolean(header & HEADER.sequence);
    side.acknowledged = 0;
    if (order === "repeat") return [];
    // A packet that was not decrypted is forgotten, because the sniffer may still decrypt its retransmission.
    side.last = isReadable ? { header, payload } : undefined;

    const events: HciEvent[] = flags & FLAG.encrypted ? [{ type: "encrypted", handle }] : [];
    if (!isReadable) return [...events, { type: "gap", handle, direction, cause: "undecrypted" }];
    if (order === "later") events.push({ type: "gap", handle, direction, cause: "missed" });
    const kind = header & HEADER.kind;
    if (length > 0 && (kind === KIND.start || kind === KIND.continuation)) {
      const [isStart, isCut] = [kind === KIND.start, payload.length < length];
      events.push({ type: "data", handle, direction, isStart, isCut, piece: payload });
    }
    return events;
  }
}

/** Whether a packet follows the last one from its side, repeats it, or comes after a gap. */
function orderOf(
  { last, acknowledged }: Side,
  header: number,
  payload: Uint8Array | undefined,
): "next" | "repeat" | "later" {
  if (!last) return "next";
  if (acknowledged > 1) return "later";
  if ((header ^ last.header) & HEADER.sequence) return "next";
  if (!payload) return "repeat";
  const isSame =
    payload.length === last.payload.length && payload.every((byte, at) => byte === last.payload[at]);
  return isSame ? "repeat" : "later";
}

function advertised(pdu: Uint8Array): HciEvent[] {
  const type = u8(pdu, 0) & 0x0f;
  const body = pdu.subarray(2, 2 + u8(pdu, 1));
  if (type === ADVERTISING.connect && body.length >= 16) {
    return [{ type: "connected", handle: viewOf(body).getUint32(12, true), address: addressAt(body, 6) }];
  }
  const headerLength = u8(body, 0) & 0x3f;
  if (type === ADVERTISING.extended && headerLength > 6 && u8(body, 1) & 1) {
    return [...namesIn(body.subarray(1 + headerLength), addressAt(body, 2))];
  }
  return ADVERTISING.withData.includes(type) ? [...namesIn(body.subarray(6), addressAt(body, 0))] : [];
}
