import { ranked } from "../statistics.ts";
import type { Stream } from "../streams.ts";
import { cutByKinds } from "./by-kinds.ts";
import { cutByMarker } from "./by-marker.ts";
import { cutByPackets } from "./by-packets.ts";
import { cutByText } from "./by-text.ts";
import { type Cut, coverage, isUsable, MIN_RESEMBLANCE, meritOf, resemblance, stripEnvelope } from "./cut.ts";
import { envelopesOf, noEnvelope } from "./envelopes.ts";
import { PacketEdges } from "./packet-edges.ts";

/** Only the text cuts with the most complete lines are worth searching. */
const TEXT_CUTS_KEPT = 4;
/** A cut that covers this share of the stream is searched at once, before other envelopes are tried. */
const NEARLY_ALL = 0.9;
/** A cut is kept only if it scores this share of the best cut's merit. */
const MIN_MERIT = 0.7;

/**
 * Yields the plausible ways to cut the stream into frames of at least `minSize` bytes or numbers, the
 * likeliest first. Each batch is computed only if the caller asks for more.
 */
export function* findCuts({ packets, byteStream }: Stream, minSize: number): Generator<Cut[]> {
  const edges = new PacketEdges(packets.map(({ value }) => value));
  const bare = stripEnvelope(packets, noEnvelope(edges), byteStream);
  const envelopes = byteStream ? [] : envelopesOf(edges);
  const stripped = envelopes.map((envelope) =>
    envelope.prefix + envelope.suffix === 0 ? bare : stripEnvelope(packets, envelope, false),
  );
  const theories = [...new Set([...stripped, bare])];
  const usable = (cuts: readonly Cut[]): Cut[] => cuts.filter((cut) => isUsable(cut) && cut.size >= minSize);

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
    marked.push(...usable(cutByMarker(payloads, minSize)));
    if (
      marked.some(
        (cut) =>
          coverage(cut) > NEARLY_ALL && resemblance(cut) > MIN_RESEMBLANCE && payloads.full !== cut.size,
      )
    )
      yield best(marked.splice(0));
  }
  yield best(marked);
}

/**
 * Drops the weak cuts. With a wrong envelope, only frames that span the usual number of packets have the same
 * size.
 */
function best(cuts: readonly Cut[]): Cut[] {
  const merits = cuts.map(meritOf);
  return cuts.filter((_, i) => (merits[i] as number) >= MIN_MERIT * Math.max(...merits));
}
