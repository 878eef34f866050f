import type { Attribute, Capture, CapturedPacket } from "../capture.ts";
import { streamsOf } from "../streams.ts";
import { ranked, sum } from "./statistics.ts";

/** About 500 images of a large mat, which is as much as a search can go through in a second or two. */
const EXCERPT_BYTES = 1_000_000;

/** The packets that one characteristic sent, or an excerpt of them. */
export interface Stream {
  readonly source: Attribute;
  readonly packets: readonly CapturedPacket[];
  /** True if packet boundaries have no meaning, as on a serial port. */
  readonly byteStream: boolean;
}

/** The capture's streams, sorted so that the one with the most bytes comes first. */
export function busiestStreams({ packets, device }: Capture): Stream[] {
  const streams = streamsOf(packets.filter(({ value }) => value.length > 0)).map(
    ({ packets, ...attribute }) => ({
      source: Object.fromEntries(Object.entries(attribute).filter(([, part]) => part !== undefined)),
      packets,
      byteStream: device.byteStream ?? false,
    }),
  );
  return ranked(streams, (stream) => -bytesIn(stream));
}

export function bytesIn({ packets }: Stream): number {
  return sum(packets.map(({ value }) => value.length));
}

/**
 * Splits the stream into excerpts. Those with the most varied bytes come first, because the mat is loaded
 * there.
 */
export function excerptsOf(stream: Stream): Stream[] {
  const { packets } = stream;
  const length = Math.ceil((EXCERPT_BYTES * packets.length) / bytesIn(stream));
  const excerpts: Stream[] = [];
  for (let first = 0; first < packets.length; first += length) {
    const from = Math.max(0, Math.min(first, packets.length - length));
    excerpts.push({ ...stream, packets: packets.slice(from, from + length) });
  }
  return ranked(excerpts, (excerpt) => -entropyOf(excerpt.packets.map(({ value }) => value)));
}

export function byteCounts(parts: readonly Uint8Array[]): number[] {
  const counts = new Uint32Array(256);
  for (const part of parts) for (let i = 0; i < part.length; i++) (counts[part[i] as number] as number)++;
  return [...counts];
}

export function entropyOf(parts: readonly Uint8Array[]): number {
  const counts = byteCounts(parts).filter(Boolean);
  const total = sum(counts);
  return -sum(counts.map((count) => (count / total) * Math.log2(count / total)));
}
