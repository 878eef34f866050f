// Serial ports over Classic Bluetooth (the RFCOMM specification, on the frames of 3GPP TS 07.10).
import { u8, u16 } from "./bytes.ts";
import type { Direction } from "./events.ts";

export interface Bytes {
  readonly t: number;
  readonly value: Uint8Array;
}

/** What passed on one channel without a break. */
export interface Run extends Readonly<Record<Direction, Bytes[]>> {
  readonly channel: number;
}

const FRAME = { open: 0x2f, close: 0x43, data: 0xef };
/** In a data frame, this bit of the control byte announces a byte of credits. */
const POLL = 0x10;
const FROM_INITIATOR = 0x02;
const CRC_POLYNOMIAL = 0xe0;

/** The serial traffic of one link. */
export class RfcommLog {
  readonly runs: Run[] = [];
  /** Data frames of which the file holds only the start. */
  cut = 0;
  readonly #now: () => number;
  readonly #open = new Map<number, Run>();

  constructor(now: () => number) {
    this.#now = now;
  }

  /**
   * Returns whether the frame is valid RFCOMM. Its length and checksum show that, even if the log does not
   * include the opening of the channel.
   */
  take(direction: Direction, frame: Uint8Array): boolean {
    const [port, type] = [u8(frame, 0) >> 2, u8(frame, 1) & ~POLL];
    const isShort = u8(frame, 2) & 1;
    const header = isShort ? 3 : 4;
    const start = header + (type === FRAME.data && port > 0 && u8(frame, 1) & POLL ? 1 : 0);
    const end = start + ((isShort ? u8(frame, 2) : u16(frame, 2)) >> 1);
    const checked = frame.subarray(0, type === FRAME.data ? 2 : header);
    if (!(u8(frame, 0) & 1) || frame.length !== end + 1 || frame[end] !== checksumOf(checked)) return false;
    if (type === FRAME.open || type === FRAME.close) this.#open.delete(port);
    // Port 0 carries the multiplexer's own commands.
    if (type !== FRAME.data || port === 0 || end === start) return true;
    const run = this.#open.get(port) ?? { channel: port >> 1, received: [], sent: [] };
    if (!this.#open.has(port)) this.runs.push(run);
    this.#open.set(port, run);
    run[direction].push({ t: this.#now(), value: frame.subarray(start, end) });
    return true;
  }

  /** The bytes on the two sides of a frame that is not whole must not be joined. */
  lose(direction: Direction, start: Uint8Array): void {
    const port = u8(start, 0) >> 2;
    if (port === 0 || direction === "sent") return;
    this.cut++;
    this.#open.delete(port);
  }
}

export function isFromInitiator(frame: Uint8Array): boolean {
  return Boolean(u8(frame, 0) & FROM_INITIATOR);
}

function checksumOf(bytes: Uint8Array): number {
  let crc = 0xff;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >> 1) ^ CRC_POLYNOMIAL : crc >> 1;
  }
  return 0xff - crc;
}
