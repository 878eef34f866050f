import type { CapturedPacket } from "../../capture.ts";
import {
  bitsBetween,
  cheapest,
  commonest,
  groupBy,
  mean,
  pairs,
  range,
  share,
  sum,
  tally,
} from "../statistics.ts";
import { spanOf } from "./by-packets.ts";
import { MAJORITY } from "./columns.ts";
import {
  binaryCut,
  busiest,
  type Cut,
  isUsable,
  MIN_FRAME_SIZE,
  MIN_FRAMES,
  MIN_RESEMBLANCE,
  type Payloads,
  resemblance,
  stripEnvelope,
} from "./cut.ts";
import { MAX_EDGE } from "./packet-edges.ts";

/** A tag is a byte that gives a packet's type. It is among the first bytes, and takes only a few values. */
const TAG_PLACES = 8;
const MAX_KINDS = 64;
/** A tag changes from one packet to the next at least this often. */
const MIN_CHANGES = 0.15;
/** With up to this many records per image, each is tried as the first. With more, the lowest tag is first. */
const MAX_ROTATIONS = 3;
/** How many packet lengths are tried as whole images, for a mat that also sends other messages. */
const KINDS_TRIED = 3;
/** Two images in one packet may differ by this many more bits per byte than two consecutive packets do. */
const ALIKE_BITS = 0.5;
/** The size of the sample in which repetition within a packet is measured. */
const PACKETS_COMPARED = 12;

/**
 * Finds frames by the length and tag of their packets. A frame is one packet, or a fixed cycle of packets.
 */
export function cutByKinds(payloads: Payloads): Cut[] {
  const tagged = range(0, TAG_PLACES).map((at) => cutByTags(payloads, at));
  const whole = cutByLength(payloads);
  return [...whole.flatMap(cutIntoReadings), ...whole, ...(tagged.find((cuts) => cuts.length > 0) ?? [])];
}

function cutByLength(payloads: Payloads): Cut[] {
  const spans = range(0, payloads.ends.length).map((i) => spanOf(payloads, i));
  const lengths = [...groupBy(spans, ({ start, end }) => end - start)];
  return lengths
    .sort(([a, ofA], [b, ofB]) => b * ofB.length - a * ofA.length)
    .slice(0, KINDS_TRIED)
    .map(([size, own]) =>
      binaryCut(
        payloads,
        "packet",
        own.map(({ start }) => start),
        size,
      ),
    )
    .filter(isUsable);
}

function cutByTags(payloads: Payloads, at: number): Cut[] {
  const kindOf = ({ value }: CapturedPacket): number => (value[at] ?? 0) * 0x10000 + value.length;
  const kinds = tally(payloads.packets.map(kindOf));
  const usual = kinds.filter(([, count]) => count >= MAJORITY * (kinds[0]?.[1] ?? 0)).map(([kind]) => kind);
  const tags = new Set(kinds.map(([kind]) => kind >> 16));
  // A sample's upper byte also takes only a few values, but unlike a tag it changes seldom.
  const changes = share(pairs(payloads.packets), ([a, b]) => a.value[at] !== b.value[at]);
  if (tags.size < 2 || kinds.length > MAX_KINDS || changes < MIN_CHANGES) return [];
  const cycle = cycleOf(payloads.packets.map(kindOf).filter((kind) => usual.includes(kind)));
  const rotations = range(0, cycle.length > MAX_ROTATIONS ? 1 : cycle.length);
  const singles = kinds.length > MAX_ROTATIONS ? [] : kinds.map(([kind]) => [kind]);
  const cycles = cycle.length > 1 ? rotations.map((i) => [...cycle.slice(i), ...cycle.slice(0, i)]) : [];
  return [...cycles, ...singles].flatMap((order) => {
    const packets = payloads.packets.filter((packet) => order.includes(kindOf(packet)));
    const own = stripEnvelope(packets, payloads.envelope, false);
    const sent = packets.map(kindOf);
    const firsts = range(0, sent.length).filter((i) => order.every((kind, j) => sent[i + j] === kind));
    const ends = order.map((_, i) => sum(order.slice(0, i + 1).map((kind) => kind & 0xffff)));
    const cut = binaryCut(
      own,
      "tags",
      firsts.map((i) => spanOf(own, i).start),
      ends.at(-1) ?? 0,
    );
    return isUsable(cut)
      ? [
          {
            ...cut,
            tags: { ends, at, share: own.bytes.length / payloads.bytes.length },
            needsLines: order[0] !== Math.min(...order),
          },
        ]
      : [];
  });
}

/** The order in which the kinds follow each other, from the lowest. Empty if there is none. */
function cycleOf(kinds: readonly number[]): number[] {
  const followers = groupBy(pairs(kinds), ([kind]) => kind);
  const next = new Map(
    [...followers].map(([kind, steps]) => [kind, commonest(steps.map(([, after]) => after))]),
  );
  if (share(pairs(kinds), ([kind, after]) => next.get(kind) === after) < MAJORITY) return [];
  const cycle = [Math.min(...next.keys())];
  for (let kind = next.get(cycle[0] as number); kind !== cycle[0]; kind = next.get(kind)) {
    if (kind === undefined || cycle.includes(kind)) return [];
    cycle.push(kind);
  }
  return cycle.length === next.size ? cycle : [];
}

/**
 * Finds several images in each packet. Bytes then repeat within a packet as closely as they do between
 * packets.
 */
function cutIntoReadings(cut: Cut): Cut[] {
  if (resemblance(cut) < MIN_RESEMBLANCE) return [];
  const { payloads, starts, size } = cut;
  const { bytes, envelope, packets } = payloads;
  const some = busiest(cut, pairs(starts), ([start]) => start, PACKETS_COMPARED);
  const bitsApart = (length: number, other: (pair: [number, number]) => number): number =>
    mean(
      some.map((pair) =>
        mean(range(0, length).map((i) => bitsBetween(bytes[pair[0] + i] ?? 0, bytes[other(pair) + i] ?? 0))),
      ),
    );
  const lags = range(MIN_FRAME_SIZE, (size >> 1) + 1).filter((lag) => size % lag <= 2 * MAX_EDGE);
  const within = (lag: number): number => bitsApart(size - lag, ([start]) => start + lag);
  const best = cheapest(lags, within);
  if (!best || within(best) > bitsApart(size, ([, next]) => next) + ALIKE_BITS) return [];
  // On an idle mat, bytes recur at any distance.
  if (within(best) > MAJORITY * Math.min(within(best - 2), within(best + 2))) return [];
  const lag =
    lags.find((shorter) => best % shorter === 0 && within(shorter) <= within(best) + ALIKE_BITS) ?? best;
  const count = Math.floor(size / lag);
  const own = packets.filter(({ value }) => value.length === size);
  // A packet's own fields can be longer than one small image, so one image fewer is tried too.
  const spares = [
    size - count * lag,
    ...(count > MIN_FRAMES && lag < MAX_EDGE * 2 ? [size - (count - 1) * lag] : []),
  ];
  return spares.flatMap((spare) =>
    range(0, spare + 1)
      .reverse()
      .map((prefix) => {
        const stripped = stripEnvelope(own, { ...envelope, prefix, suffix: spare - prefix }, false);
        const firsts = range(0, stripped.bytes.length / lag).map((i) => i * lag);
        return binaryCut({ ...stripped, full: size - spare }, "readings", firsts, lag);
      }),
  );
}
