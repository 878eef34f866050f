import { RecordingError } from "../recording-error.ts";

type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** The format is detected from this many bytes at the start of the file. */
export const HEAD_BYTES = 16_384;
/** Larger chunks are split, which bounds the number of images that wait to be delivered. */
const PIECE_BYTES = 65_536;
const LF = 0x0a;
const CR = 0x0d;

const OTHER_FILES: readonly (readonly [start: string, reason: string])[] = [
  ["PK\x03\x04", "it is a workbook or a ZIP archive; save the sheet as CSV, or unpack it"],
  ["\xd0\xcf\x11\xe0", "it is an Excel workbook; save the sheet as CSV"],
  ["\x1f\x8b", "it is compressed with gzip; unpack it first"],
  ["\xff\xfe\0\0", "it is UTF-32 text; save it as UTF-8"],
  ["\0\0\xfe\xff", "it is UTF-32 text; save it as UTF-8"],
];

/** Normalises text to one byte per ASCII character, LF line ends and no byte-order mark. */
export async function* plainText(chunks: Chunks): AsyncIterable<Uint8Array> {
  const unifyLineEnds = lineEndUnifier();
  let recode: Recoder | undefined;
  for await (const piece of withHead(chunks, 4)) {
    const isFirst = recode === undefined;
    recode ??= recoderFor(piece);
    const hasMark = isFirst && piece[0] === 0xef && piece[1] === 0xbb && piece[2] === 0xbf;
    yield unifyLineEnds(recode(hasMark ? piece.subarray(3) : piece));
  }
}

/** The same bytes in pieces of bounded size. The first has at least `size` bytes, unless it is the only one. */
export async function* withHead(chunks: Chunks, size: number): AsyncIterable<Uint8Array> {
  const head = new Uint8Array(size);
  let filled = 0;
  for await (const chunk of chunks) {
    const taken = Math.min(size - filled, chunk.length);
    head.set(chunk.subarray(0, taken), filled);
    filled += taken;
    if (taken > 0 && filled === size) yield head;
    for (let at = taken; at < chunk.length; at += PIECE_BYTES) yield chunk.subarray(at, at + PIECE_BYTES);
  }
  if (filled > 0 && filled < size) yield head.subarray(0, filled);
}

type Recoder = (bytes: Uint8Array) => Uint8Array;

/** UTF-16 without a byte-order mark is recognised by a zero in the first two bytes. */
function recoderFor(head: Uint8Array): Recoder {
  const start = String.fromCharCode(...head);
  for (const [mark, reason] of OTHER_FILES) if (start.startsWith(mark)) throw new RecordingError(reason);
  const isBig = start.startsWith("\xfe\xff") || head[0] === 0;
  if (!isBig && !start.startsWith("\xff\xfe") && head[1] !== 0) return (bytes) => bytes;
  const decoder = new TextDecoder(isBig ? "utf-16be" : "utf-16le");
  const encoder = new TextEncoder();
  return (bytes) => encoder.encode(decoder.decode(bytes, { stream: true }));
}

function lineEndUnifier(): Recoder {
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
