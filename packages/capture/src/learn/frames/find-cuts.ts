import { ranked } from "../statistics.ts";
import type { Stream } from "../streams.ts";
import { cutByKinds } from "./by-kinds.ts";
import { cutByMarker } from "./by-marker.ts";
import { cutByPackets } from "./by-packets.ts";
import { cutByText } from "./by-text.ts";
import {
  type Cut,
  coverage,
  isUsable,
  LEAST_RESEMBLANCE,
  meritOf,
  resemblance,
  stripEnvelope,
} from "./cut.ts";
import { envelopesOf, noEnvelope } from "./envelopes.ts";
import { PacketEdges } from "./packet-edges.ts";

const TEXT_CUTS_KEPT = 4;
/** A cut that covers so much of the stream is tried before other envelopes are. */
const NEARLY_ALL = 0.9;
/** The share of the best cut's merit that another must have. */
const LEAST_MERIT = 0.7;

/**
 * Every way of cutting the stream into frames of `leastSize` bytes or numbers that is worth reading, the
 * likeliest first. Each batch is worked out only when the one before it has been of no use.
 */
export function* findCuts({ packets, byteStream }: Stream, leastSize: number): Generator<Cut[]> {
  const edges = new PacketEdges(packets.map(({ value }) => value));
  const bare = stripEnvelope(packets, noEnvelope(edges), byteStream);
  const envelopes = byteStream ? [] : envelopesOf(edges);
  const stripped = envelopes.map((envelope) =>
    envelope.prefix + envelope.suffix === 0 ? bare : stripEnvelope(packets, envelope, false),
  );
  const theories = [...new Set([...stripped, bare])];
  const usable = (cuts: readonly Cut[]): Cut[] =>
    cuts.filter((cut) => isUsable(cut) && cut.size >= leastSize);

  // A wrong envelope adds or removes characters in every packet, so that fewer lines have one length.
  const texts = ranked(usable(theories.flatMap(cutByText)), ({ data }) => -data.length);
  if (texts.length > 0) {
    yield texts.slice(0, TEXT_CUTS_KEPT);
    return;
  }
  if (!byteStream) yield usable([...theories.flatMap(cutByPackets), ...cutByKinds(bare)]);
  const marked: Cut[] = [];
  const isNumbered = edges.index ?? edges.counter ?? edges.offset;
  for (const payloads of new Set(isNumbered ? theories : [bare, ...theories])) {
    marked.push(...usable(cutByMarker(payloads, leastSize)));
    if (
      marked.some(
        (cut) =>
          coverage(cut) > NEARLY_ALL && resemblance(cut) > LEAST_RESEMBLANCE && payloads.full !== cut.size,
      )
    )
      yield best(marked.splice(0));
  }
  yield best(marked);
}

/** Under a wrong envelope, only the frames that span the usual number of packets have one size. */
function best(cuts: readonly Cut[]): Cut[] {
  const merits = cuts.map(meritOf);
  return cuts.filter((_, i) => (merits[i] as number) >= LEAST_MERIT * Math.max(...merits));
}
