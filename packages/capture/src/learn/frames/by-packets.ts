import { commonest, pairs, range, ranked, share, tally } from "../statistics.ts";
import { MAJORITY, readSlot } from "./columns.ts";
import { binaryCut, type Cut, isUsable, type Payloads, resemblance } from "./cut.ts";
import { holds } from "./envelopes.ts";

/**
 * Several sizes are compared. With small packets most frames lose one or two, so the true size is not the
 * commonest.
 */
const SIZES_COMPARED = 6;
const SIZES_KEPT = 2;

interface Run {
  readonly start: number;
  end: number;
}

/** Finds frames that are delimited by a packet index, an offset field or a shorter last packet. */
export function cutByPackets(payloads: Payloads): Cut[] {
  const { envelope, packets, full } = payloads;
  const { index, offset } = envelope.edges;
  const unit = offset && holds(envelope, offset) ? full / offset.step : 0;
  if (offset && (unit === 1 || unit === 2)) {
    const places = packets.map(({ value }) => readSlot(value, offset) * unit);
    if (offset.wrap) return [cutRunningOn(payloads, places, offset.wrap * unit)];
    return cutByPlace(
      payloads,
      "offset",
      places.map((place) => place / full),
    );
  }
  const places =
    index && holds(envelope, index) ? packets.map(({ value }) => readSlot(value, index) - index.first) : [];
  const indexed = cutByPlace(payloads, "index", places).filter(isUsable);
  const closed = cutByShortPacket(payloads);
  return [...indexed, ...closed.filter(({ size }) => size !== indexed[0]?.size)];
}

/**
 * Finds runs of packets whose positions count up from 0. A loss only shortens a run, so the longest length
 * that recurs is that of a complete frame.
 */
function cutByPlace(payloads: Payloads, by: Cut["by"], places: readonly number[]): Cut[] {
  const runs: Run[] = [];
  let next = -1;
  for (const [i, place] of places.entries()) {
    const span = spanOf(payloads, i);
    const run = runs.at(-1);
    if (place === 0) runs.push(span);
    else if (run && place === next) run.end = span.end;
    next = place === 0 || place === next ? place + 1 : -1;
  }
  const recurring = tally(runs.map(sizeOf)).filter(([, count]) => count >= 2);
  return [cutOfSize(payloads, by, runs, Math.max(0, ...recurring.map(([size]) => size)))];
}

/** Frames that begin anywhere in a packet. `places` says how far into its frame each packet begins. */
function cutRunningOn(payloads: Payloads, places: readonly number[], size: number): Cut {
  const starts: number[] = [];
  const breaks = [...payloads.breaks];
  let expected = places[0];
  for (const [i, place] of places.entries()) {
    const { start, end } = spanOf(payloads, i);
    if (place !== expected) breaks.push(start);
    for (let at = start + ((size - place) % size); at < end && at >= start; at += size) starts.push(at);
    expected = (place + end - start) % size;
  }
  return binaryCut({ ...payloads, breaks: breaks.sort((a, b) => a - b) }, "offset", starts, size);
}

/** Finds runs of full packets that end with a shorter packet, which always has the same length. */
function cutByShortPacket(payloads: Payloads): Cut[] {
  const spans = range(0, payloads.ends.length).map((i) => spanOf(payloads, i));
  const short = spans.filter((span) => sizeOf(span) < payloads.full);
  const length = commonest(short.map(sizeOf));
  if (share(short, (span) => sizeOf(span) === length) < MAJORITY) return [];
  const runs = pairs([{ start: 0, end: 0 }, ...short])
    .filter(([, last]) => sizeOf(last) === length)
    .map(([before, last]) => ({ start: before.end, end: last.end }));
  const cuts = tally(runs.map(sizeOf))
    .slice(0, SIZES_COMPARED)
    .map(([size]) => cutOfSize(payloads, "short packet", runs, size))
    .filter((cut) => isUsable(cut) && cut.size > payloads.full);
  return ranked(cuts, (cut) => -resemblance(cut)).slice(0, SIZES_KEPT);
}

function cutOfSize(payloads: Payloads, by: Cut["by"], runs: readonly Run[], size: number): Cut {
  const starts = runs.filter((run) => sizeOf(run) === size).map(({ start }) => start);
  return binaryCut(payloads, by, starts, size);
}

export function spanOf({ ends }: Payloads, packet: number): Run {
  return { start: ends[packet - 1] ?? 0, end: ends[packet] ?? 0 };
}

function sizeOf({ start, end }: Run): number {
  return end - start;
}
