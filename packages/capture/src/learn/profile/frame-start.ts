import { describeColumn } from "../frames/columns.ts";
import { binaryCut, type Cut, frameSteps, startsPacket } from "../frames/cut.ts";
import type { Placement, Reading } from "../samples/placement.ts";
import { range, share } from "../statistics.ts";
import { type FoundChecksum, findChecksum } from "./checksum.ts";

/** The work of finding a checksum grows with the square of the bytes between two images. */
const MAX_SEARCHED = 64;

/** Turns a reading whose rows start at some marker into one whose rows are frames. */
export function fromFrameStart(reading: Reading): Reading & { readonly startIsGuess: boolean } {
  const { cut, start, end } = reading;
  if (cut.by !== "period") return { ...reading, startIsGuess: false };
  const { header, isGuess } = headerSize(reading);
  const starts = cut.spans.map((span) => span.start + start - header);
  const frames = binaryCut(cut.payloads, "period", starts, cut.size);
  return { ...reading, cut: frames, start: header, end: header + end - start, startIsGuess: isGuess };
}

/** Offsets count from the start of the frame or, where that is unknown, from the end of the samples before. */
export function checksumBeside(placement: Placement): FoundChecksum | undefined {
  const { cut, start, end } = placement;
  if (cut.text) return undefined;
  if (cut.by !== "period") return findChecksum(cut.rows as Uint8Array[], start, end);
  if (cut.size - (end - start) > MAX_SEARCHED) return undefined;
  return findChecksum(withAllFields(placement).rows as Uint8Array[], cut.size - (end - start), cut.size);
}

/** Rows that reach from the samples of the image before to those of the image after. */
function withAllFields({ cut, start, end }: Placement): Cut {
  const between = cut.size - (end - start);
  const starts = cut.spans.map((span) => span.start + start - between);
  return binaryCut(cut.payloads, "period", starts, cut.size + between);
}

/** How many of the bytes between two images' samples belong to the later image. */
function headerSize(reading: Reading): { header: number; isGuess: boolean } {
  const { cut, start, end } = reading;
  const { payloads, spans, size } = cut;
  const between = size - (end - start);
  const wide = withAllFields(reading);
  const sum = checksumBeside(reading);
  const least = sum ? between - Math.min(sum.from, sum.offset) : 0;
  const most = sum && sum.offset >= size ? size + between - sum.offset - sum.size : between;
  const possible = range(Math.min(least, most), most + 1);

  const steps = frameSteps(wide);
  const isMark = (header: number) => {
    const { kind, value } = describeColumn(wide.rows, steps, between - header);
    return header > 0 && kind === "constant" && value > 0;
  };
  const aligned = possible.filter(
    (header) => share(spans, (span) => startsPacket(payloads, span.start + start - header)) >= 0.8,
  );
  if (aligned.length > 0)
    return { header: aligned.findLast(isMark) ?? (aligned[0] as number), isGuess: false };

  // A stream that the mat ended itself ends with a frame.
  const lastSamples = (spans.at(-1)?.start ?? 0) + start;
  const afterEnd = (payloads.bytes.length - lastSamples) % size;
  const lostSince = range(0, 8).map((lost) => (size - ((afterEnd + lost * payloads.full) % size)) % size);
  const closing = lostSince.find((header) => possible.includes(header));
  const flushed = payloads.bytes.length - (payloads.ends.at(-2) ?? 0) !== payloads.full;
  if (closing !== undefined && flushed) return { header: closing, isGuess: true };

  // A marker opens a header if other fields follow it. Alone, it is safer as a trailer, which shows losses.
  // What follows a closing checksum is not worth sending unless it opens the next frame, zeros included.
  const closed = sum !== undefined && sum.offset >= size;
  const first = closed && !isMark(most) ? most : (possible.findLast(isMark) ?? most);
  const alone = !sum && range(1, first + 1).every(isMark);
  return { header: alone ? 0 : first, isGuess: possible.length > 1 };
}
