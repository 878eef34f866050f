import { columnAt, describeColumn } from "../frames/columns.ts";
import { frameSteps, startPackets } from "../frames/cut.ts";
import { byteRange, type Span } from "../samples/lane.ts";
import type { Reading } from "../samples/reading.ts";
import { cheapest, range } from "../statistics.ts";
import { findChecksum } from "./checksum.ts";
import { steadyBytes, upperBytes } from "./markers.ts";

/** The weights of the signs that a frame starts at a byte. Each outweighs all the later ones together. */
const EVIDENCE = { startsPacket: 4, endsCapture: 2, startsCapture: 1, isMarker: 0.5 };

/** The first byte of a reading's samples, and the one after the last. */
export function sampleBytes({ lane, layout }: Pick<Reading, "lane" | "layout">): [number, number] {
  return [byteRange(lane, layout[0] as Span)[0], byteRange(lane, layout.at(-1) as Span)[1]];
}

/** The bytes from `from` to `to` of each whole frame, where the stream has them all. */
export function windows(
  { lane: { cut }, starts }: Pick<Reading, "lane" | "starts">,
  from: number,
  to: number,
): { rows: Uint8Array[]; starts: number[] } {
  const { bytes } = cut.payloads;
  const within = starts.filter((start) => start + from >= 0 && start + to <= bytes.length);
  return { rows: within.map((start) => bytes.subarray(start + from, start + to)), starts: within };
}

/**
 * Where a frame starts, relative to the cut's start. In a stream, the bytes between the samples of two images
 * may be the first one's trailer or the second one's header. The choice changes no value, but it decides when
 * an image is delivered.
 */
export function frameStart(reading: Reading): number {
  const { cut } = reading.lane;
  if (cut.by !== "marker") return 0;
  const [first, last] = sampleBytes(reading);
  const between = cut.size - (last - first);
  const { rows, starts } = windows(reading, first - between, last + between);
  const sum = findChecksum(rows, between, between + last - first);
  const latest = first - between + (sum ? Math.min(sum.from, sum.offset) : between);
  const earliest = Math.max(
    first - between,
    sum ? first - between + sum.offset + sum.size - cut.size : first - between,
  );

  const steps = frameSteps(cut, starts);
  const columns = range(0, between).map((at) => describeColumn(columnAt(rows, at), steps));
  const steady = steadyBytes(columns, upperBytes(columns));
  const marker =
    first -
    between +
    Math.min(
      between,
      ...steady.filter(({ trust }) => trust === steady[0]?.trust).map(({ offset }) => offset),
    );
  const { length } = cut.payloads.bytes;
  const evidenceFor = (start: number): number =>
    EVIDENCE.startsPacket *
      +startPackets(
        cut.payloads,
        starts.map((at) => at + start),
      ) +
    EVIDENCE.endsCapture * +((length - (reading.starts.at(-1) ?? 0) - start) % cut.size === 0) +
    EVIDENCE.startsCapture * +((reading.starts[0] ?? 0) + start === 0) +
    EVIDENCE.isMarker * +(start === marker);
  // With no evidence, a header is the safer reading: it loses no image of a capture that starts in mid-image.
  return cheapest(range(Math.min(earliest, latest), latest + 1), (start) => -evidenceFor(start)) ?? first;
}
