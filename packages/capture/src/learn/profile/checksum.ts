import { type ChecksumKind, checksum } from "@sattel/protocol";
import { readNumber } from "../frames/columns.ts";
import { range, share, spread } from "../statistics.ts";

/** The widest first, as the low byte of a 16-bit sum is an 8-bit sum. */
const SIZES: Readonly<Record<ChecksumKind, number>> = {
  crc32: 4,
  "crc16-modbus": 2,
  "crc16-ccitt-false": 2,
  "crc16-xmodem": 2,
  sum16: 2,
  sum8: 1,
  xor8: 1,
};

export interface FoundChecksum {
  readonly kind: ChecksumKind;
  readonly order: "le" | "be";
  readonly offset: number;
  readonly size: number;
  readonly from: number;
  /** Whether its coverage could as well start elsewhere, because zeros add nothing to it. */
  readonly fromIsGuess: boolean;
}

/** A checksum before or after the samples, which lie from `start` to `end` in each frame. */
export function findChecksum(
  all: readonly Uint8Array[],
  start: number,
  end: number,
): FoundChecksum | undefined {
  const frames = spread(all, 24);
  const length = frames[0]?.length ?? 0;
  const changes = (offset: number, size: number) =>
    new Set(frames.map((frame) => readNumber(frame, offset, size, "le"))).size > 1;
  for (const [kind, size] of Object.entries(SIZES) as [ChecksumKind, number][]) {
    for (const offset of [...range(end, length - size + 1), ...range(0, start - size + 1)]) {
      if (!changes(offset, size)) continue;
      const to = offset < start ? end : offset;
      for (const order of size > 1 ? (["le", "be"] as const) : (["le"] as const)) {
        const holds = (from: number) => (frame: Uint8Array) =>
          checksum(kind, frame.subarray(from, to)) === readNumber(frame, offset, size, order);
        const froms = range(offset < start ? offset + size : 0, start + 1).filter(
          (from) => frames.slice(0, 2).some(holds(from)) && share(frames, holds(from)) >= 0.8,
        );
        // Zeros after a byte that changes are likely its upper bytes, and so outside the coverage with it.
        const afterNumber = changes((froms[0] ?? 0) - 1, 1);
        const from = [0, start, afterNumber ? froms.at(-1) : froms[0]].find((usual) =>
          froms.includes(usual ?? -1),
        );
        if (from !== undefined)
          return { kind, order, offset, size, from, fromIsGuess: from > 0 && froms.length > 1 };
      }
    }
  }
  return undefined;
}
