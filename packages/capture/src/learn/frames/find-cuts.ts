import { bitsBetween, median, pairs, spread } from "../statistics.ts";
import type { Excerpt } from "../streams.ts";
import { cutByLines } from "./by-lines.ts";
import { cutByIndex, cutByShortPacket, cutBySinglePacket } from "./by-packets.ts";
import { cutByPeriod } from "./by-period.ts";
import { type Cut, MIN_FRAME_SIZE, MIN_FRAMES, type Payloads, packetsPerFrame, stripPrefix } from "./cut.ts";
import { prefixesOf } from "./prefixes.ts";

/**
 * Every way of cutting the excerpt into frames that is worth reading. The second batch is only worked out
 * on demand: it ignores packet lengths that seemed to show the frames.
 */
export function* findCuts({ packets }: Excerpt): Generator<Cut[]> {
  const theories = prefixesOf(packets).map((prefix) => stripPrefix(packets, prefix));
  const lines = lineCuts(theories);
  if (lines.length > 0) yield lines;
  const complete = theories.filter(({ prefix }) => !prefix.partial);
  const single = theories.flatMap(cutBySinglePacket);
  const shaped = complete.flatMap(packetCuts);
  const periodic = () => complete.flatMap(cutByPeriod).filter((cut) => isNew(cut, shaped));
  const closed = shaped.some(({ size, payloads }) => size % payloads.full !== 0);
  yield steadiest([...single, ...shaped, ...(closed ? [] : periodic())]);
  if (closed) yield steadiest(periodic());
}

/** A prefix longer than the first that leaves text can only hold more bytes with a pattern. */
function lineCuts(theories: readonly Payloads[]): Cut[] {
  const cuts: Cut[] = [];
  for (const payloads of theories) {
    const patterned = payloads.prefix.columns.at(-1)?.kind !== "varying";
    const first = cuts[0];
    if (first && !first.payloads.prefix.partial && !(patterned && packetsPerFrame(first) > 1)) break;
    cuts.push(...cutByLines(payloads).filter(({ size }) => size >= MIN_FRAME_SIZE));
  }
  return cuts;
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

/** A frame resembles the one before it. Pieces of frames, and frames out of step, do so much less. */
function steadiest(cuts: readonly Cut[]): Cut[] {
  const rated = cuts.filter(isUsable).map((cut) => ({ cut, change: changeOf(cut) }));
  const least = Math.min(...rated.filter(({ cut }) => !cut.secondChoice).map(({ change }) => change));
  return rated
    .sort((a, b) => a.cut.payloads.prefix.size - b.cut.payloads.prefix.size)
    .map(({ cut, change }) => (change <= 1.4 * least + 0.2 ? cut : { ...cut, unsteady: true }));
}

function changeOf({ rows, size }: Cut): number {
  return median(
    spread(pairs(rows), 9).map(([a, b]) => {
      let bits = 0;
      for (let at = 0; at < size; at++) bits += bitsBetween(a[at] as number, b[at] as number);
      return bits / size;
    }),
  );
}
