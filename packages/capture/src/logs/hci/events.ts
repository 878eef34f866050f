// What a controller reports to its host: data, and the events that identify the device on a link (Core
// Specification, volume 4, part E, 5.4 and 7.7). Commands and all other events are skipped, and with them all
// keys and PINs.
import { addressAt, nameOf, u8, u16 } from "./bytes.ts";

export type Direction = "received" | "sent";
export const OPPOSITE = { received: "sent", sent: "received" } as const;

/** A piece of an L2CAP frame. */
export interface Fragment {
  readonly type: "data";
  readonly handle: number;
  /** Some logs do not record it. */
  readonly direction: Direction | undefined;
  readonly isStart: boolean;
  readonly isCut: boolean;
  readonly piece: Uint8Array;
}

/** A point at which the sniffer lacks packets. Without a `cause`, a loss is possible but not certain. */
export interface Gap {
  readonly type: "gap";
  readonly handle: number;
  readonly direction: Direction;
  readonly cause?: "missed" | "undecrypted";
}

export type HciEvent =
  | Fragment
  | Gap
  | { readonly type: "connected"; readonly handle: number; readonly address: string }
  | { readonly type: "disconnected" | "encrypted"; readonly handle: number }
  | { readonly type: "named"; readonly address: string; readonly name: string; readonly isWhole: boolean }
  | { readonly type: "reset" };

const EVENT = {
  connected: 0x03,
  disconnected: 0x05,
  remoteName: 0x07,
  encryption: 0x08,
  commandComplete: 0x0e,
  inquiryResult: 0x2f,
  keyRefresh: 0x30,
  lowEnergy: 0x3e,
  encryptionV2: 0x59,
};
const LE_CONNECTED = [0x01, 0x0a, 0x29];
/** Where a report has its address and the length of its data, and how many bytes follow the data. */
const LE_REPORTS: Readonly<Record<number, { address: number; length: number; after: number }>> = {
  2: { address: 2, length: 8, after: 1 },
  13: { address: 3, length: 23, after: 0 },
};
const BOUNDARY = { hostsStart: 0, continuation: 1 };
const RESET_COMMAND = 0x0c03;
const NAME = { shortened: 0x08, whole: 0x09 };

function handleAt(bytes: Uint8Array, at: number): number {
  return u16(bytes, at) & 0x0fff;
}

export function aclIn(packet: Uint8Array, logged: Direction | undefined): HciEvent[] {
  if (packet.length < 4) return [];
  const [boundary, length] = [(u8(packet, 1) >> 4) & 3, u16(packet, 2)];
  const direction = logged ?? (boundary === BOUNDARY.hostsStart ? "sent" : undefined);
  const piece = packet.subarray(4, 4 + length);
  const [isStart, isCut] = [boundary !== BOUNDARY.continuation, piece.length < length];
  return [{ type: "data", handle: handleAt(packet, 0), direction, isStart, isCut, piece }];
}

export function eventsIn(packet: Uint8Array): HciEvent[] {
  const [code, length] = packet;
  const body = packet.subarray(2);
  if (body.length !== length) return [];
  if (code === EVENT.lowEnergy) return lowEnergyEvents(u8(body, 0), body.subarray(1));
  if (code === EVENT.commandComplete) return u16(body, 1) === RESET_COMMAND ? [{ type: "reset" }] : [];
  if (code === EVENT.inquiryResult) return [...namesIn(body.subarray(15), addressAt(body, 1))];
  if (body[0] !== 0) return [];
  const name = code === EVENT.remoteName && nameOf(body.subarray(7));
  if (name) return [{ type: "named", address: addressAt(body, 1), name, isWhole: true }];
  const handle = handleAt(body, 1);
  if (code === EVENT.connected) return [{ type: "connected", handle, address: addressAt(body, 3) }];
  if (code === EVENT.disconnected) return [{ type: "disconnected", handle }];
  const isSwitchedOn = (code === EVENT.encryption || code === EVENT.encryptionV2) && u8(body, 3) > 0;
  return isSwitchedOn || code === EVENT.keyRefresh ? [{ type: "encrypted", handle }] : [];
}

function lowEnergyEvents(code: number, body: Uint8Array): HciEvent[] {
  if (LE_CONNECTED.includes(code) && body[0] === 0) {
    return [{ type: "connected", handle: handleAt(body, 1), address: addressAt(body, 5) }];
  }
  const layout = LE_REPORTS[code];
  const events: HciEvent[] = [];
  for (let left = u8(body, 0), at = 1; layout && left > 0 && at < body.length; left--) {
    const start = at + layout.length + 1;
    const end = start + u8(body, start - 1);
    events.push(...namesIn(body.subarray(start, end), addressAt(body, at + layout.address)));
    at = end + layout.after;
  }
  return events;
}

export function* namesIn(data: Uint8Array, address: string): Generator<HciEvent> {
  for (let at = 0; u8(data, at) > 0 && at + u8(data, at) < data.length; at += u8(data, at) + 1) {
    const type = data[at + 1];
    if (type !== NAME.whole && type !== NAME.shortened) continue;
    const name = nameOf(data.subarray(at + 2, at + 1 + u8(data, at)));
    if (name) yield { type: "named", address, name, isWhole: type === NAME.whole };
  }
}
