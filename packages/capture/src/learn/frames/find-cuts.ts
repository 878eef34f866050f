import { groupBy, share } from "../statistics.ts";
import type { Excerpt } from "../streams.ts";
import { cutByLines, isText } from "./by-lines.ts";
import { cutByIndex, cutByShortPacket, cutBySinglePacket } from "./by-packets.ts";
import { cutByPeriod } from "./by-period.ts";
import {
  type Cut,
  MIN_FRAME_SIZE,
  MIN_FRAMES,
  type Payloads,
  packetsPerFrame,
  resemblance,
  stripPrefix,
} from "./cut.ts";
import { prefixesOf } from "./prefixes.ts";

const CLEARLY_CLOSER = 0.05;

/**
 * Every way of cutting the excerpt into frames that is worth reading. The second batch is only worked out
 * on demand: it ignores packet lengths that seemed to show the frames.
 */
export function* findCuts(packets: Excerpt): Generator<Cut[]> {
  const theories = prefixesOf(packets).map((prefix) => stripPrefix(packets, prefix));
  const lines = lineCuts(theories);
  if (lines.length > 0) yield lines;
  const complete = theories.filter(({ prefix }) => !prefix.partial);
  const single = theories.flatMap(cutBySinglePacket);
  const shaped = complete.flatMap(packetCuts);
  const periodic = () => complete.flatMap(cutByPeriod).filter((cut) => isNew(cut, shaped));
  const closed = shaped.some(({ size, payloads }) => size % payloads.full !== 0);
  yield inStep([...single, ...shaped, ...(closed ? [] : periodic())]);
  if (closed) yield inStep(periodic());
}

/** A wrong prefix adds or removes characters in every packet, so that few lines have one length. */
function lineCuts(theories: readonly Payloads[]): Cut[] {
  const cuts = theories.flatMap(cutByLines).filter(({ size }) => size >= MIN_FRAME_SIZE);
  const clean = cuts.filter(
    ({ spans, payloads }) =>
      share(spans, ({ start, end }) => payloads.bytes.subarray(start, end).every(isText)) > 0.9,
  );
  const values = ({ rows, size }: Cut) => rows.length * size;
  const most = Math.max(...clean.map(values));
  const good = clean.filter((cut, rank) => rank === 0 || values(cut) >= 0.7 * most);
  // Where a line is one packet, a longer prefix would just eat its first characters. Steady ones may belong to it.
  const shortest = clean[0]?.payloads.prefix.size ?? 0;
  return good.filter((cut) => {
    const { columns } = cut.payloads.prefix;
    const steady = columns.slice(shortest).every(({ kind }) => kind === "constant");
    return packetsPerFrame(cut) > 1 || columns.length === shortest || (shortest > 0 && steady);
  });
}

function packetCuts(payloads: Payloads): Cut[] {
  const indexed = cutByIndex(payloads).filter(isUsable);
  return [...indexed, ...cutByShortPacket(payloads).filter((cut) => isUsable(cut) && isNew(cut, indexed))];
}

function isNew({ size, payloads }: Cut, known: readonly Cut[]): boolean {
  return size !== payloads.full && !known.some((cut) => cut.payloads === payloads && cut.size === size);
}

function isUsable({ size, rows }: Cut): boolean {
  return size >= MIN_FRAME_SIZE && rows.length >= MIN_FRAMES;
}

/** Leaves out pieces of frames, and frames that drift out of step: neither much resembles the one before it. */
function inStep(cuts: readonly Cut[]): Cut[] {
  const alike = groupBy(cuts.filter(isUsable), ({ payloads, size }) => `${payloads.prefix.size} ${size}`);
  const rated = [...alike.values()].flatMap((group) => {
    const merit = Math.max(...group.map(resemblance));
    const frames = Math.max(...group.map(({ rows }) => rows.length));
    return group.map((cut) => ({ cut, merit, frames }));
  });
  const isOutdone = ({ cut, merit, frames }: (typeof rated)[number]) =>
    rated.some((other) => {
      const ratio = other.cut.size / cut.size;
      // With a wrong prefix, the frames that lie within one packet still have the right size.
      if (ratio === 1) return cut.by === "period" && other.frames > 1.25 * frames;
      if (ratio > 1.5) return other.merit > merit + 2 * CLEARLY_CLOSER;
      return cut.by === "period" && ratio > 0.8 && other.merit > merit + CLEARLY_CLOSER;
    });
  return rated.filter((one) => !isOutdone(one)).map(({ cut }) => cut);
}
