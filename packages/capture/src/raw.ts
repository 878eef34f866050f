import type { Capture, CapturedPacket } from "./capture.ts";
import { CaptureError } from "./capture-error.ts";

/** A prime, so that the cuts fall in step with no format's frames. */
const PIECE_BYTES = 251;
const USUAL_BAUD = 115_200;
/** With its start and stop bits. */
const BITS_A_BYTE = 10;

/** Bytes as a serial terminal saves them. They have no times, so they get those of a line that never rests. */
export function readRaw(bytes: Uint8Array, baud: number = USUAL_BAUD): Capture {
  if (bytes.length === 0) throw new CaptureError("it is empty");
  const packets: CapturedPacket[] = [];
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
    packets.push({ t: (at * BITS_A_BYTE * 1000) / baud, value: bytes.subarray(at, at + PIECE_BYTES) });
  }
  return { device: { byteStream: true }, packets, writes: [], notices: [] };
}

/** The same bytes in pieces of one length, so that nothing can be read into where the port cut them. */
export function evenlyCut(received: readonly CapturedPacket[]): CapturedPacket[] {
  const packets = received.filter(({ value }) => value.length > 0);
  const pieces: CapturedPacket[] = [];
  let piece = new Uint8Array(PIECE_BYTES);
  let filled = 0;
  for (const [index, packet] of packets.entries()) {
    const endsLink = index === packets.length - 1 || packets[index + 1]?.link !== packet.link;
    for (const [at, byte] of packet.value.entries()) {
      piece[filled++] = byte;
      if (filled < PIECE_BYTES && !(endsLink && at === packet.value.length - 1)) continue;
      pieces.push({ t: packet.t, link: packet.link, value: piece.subarray(0, filled) });
      piece = new Uint8Array(PIECE_BYTES);
      filled = 0;
    }
  }
  return pieces;
}
