import type { Capture, CapturedPacket } from "./capture.ts";
import { CaptureError } from "./capture-error.ts";

/**
 * The size of the pieces that raw bytes are cut into. It is a prime, so the cuts do not line up with any
 * frame size.
 */
const PIECE_BYTES = 251;
const USUAL_BAUD = 115_200;
/** Eight data bits, a start bit and a stop bit. */
const BITS_PER_BYTE = 10;

/** The line with which PuTTY starts each session in a log. */
const PUTTY_HEADER = /(?:=~){11}= PuTTY log [\d.]{10} [\d:]{8} (?:=~){11}=\r?\n/g;

export function isTerminalLog(opening: string): boolean {
  return opening.search(PUTTY_HEADER) === 0;
}

/**
 * Reads bytes as a serial terminal saves them. They have no times, so they are timed as if sent without a
 * pause.
 */
export function readRaw(bytes: Uint8Array, baud: number = USUAL_BAUD): Capture {
  const packets: CapturedPacket[] = [];
  let sent = 0;
  for (const [link, session] of sessionsIn(bytes).entries()) {
    for (let at = 0; at < session.length; at += PIECE_BYTES) {
      const value = session.subarray(at, at + PIECE_BYTES);
      packets.push({ t: (sent * BITS_PER_BYTE * 1000) / baud, value, ...(link > 0 && { link }) });
      sent += value.length;
    }
  }
  if (packets.length === 0) throw new CaptureError("it is empty");
  return { device: { byteStream: true }, packets, writes: [], notices: [] };
}

function sessionsIn(bytes: Uint8Array): Uint8Array[] {
  // Latin-1 has one character per byte, so offsets in the text are also offsets in the bytes.
  const decoder = new TextDecoder("latin1");
  if (!isTerminalLog(decoder.decode(bytes.subarray(0, PIECE_BYTES)))) return [bytes];
  const headers = [...decoder.decode(bytes).matchAll(PUTTY_HEADER)];
  return headers
    .map((header, index) => bytes.subarray(header.index + header[0].length, headers[index + 1]?.index))
    .filter(({ length }) => length > 0);
}
