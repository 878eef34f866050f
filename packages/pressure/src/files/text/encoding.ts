import { type Chunks, withHead } from "../containers/chunks.ts";

export const LF = 0x0a;
const CR = 0x0d;

/** Normalises text to one byte per ASCII character and no byte-order mark. */
export async function* plainText(chunks: Chunks): AsyncIterable<Uint8Array> {
  let recode: Recoder | undefined;
  for await (const piece of withHead(chunks, 4)) {
    const isFirst = recode === undefined;
    recode ??= recoderFor(piece);
    const hasMark = isFirst && piece[0] === 0xef && piece[1] === 0xbb && piece[2] === 0xbf;
    yield recode(hasMark ? piece.subarray(3) : piece);
  }
}

export type Recoder = (bytes: Uint8Array) => Uint8Array;

/** Where the next line starts if an LF or a CRLF is at `at`, or else -1. */
export function afterLineEnd(bytes: Uint8Array, at: number): number {
  if (bytes[at] === LF) return at + 1;
  return bytes[at] === CR && bytes[at + 1] === LF ? at + 2 : -1;
}

/** UTF-16 without a byte-order mark is recognised by a zero in the first two bytes. */
function recoderFor(head: Uint8Array): Recoder {
  const start = String.fromCharCode(...head);
  const isBig = start.startsWith("\xfe\xff") || head[0] === 0;
  if (!isBig && !start.startsWith("\xff\xfe") && head[1] !== 0) return (bytes) => bytes;
  const decoder = new TextDecoder(isBig ? "utf-16be" : "utf-16le");
  const encoder = new TextEncoder();
  return (bytes) => encoder.encode(decoder.decode(bytes, { stream: true }));
}

/** Turns CR and CRLF into LF, piece by piece. */
export function lineEndUnifier(): Recoder {
  let afterCr = false;
  return (bytes) => {
    if (!afterCr && !bytes.includes(CR)) return bytes;
    const unified = new Uint8Array(bytes.length);
    let length = 0;
    for (let at = 0; at < bytes.length; at++) {
      const byte = bytes[at] as number;
      if (byte !== LF || !afterCr) unified[length++] = byte === CR ? LF : byte;
      afterCr = byte === CR;
    }
    return unified.subarray(0, length);
  };
}
