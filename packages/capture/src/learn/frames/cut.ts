import type { Samples } from "@sattel/protocol";
import type { CapturedPacket } from "../../capture.ts";
import { bitsBetween, firstAbove, median, pairs, share, spread } from "../statistics.ts";
import { MAJORITY, readSlot } from "./columns.ts";
import { type Envelope, holds } from "./envelopes.ts";

/** Fewer frames, or shorter ones, recur by chance. */
export const MIN_FRAMES = 3;
export const MIN_FRAME_SIZE = 12;
/** Frames that resemble each other less are noise, or are cut wrongly. */
export const MIN_RESEMBLANCE = 0.55;
/** The resemblance is the median over this many pairs of consecutive frames. */
const PAIRS_COMPARED = 9;
/** This many frames are sampled for each loaded one that is needed, because most of a capture may be idle. */
const IDLE_FOR_EACH = 5;
/** A high power, so that a small loss of resemblance outweighs a large gain in coverage. */
const RESEMBLANCE_POWER = 3;

/**
 * The packets' payloads, joined together. A payload is a packet without its envelope, the fields at its two
 * ends.
 */
export interface Payloads {
  readonly envelope: Envelope;
  readonly packets: readonly CapturedPacket[];
  readonly byteStream: boolean;
  readonly bytes: Uint8Array;
  /** Where each packet's payload ends. */
  readonly ends: readonly number[];
  /** Where a packet is known to be missing, or a new link begins. */
  readonly breaks: readonly number[];
  /** The length of a full packet's payload. */
  readonly full: number;
}

export type TextSamples = Extract<Samples, { type: "text" }>;

/** One hypothesis of how a stream divides into frames of one size. */
export interface Cut {
  /** The evidence by which the frames were found. */
  readonly by: "marker" | "short packet" | "index" | "offset" | "packet" | "tags" | "readings" | "text";
  readonly payloads: Payloads;
  /** The payloads' bytes, or the numbers of a text. */
  readonly data: Uint8Array | Float64Array;
  /**
   * Where each frame that seems complete starts in `data`. In a cut by a marker, frames start at the marker.
   */
  readonly starts: readonly number[];
  readonly size: number;
  /** How far before its start a frame's samples may begin, if the marker may lie among them. */
  readonly reach?: number;
  /** With tags: where each packet of a frame ends, the place of the tag in each, and the share of the stream that is such packets. */
  readonly tags?: { readonly ends: readonly number[]; readonly at: number; readonly share: number };
  /** True if only expected images can decide between this cut and similar ones. */
  readonly needsLines?: boolean;
  /** With text: its punctuation, and how many numbers a line has. */
  readonly text?: { readonly samples: TextSamples; readonly columns: number };
}

export function stripEnvelope(
  packets: readonly CapturedPacket[],
  envelope: Envelope,
  byteStream: boolean,
): Payloads {
  const { prefix, suffix, edges } = envelope;
  const counter = edges.counter && holds(envelope, edges.counter) ? edges.counter : undefined;
  const bytes = new Uint8Array(packets.reduce((total, { value }) => total + value.length, 0));
  const ends: number[] = [];
  const breaks: number[] = [];
  let end = 0;
  for (const [i, { value, link }] of packets.entries()) {
    const before = packets[i - 1];
    const skips =
      before && counter && ((readSlot(value, counter) - readSlot(before.value, counter)) & 0xff) !== 1;
    if (skips || (before && before.link !== link)) breaks.push(end);
    const payload = value.subarray(prefix, Math.max(prefix, value.length - suffix));
    bytes.set(payload, end);
    end += payload.length;
    ends.push(end);
  }
  const full = edges.full - prefix - suffix;
  return { envelope, packets, byteStream, bytes: bytes.subarray(0, end), ends, breaks, full };
}

/**
 * A cut with frames of `size` bytes at the given starts. Frames with a known loss inside them are left out.
 */
export function binaryCut(payloads: Payloads, by: Cut["by"], starts: readonly number[], size: number): Cut {
  const { bytes, breaks } = payloads;
  const isWhole = (start: number): boolean =>
    start >= 0 && start + size <= Math.min(bytes.length, breaks[firstAbove(breaks, start)] ?? bytes.length);
  return { by, payloads, data: bytes, starts: starts.filter(isWhole), size };
}

export function rowsOf({ data, size }: Cut, starts: readonly number[]): Cut["data"][] {
  return starts.map((start) => data.subarray(start, start + size));
}

export function isUsable({ size, starts }: Cut): boolean {
  return size >= MIN_FRAME_SIZE && starts.length >= MIN_FRAMES;
}

/** The share of the stream that lies in whole frames. */
export function coverage({ starts, size, payloads, text, tags }: Cut): number {
  return text ? 1 : ((tags?.share ?? 1) * starts.length * size) / payloads.bytes.length;
}

/** Up to `count` items, evenly spaced among those whose frames carry a load. */
export function busiest<T>(
  { data, size }: Cut,
  items: readonly T[],
  startOf: (item: T) => number,
  count: number,
): T[] {
  const rated = spread(items, IDLE_FOR_EACH * count).map((item) => ({
    item,
    variety: varietyOf(data, startOf(item), size),
  }));
  const most = Math.max(...rated.map(({ variety }) => variety));
  return spread(
    rated.filter(({ variety }) => variety >= most / 2),
    count,
  ).map(({ item }) => item);
}

/** How many different bytes a frame has. */
function varietyOf(data: Cut["data"], start: number, size: number): number {
  const seen = new Uint8Array(0x100);
  for (let at = start; at < start + size; at++) seen[(data[at] as number) & 0xff] = 1;
  return seen.reduce((count, one) => count + one);
}

/** How many frames the mat sent from each of these to the next, as far as their distance shows. */
export function frameSteps({ size }: Cut, starts: readonly number[]): number[] {
  return pairs(starts).map(([a, b]) => Math.max(1, Math.round((b - a) / size)));
}

/** Whether these places are where packets start. */
export function startPackets({ ends, byteStream }: Payloads, places: readonly number[]): boolean {
  return !byteStream && share(places, (at) => at === 0 || ends[firstAbove(ends, at) - 1] === at) >= MAJORITY;
}

/**
 * Scores a cut. Resemblance weighs more than coverage, because frames that lost a packet can be as common as
 * complete ones.
 */
export function meritOf(cut: Cut): number {
  return Math.sqrt(coverage(cut)) * resemblance(cut) ** RESEMBLANCE_POWER;
}

/**
 * How similar consecutive frames are, from 0 to 1, ignoring zeros. In a wrong cut they are misaligned, and
 * differ more.
 */
export function resemblance(cut: Cut): number {
  const closeness = busiest(cut, pairs(cut.starts), ([start]) => start, PAIRS_COMPARED).flatMap(([a, b]) => {
    let bits = 0;
    let used = 0;
    for (let at = 0; at < cut.size; at++) {
      const [x, y] = [cut.data[a + at] || 0, cut.data[b + at] || 0];
      if (x || y) used++;
      bits += bitsBetween(x, y);
    }
    return used === 0 ? [] : [1 - bits / used / 8];
  });
  return median(closeness);
}
