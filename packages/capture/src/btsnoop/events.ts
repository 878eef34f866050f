// The HCI events that say who is at the other end of a link (Core Specification, volume 4, part E, 7.7).
import { addressAt, nameOf, u8, u16 } from "./bytes.ts";

export type HciEvent =
  | { readonly type: "connected"; readonly handle: number; readonly address: string }
  | { readonly type: "disconnected" | "encrypted"; readonly handle: number }
  | { readonly type: "named"; readonly address: string; readonly name: string; readonly isWhole: boolean }
  | { readonly type: "reset" };

const EVENT = {
  connected: 0x03,
  disconnected: 0x05,
  encryption: 0x08,
  commandComplete: 0x0e,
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
const RESET_COMMAND = 0x0c03;
const NAME = { shortened: 0x08, whole: 0x09 };

export function handleAt(bytes: Uint8Array, at: number): number {
  return u16(bytes, at) & 0x0fff;
}

export function eventsIn(packet: Uint8Array): HciEvent[] {
  const [code, length] = packet;
  const body = packet.subarray(2);
  if (body.length !== length) return [];
  if (code === EVENT.lowEnergy) return lowEnergyEvents(u8(body, 0), body.subarray(1));
  if (code === EVENT.commandComplete) return u16(body, 1) === RESET_COMMAND ? [{ type: "reset" }] : [];
  if (body[0] !== 0) return [];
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

function* namesIn(data: Uint8Array, address: string): Generator<HciEvent> {
  for (let at = 0; u8(data, at) > 0 && at + u8(data, at) < data.length; at += u8(data, at) + 1) {
    const type = data[at + 1];
    if (type !== NAME.whole && type !== NAME.shortened) continue;
    const name = nameOf(data.subarray(at + 2, at + 1 + u8(data, at)));
    if (name) yield { type: "named", address, name, isWhole: type === NAME.whole };
  }
}
