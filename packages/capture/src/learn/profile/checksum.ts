import { type ChecksumKind, checksum } from "@sattel/protocol";
import { readSlot } from "../frames/columns.ts";
import { range, share, spread } from "../statistics.ts";

/**
 * The size in bytes of each kind. The widest come first, because the low byte of a 16-bit sum is also an
 * 8-bit sum.
 */
const SIZES: Readonly<Record<ChecksumKind, number>> = {
  crc32: 4,
  "crc16-modbus": 2,
  "crc16-ccitt-false": 2,
  "crc16-xmodem": 2,
  sum16: 2,
  sum8: 1,
  xor8: 1,
};
/** How far from the samples a checksum, or the start of what it covers, is looked for. */
const REACH = 40;
/**
 * How many different frames a checksum is tested on, and how many are sampled to find each, since most may be
 * idle.
 */
const FRAMES_STUDIED = 24;
const IDLE_FOR_EACH = 8;
/**
 * A position is abandoned if the checksum matches in none of this many frames. One is not enough, as it may
 * be damaged.
 */
const FIRST_LOOK = 3;
/** The share of the frames in which the checksum must match. */
const MIN_HELD = 0.6;

export interface FoundChecksum {
  readonly kind: ChecksumKind;
  readonly order: "le" | "be";
  readonly offset: number;
  readonly size: number;
  readonly from: number;
  /** Whether its coverage could as well start elsewhere, because zeros add nothing to it. */
  readonly fromIsGuess: boolean;
}

/** A checksum after the samples, which lie from `start` to `end` in each frame, or else before them. */
export function findChecksum(
  all: readonly Uint8Array[],
  start: number,
  end: number,
  only?: "trailer",
): FoundChecksum | undefined {
  // Only frames with different samples are used, because on an idle mat many bytes equal some sum of the
  // others.
  const varied = new Map(
    spread(all, IDLE_FOR_EACH * FRAMES_STUDIED).map((frame) => [
      checksum("crc32", frame.subarray(start, end)),
      frame,
    ]),
  );
  const frames = spread([...varied.values()], FRAMES_STUDIED);
  const length = Math.min(frames[0]?.length ?? 0, end + REACH);
  const earliest = Math.max(0, start - REACH);
  const valuesAt = (offset: number, size: number): number =>
    new Set(frames.map((frame) => readSlot(frame, { offset, size, order: "le" }))).size;
  for (const [kind, size] of Object.entries(SIZES) as [ChecksumKind, number][]) {
    for (const offset of [
      ...range(end, length - size + 1),
      ...(only ? [] : range(earliest, start - size + 1)),
    ]) {
      // One byte that took only two values matches some sum by chance.
      if (valuesAt(offset, size) < (size === 1 ? 3 : 2)) continue;
      const to = offset < start ? end : offset;
      for (const order of size > 1 ? (["le", "be"] as const) : (["le"] as const)) {
        const holds =
          (from: number) =>
          (frame: Uint8Array): boolean =>
            checksum(kind, frame.subarray(from, to)) === readSlot(frame, { offset, size, order });
        const froms = range(offset < start ? offset + size : earliest, start + 1).filter(
          (from) => spread(frames, FIRST_LOOK).some(holds(from)) && share(frames, holds(from)) >= MIN_HELD,
        );
        const [first] = froms;
        if (first === undefined) continue;
        // Zeros after a byte that changes are likely its upper bytes, and so outside the coverage with it.
        const afterNumber = first > 0 && valuesAt(first - 1, 1) > 1;
        const from =
          [0, start, afterNumber ? froms.at(-1) : first].find((usual) => froms.includes(usual ?? -1)) ??
          first;
        return { kind, order, offset, size, from, fromIsGuess: from > 0 && froms.length > 1 };
      }
    }
  }
  return undefined;
}
