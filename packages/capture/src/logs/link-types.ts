// The headers that precede a Bluetooth packet in a log. The numbers are those of tcpdump.org/linktypes.html.
import { CaptureError } from "../capture-error.ts";
import { type LogRecord, viewOf } from "./container.ts";
import { u8 } from "./hci/bytes.ts";
import { aclIn, type Direction, eventsIn } from "./hci/events.ts";
import { Sniffer } from "./sniffer.ts";

export type Unwrapped = Omit<LogRecord, "ms">;
/** `direction` is the packet's direction, if the container records it. */
export type Unwrap = (bytes: Uint8Array, direction?: Direction) => Unwrapped;

const UART = { acl: 2, event: 4 };
const MONITOR = { added: 0, removed: 1, event: 3, sent: 4, received: 5, closed: 9 };
const PSEUDO_HEADER = 4;
const NOTHING: Unwrapped = { adapter: 0, events: [] };

const FOREIGN: Readonly<Record<number, string>> = {
  0: "loopback",
  1: "Ethernet",
  101: "raw IP",
  105: "Wi-Fi",
  113: "Linux cooked capture",
  127: "Wi-Fi",
  157: "user type 10",
  189: "USB",
  192: "PPI",
  220: "USB",
  249: "USB",
  251: "Bluetooth LE link layer",
  255: "Bluetooth baseband",
  256: "Bluetooth LE link layer with radio header",
  276: "Linux cooked capture",
};

export function fromUart(bytes: Uint8Array, direction?: Direction): Unwrapped {
  if (bytes[0] === UART.acl) return { adapter: 0, events: aclIn(bytes.subarray(1), direction) };
  return bytes[0] === UART.event ? { adapter: 0, events: eventsIn(bytes.subarray(1)) } : NOTHING;
}

/** The header has the adapter in its upper half, and the kind of packet in the lower. */
export function fromMonitor(header: number, bytes: Uint8Array): Unwrapped {
  const [adapter, kind] = [header >>> 16, header & 0xffff];
  if (kind === MONITOR.event) return { adapter, events: eventsIn(bytes) };
  if (kind === MONITOR.sent) return { adapter, events: aclIn(bytes, "sent") };
  if (kind === MONITOR.received) return { adapter, events: aclIn(bytes, "received") };
  const endsLinks = kind === MONITOR.added || kind === MONITOR.removed || kind === MONITOR.closed;
  return endsLinks ? { adapter, events: [{ type: "reset" }] } : NOTHING;
}

/** A reader for the packets of one interface, or undefined if its link type is not supported. */
export function unwrapperFor(linkType: number): Unwrap | undefined {
  switch (linkType) {
    case 187:
      return fromUart;
    case 201:
      return (bytes) => fromUart(bytes.subarray(PSEUDO_HEADER), u8(bytes, 3) & 1 ? "received" : "sent");
    case 254:
      return (bytes) =>
        bytes.length < PSEUDO_HEADER
          ? NOTHING
          : fromMonitor(viewOf(bytes).getUint32(0), bytes.subarray(PSEUDO_HEADER));
    case 272: {
      const sniffer = new Sniffer();
      return (bytes) => ({ adapter: 0, events: sniffer.eventsIn(bytes) });
    }
    default:
      return undefined;
  }
}

export function foreignLinkType(linkType: number): CaptureError {
  const name = FOREIGN[linkType] ? ` (${FOREIGN[linkType]})` : "";
  return new CaptureError(
    `it has link type ${linkType}${name}; Bluetooth H4 (187, 201), Linux monitor (254) and nRF Sniffer (272) are read`,
  );
}
