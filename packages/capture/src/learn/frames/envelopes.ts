import { type FoundChecksum, findChecksum } from "../profile/checksum.ts";
import { range, ranked } from "../statistics.ts";
import type { PacketEdges } from "./packet-edges.ts";

/**
 * How many zero or random bytes may follow a field that shows a pattern. They can be the rest of a 32-bit
 * number.
 */
const MAX_PLAIN_BYTES = 3;
/** Each envelope costs a search of its own, so only the likeliest are tried. */
const ENVELOPES_TRIED = 16;
/** The size of a CRC-32. */
const MAX_CHECKSUM_BYTES = 4;

/** One hypothesis of how many bytes at each end of a packet are fields, and not payload. */
export interface Envelope {
  readonly prefix: number;
  readonly suffix: number;
  readonly edges: PacketEdges;
  /** Its offset counts from the packet's end. */
  readonly checksum?: FoundChecksum | undefined;
}

export function noEnvelope(edges: PacketEdges): Envelope {
  return { prefix: 0, suffix: 0, edges };
}

/**
 * The possible envelopes, the likeliest first. A clock's low byte looks like a sample, so only later stages
 * can choose among them.
 */
export function envelopesOf(edges: PacketEdges): Envelope[] {
  const checksum = packetChecksum(edges);
  const prefixes = sizesOf(edges, edges.head, checksum?.from ?? 0);
  const suffixes = sizesOf(edges, edges.tail, checksum?.size ?? 0);
  const theories = prefixes.flatMap((prefix) =>
    suffixes.map((suffix) => ({
      envelope: { prefix: prefix.size, suffix: suffix.size, edges, checksum },
      doubt: prefix.doubt + suffix.doubt,
    })),
  );
  const { offset, full } = edges;
  const fitsOffset = ({ prefix, suffix }: Envelope): boolean =>
    offset !== undefined && [1, 2].includes((full - prefix - suffix) / offset.step);
  return ranked(theories, ({ envelope, doubt }) => doubt - (fitsOffset(envelope) ? theories.length : 0))
    .map(({ envelope }) => envelope)
    .filter(({ prefix, suffix }) => prefix + suffix < full)
    .slice(0, ENVELOPES_TRIED);
}

/** Whether the slot lies inside the envelope. A negative offset counts from the packet's end. */
export function holds(
  { prefix, suffix }: Envelope,
  slot: { readonly offset: number; readonly size: number },
): boolean {
  return slot.offset < 0 ? -slot.offset <= suffix : slot.offset + slot.size <= prefix;
}

/** The sizes that one end may have. `places` run from that end inwards. */
function sizesOf(
  edges: PacketEdges,
  places: readonly number[],
  least: number,
): { size: number; doubt: number }[] {
  const certain = Math.max(least, places.findLastIndex((at) => edges.isCertainField(at)) + 1);
  const likely = Math.max(certain, places.findLastIndex((at) => edges.isLikelyField(at)) + 1);
  const mayBeField = (at: number): boolean => {
    const { kind } = edges.column(at);
    return kind === "random" || (kind !== "wavering" && likely > 0);
  };
  const beyond = places.slice(likely, likely + MAX_PLAIN_BYTES);
  const plain = beyond.findIndex((at) => !mayBeField(at));
  const most = likely + (plain < 0 ? beyond.length : plain);
  // The low byte of a slow clock varies like a sample, so one more byte is tried.
  const clock = likely > 0 && most === likely && likely < places.length ? [likely + 1] : [];
  const longer = [...range(likely, most + 1), ...clock].map((size, doubt) => ({ size, doubt }));
  const endsField = (at: number): boolean => edges.isLikelyField(at) || edges.column(at).kind === "constant";
  // If each packet holds one row, a sample at its edge can look like a constant field or an index. So shorter
  // envelopes are tried too.
  const shorter = range(least, likely).filter(
    (size) => size === least || endsField(places[size - 1] as number),
  );
  return [...longer, ...shorter.reverse().map((size, i) => ({ size, doubt: size === certain ? 1 : 2 + i }))];
}

function packetChecksum({ packets, full, head }: PacketEdges): FoundChecksum | undefined {
  const whole = packets.filter(({ length }) => length === full);
  const found = findChecksum(whole, head.length, Math.max(head.length, full - MAX_CHECKSUM_BYTES), "trailer");
  return found && found.offset + found.size === full ? { ...found, offset: -found.size } : undefined;
}
