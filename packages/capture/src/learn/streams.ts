import type { Attribute, Capture, CapturedPacket } from "../capture.ts";
import { groupBy, sum } from "./statistics.ts";

/** Enough for some 50 images of a large mat. */
const EXCERPT_BYTES = 200_000;

/** All that one characteristic sent. */
export interface Stream {
  readonly source: Attribute;
  readonly packets: readonly CapturedPacket[];
  readonly bytes: number;
}

/** The part of a stream on which the format is worked out. */
export type Excerpt = readonly CapturedPacket[];

/** The busiest first. */
export function streamsOf(capture: Capture): Stream[] {
  const groups = groupBy(
    capture.packets.filter(({ value }) => value.length > 0),
    ({ service, characteristic, handle }) => (characteristic ? `${service} ${characteristic}` : handle),
  );
  return [...groups.values()]
    .map((packets) => {
      const { service, characteristic, handle } = packets[0] as CapturedPacket;
      const known = Object.entries({ service, characteristic, handle }).filter(([, v]) => v !== undefined);
      return { source: Object.fromEntries(known), packets, bytes: sum(packets.map((p) => p.value.length)) };
    })
    .sort((a, b) => b.bytes - a.bytes);
}

/** Excerpts that cover the stream. Those with the most varied bytes, where the mat is loaded, come first. */
export function excerptsOf(stream: Stream): Excerpt[] {
  const length = excerptLength(stream);
  const excerpts: { excerpt: Excerpt; entropy: number }[] = [];
  for (let first = 0; first < stream.packets.length; first += length) {
    const excerpt = excerptAround(stream, first + (length >> 1));
    excerpts.push({ excerpt, entropy: entropyOf(excerpt) });
  }
  return excerpts.sort((a, b) => b.entropy - a.entropy).map(({ excerpt }) => excerpt);
}

export function excerptAround(stream: Stream, packet: number): Excerpt {
  const length = excerptLength(stream);
  const first = Math.max(0, Math.min(packet - (length >> 1), stream.packets.length - length));
  return stream.packets.slice(first, first + length);
}

/** The share of bytes that lie in runs of zeros, as the empty border around a saddle gives them. */
export function emptyShare(packets: Excerpt): number {
  let empty = 0;
  let total = 0;
  for (const { value } of packets) {
    total += value.length;
    for (let i = 2; i < value.length; i++) if (!(value[i] || value[i - 1] || value[i - 2])) empty++;
  }
  return empty / total;
}

function excerptLength({ packets, bytes }: Stream): number {
  return Math.ceil((EXCERPT_BYTES * packets.length) / bytes);
}

function entropyOf(packets: readonly CapturedPacket[]): number {
  const counts = new Uint32Array(256);
  for (const { value } of packets) for (const byte of value) counts[byte] = (counts[byte] as number) + 1;
  const total = sum([...counts]);
  return -sum([...counts].filter(Boolean).map((count) => (count / total) * Math.log2(count / total)));
}
