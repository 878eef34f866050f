import type { Samples } from "@sattel/protocol";
import type { CapturedPacket } from "../../capture.ts";
import { bitsBetween, firstAbove, median, pairs, spread, tally } from "../statistics.ts";
import type { Row } from "./columns.ts";
import { type Prefix, readSlot } from "./prefixes.ts";

/** Fewer whole frames cannot show which bytes are fields. */
export const MIN_FRAMES = 3;
export const MIN_FRAME_SIZE = 12;

/** The packets without their prefix, joined. */
export interface Payloads {
  readonly prefix: Prefix;
  readonly packets: readonly CapturedPacket[];
  readonly bytes: Uint8Array;
  /** Where each packet ends in `bytes`. */
  readonly ends: readonly number[];
  /** Places at which bytes are known to be missing. */
  readonly breaks: readonly number[];
  /** The length of a full packet's payload. */
  readonly full: number;
}

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** One theory of where the frames lie, with those that seem to have lost no packet. */
export interface Cut {
  readonly payloads: Payloads;
  /** What shows the frames. The rows of a `period` cut start somewhat before a frame, and overlap. */
  readonly by: "index" | "short packet" | "single packet" | "period" | "line end";
  /** Of a frame: bytes, or the columns of a line. */
  readonly size: number;
  readonly spans: readonly Span[];
  readonly rows: readonly Row[];
  /** Whether the same evidence gave a likelier cut. */
  readonly secondChoice: boolean;
  readonly text?: Extract<Samples, { type: "text" }>;
}

export function stripPrefix(packets: readonly CapturedPacket[], prefix: Prefix): Payloads {
  const lengths = packets.map(({ value }) => Math.max(0, value.length - prefix.size));
  const bytes = new Uint8Array(lengths.reduce((a, b) => a + b, 0));
  const ends: number[] = [];
  const breaks: number[] = [];
  for (const [i, packet] of packets.entries()) {
    const at = ends.at(-1) ?? 0;
    if (i > 0 && !follows(packets[i - 1] as CapturedPacket, packet, prefix)) breaks.push(at);
    bytes.set(packet.value.subarray(prefix.size), at);
    ends.push(at + (lengths[i] as number));
  }
  const common = tally(lengths).filter(([, count], rank) => rank === 0 || count >= packets.length / 5);
  return { prefix, packets, bytes, ends, breaks, full: Math.max(...common.map(([length]) => length)) };
}

export function isUnbroken({ breaks }: Payloads, { start, end }: Span): boolean {
  return (breaks[firstAbove(breaks, start)] ?? end) >= end;
}

export function startsPacket({ ends }: Payloads, at: number): boolean {
  return at === 0 || ends[firstAbove(ends, at) - 1] === at;
}

export function binaryCut(payloads: Payloads, by: Cut["by"], starts: readonly number[], size: number): Cut {
  const spans = starts
    .map((start) => ({ start, end: start + size }))
    .filter((span) => span.start >= 0 && span.end <= payloads.bytes.length && isUnbroken(payloads, span));
  const rows = spans.map(({ start, end }) => payloads.bytes.subarray(start, end));
  return { payloads, by, size, spans, rows, secondChoice: false };
}

/**
 * The size of a whole frame, and then the commonest size if that is another. Losses only shorten a frame
 * or join two, so it is the largest size that recurs and is not far above the usual.
 */
export function wholeSizes(sizes: readonly number[]): number[] {
  const limit = 1.4 * median(sizes);
  const counts = tally(sizes.filter((size) => size <= limit));
  const [usual, most] = counts[0] ?? [0, 0];
  const recurring = counts.filter(([, count]) => count >= Math.max(2, most / 6)).map(([size]) => size);
  return recurring.length === 0 ? [] : [...new Set([Math.max(...recurring), usual])];
}

/** How many frames the mat sent from each row to the next. */
export function frameSteps({ spans }: Cut): number[] {
  return pairs(spans).map(([a, b]) => 1 + Math.round((b.start - a.end) / (a.end - a.start)));
}

export function packetsPerFrame({ by, spans, payloads }: Cut): number {
  const packets = median(spans.map(({ start, end }) => end - start)) / payloads.full;
  return by === "period" ? packets : Math.ceil(packets);
}

/** From 0 to 1: how close each frame's bytes are to those of the frame before it, zeros aside. */
export function resemblance({ rows, spans, size }: Cut): number {
  const all = pairs(rows);
  const adjacent = all.filter((_, i) => spans[i]?.end === spans[i + 1]?.start);
  const closeness = spread(adjacent.length >= 2 ? adjacent : all, 13).map(([a, b]) => {
    let bits = 0;
    let used = 0;
    for (let at = 0; at < size; at++) {
      if (a[at] || b[at]) used++;
      bits += bitsBetween(a[at] as number, b[at] as number);
    }
    return used === 0 ? 0 : 1 - bits / used / 8;
  });
  return median(closeness);
}

function follows(before: CapturedPacket, packet: CapturedPacket, { counter }: Prefix): boolean {
  if (before.link !== packet.link) return false;
  return !counter || ((readSlot(packet.value, counter) - readSlot(before.value, counter)) & 0xff) === 1;
}
