import type { Framing } from "@sattel/protocol";
import { type Column, columnAt, describeColumn } from "../frames/columns.ts";
import { type Cut, frameSteps, startPackets } from "../frames/cut.ts";
import { byteRange, bytesOf } from "../samples/lane.ts";
import type { Reading } from "../samples/reading.ts";
import { pairs, range, share, sum } from "../statistics.ts";
import type { Draft } from "./draft.ts";
import { findFields, listFields } from "./fields.ts";
import { frameStart, windows } from "./frame-start.ts";
import { type SteadyByte, TRUST } from "./markers.ts";
import { packetFields } from "./packet-fields.ts";
import { findRecords, listRecords, placeRecords } from "./records.ts";

/**
 * A stream needs this many marker bytes. Doubtful markers may get one more, so that samples seldom match them
 * all.
 */
const MIN_MARKS = 2;
/** A marker byte up to this value is weak, because samples often have such a byte too. */
const MAX_WEAK_MARK = 0x10;
/**
 * Other messages lie between the frames if at least `VARYING` of the distances between frames are off by up
 * to `MAX_VARIATION` bytes. The profile then allows a gap of `GAP` bytes.
 */
const VARYING = 0.05;
const MAX_VARIATION = 64;
const GAP = 256;
/** A distance counts as explained by lost packets if it is so with up to this many frames more or fewer. */
const MAX_FRAMES_LOST = 3;

/**
 * The framings that might decode the frames. Those with the strictest boundary and the fewest markers come
 * first.
 */
export function binaryDrafts(reading: Reading): Draft[] {
  const { lane, layout, grid } = reading;
  const { cut } = lane;
  const origin = frameStart(reading);
  const bodies = layout.map((span) => {
    const [start, end] = byteRange(lane, span);
    return { start: start - origin, end: end - origin, samples: span.count };
  });
  // What follows the image in its last packet is padding, which an offset accounts for.
  const size =
    cut.by === "offset" && bodies[0]?.start === 0 && bodies.length === 1 && isPadded(cut)
      ? bodies[0].end
      : cut.size;
  const { rows, starts } = windows(reading, origin, origin + size);
  if (rows.length === 0) return [];
  const steps = frameSteps(cut, starts);
  const column = (at: number): Column => describeColumn(columnAt(rows, at), steps);

  const single = bodies.length === 1 && !cut.tags;
  const records = single
    ? []
    : findRecords(placeRecords(bodies, rows, cut.tags?.ends), rows, column, cut.tags?.at);
  const start = records[0]?.from ?? bodies[0]?.start ?? 0;
  const end = records.at(-1)?.to ?? bodies[0]?.end ?? 0;
  const columns = range(0, size).map((at) => (at < start || at >= end ? column(at) : undefined));
  const samples = sum(layout.map(({ count }) => count));
  const frame = findFields({ rows, columns, start, end }, single ? { grid, samples } : undefined);

  const numbers = frame.known.filter(({ field }) => field.type === "grid" || field.type === "length");
  const steady = [...frame.steady, ...records.flatMap((record) => record.steady)].sort(
    (a, b) => b.trust - a.trust,
  );
  const sure = steady.filter(({ trust }) => trust === TRUST.sure);
  const marks = sure.filter(({ value }) => value > 1).length + sum(numbers.map((number) => number.size));
  // A checksum rules out a false start, so one marker is enough beside it.
  const needed = frame.known.some(({ field }) => field.type === "checksum") ? 1 : MIN_MARKS;
  const strong = marks >= needed ? sure : withEqualTrust(steady, sure.length + needed - marks);
  const aligned = startPackets(
    cut.payloads,
    starts.map((at) => at + origin),
  );

  return boundariesOf(cut, aligned, marks > 0).flatMap((boundary) => {
    const findsByMarks = cut.by === "marker" && boundary !== "whole";
    return [...new Set([...(findsByMarks ? [] : [sure]), strong, steady])].map((markers): Draft => {
      const isMarker = (byte: SteadyByte): boolean => markers.includes(byte);
      const own = frame.steady.filter(isMarker);
      const varies =
        boundary === "anywhere" && lengthVaries(cut, starts) && own.some(({ offset }) => offset < start);
      const from = varies ? Math.min(...own.map(({ offset }) => offset)) : 0;
      const known = frame.known.filter(({ field }) => !varies || field.type === "counter");
      const framing: Framing = {
        boundary,
        ...packetSizeOf(reading),
        ...packetFields(cut, cut.by === "index", bytesOf(lane, 1)),
        header: listFields(from, start, known, own),
        ...(!single && { records: listRecords(records, isMarker) }),
        trailer: varies ? [] : listFields(end, size, known, own),
        ...(varies && { gap: GAP }),
        ...(boundary === "records" && hasOtherPackets(cut) && { others: [{ header: [] }] }),
      };
      const guesses = [
        markers.length > sure.length &&
          "Frames are found by bytes that never changed here. If one changes later, as a battery level would, no image comes out.",
        frame.coverageIsGuess && "The checksum's coverage starts among zeros, so its first byte is a guess.",
      ].filter((guess) => guess !== false);
      return { framing, samples: { type: lane.type } as Draft["samples"], guesses };
    });
  });
}

/**
 * The first `count` bytes. If the last of them is weak, one more is added, provided that it is trusted as
 * much.
 */
function withEqualTrust(steady: readonly SteadyByte[], count: number): SteadyByte[] {
  const more =
    steady[count]?.trust === steady[count - 1]?.trust && (steady[count - 1]?.value ?? 0) <= MAX_WEAK_MARK;
  return steady.slice(0, count + +more);
}

function boundariesOf(cut: Cut, aligned: boolean, marked: boolean): Framing["boundary"][] {
  if (cut.by === "tags" || cut.by === "readings") return ["records"];
  if (cut.by === "offset") return [cut.payloads.envelope.edges.offset?.wrap ? "anywhere" : "packet"];
  if (cut.by === "index" || cut.by === "short packet") return ["packet"];
  if (!aligned) return ["anywhere"];
  if (cut.by === "marker" && cut.size !== cut.payloads.full) return ["packet", "anywhere"];
  // A frame with a marker that fits into one packet at this MTU may be split at a smaller MTU.
  return marked ? [hasOtherPackets(cut) ? "records" : "packet"] : ["whole"];
}

function hasOtherPackets({ by, tags, payloads, size }: Cut): boolean {
  return by === "packet"
    ? payloads.packets.some(({ value }) => value.length !== size)
    : (tags?.share ?? 1) < 1;
}

function isPadded({ size, payloads }: Cut): boolean {
  return size % payloads.full === 0 && !payloads.envelope.edges.offset?.wrap;
}

/** Whether frames follow each other at distances that no lost packet explains. */
function lengthVaries({ size, payloads }: Cut, starts: readonly number[]): boolean {
  const surplus = pairs(starts)
    .map(([a, b]) => (b - a) % size)
    .map((rest) => (rest > size / 2 ? rest - size : rest));
  const lostPackets = (bytes: number): boolean =>
    range(-MAX_FRAMES_LOST, MAX_FRAMES_LOST + 1).some(
      (frames) => (bytes + frames * size) % payloads.full === 0,
    );
  return (
    !payloads.byteStream &&
    share(surplus, (bytes) => Math.abs(bytes) <= MAX_VARIATION && !lostPackets(bytes)) >= VARYING
  );
}

/** Sets `packetSize` if the size is fixed by the mat, and does not follow the MTU. */
function packetSizeOf({ lane, grid }: Reading): Pick<Framing, "packetSize"> {
  const { by, payloads } = lane.cut;
  const holdsLine =
    by === "index" && [grid.cols, grid.rows].some((length) => bytesOf(lane, length) === payloads.full);
  return holdsLine || by === "offset" || by === "readings"
    ? { packetSize: payloads.envelope.edges.full }
    : {};
}
