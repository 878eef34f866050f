import type { Framing, PacketField } from "@sattel/protocol";
import { placesOf } from "../frames/columns.ts";
import type { Cut } from "../frames/cut.ts";
import { holds } from "../frames/envelopes.ts";
import { range } from "../statistics.ts";
import { listFields, type Placed } from "./fields.ts";
import { steadyBytes, TRUST, upperBytes } from "./markers.ts";

/** The fields of each packet. With `indexed` false, an index is skipped like a byte of no interest. */
export function packetFields(
  { payloads, by }: Cut,
  indexed: boolean,
  sampleSize: number,
): Pick<Framing, "packetPrefix" | "packetSuffix"> {
  const { envelope, full } = payloads;
  const { prefix, suffix, edges, checksum } = envelope;
  const { counter, index, offset } = edges;
  const known: Placed<PacketField>[] = [];
  const add = (slot: { offset: number; size: number } | undefined, field: PacketField): void => {
    if (slot && holds(envelope, slot)) known.push({ ...slot, field });
  };
  if (counter) add(counter, { type: "counter", size: counter.size, order: counter.order });
  if (index && indexed)
    add(index, { type: "index", size: index.size, order: index.order, first: index.first });
  if (offset && by === "offset") {
    const counts = full / offset.step === sampleSize && sampleSize > 1 ? "samples" : "bytes";
    add(offset, { type: "offset", size: offset.size, order: offset.order, counts });
  }
  if (checksum && checksum.from <= prefix) {
    add(checksum, { type: "checksum", kind: checksum.kind, order: checksum.order, from: checksum.from });
  }

  // Packets need no marker, and one of their steady bytes may be a length that follows the MTU.
  const columns = range(0, prefix).map((at) => edges.column(at));
  const isLength = (value: number): boolean => value >= full && value <= edges.full;
  const markers = steadyBytes(columns, upperBytes(columns)).filter(
    ({ offset, value, trust }) =>
      trust === TRUST.sure && !isLength(value) && !known.some((one) => placesOf(one).includes(offset)),
  );
  return {
    packetPrefix: listFields(0, prefix, known, markers),
    ...(suffix > 0 && { packetSuffix: listFields(-suffix, 0, known, []) }),
  };
}
