import type { FrameField, Orientation, PacketField, Samples } from "@sattel/protocol";
import type { Cut } from "../frames/cut.ts";
import type { Format } from "./format.ts";

export const FLIPS_GUESS =
  "Which end is the nose and which side is the left is a guess: the image may be flipped.";

export const SWAP_GUESS = "Rows and columns may be swapped.";

const SHOWN_BY: Readonly<Record<Cut["by"], string>> = {
  index: "each starts where the packet index does",
  "short packet": "a shorter packet closes each",
  "single packet": "each is one packet",
  period: "their markers recur at that distance",
  "line end": "each is a line of text",
};

/** The format in sentences. */
export function describeFormat({ profile: { framing, samples, orientation }, cut }: Format): string[] {
  const parts = { "Packet prefix": framing.packetPrefix, Header: framing.header, Trailer: framing.trailer };
  return [
    `${cut.rows.length} whole frames of ${cut.size} ${cut.text ? "columns" : "bytes"}: ${SHOWN_BY[cut.by]}.`,
    ...Object.entries(parts)
      .filter(([, fields]) => fields.length > 0)
      .map(([part, fields]) => `${part}: ${fields.map(describeField).join(", ")}.`),
    `Samples: ${describeSamples(samples)}, sent ${describeOrder(orientation)}.`,
  ];
}

function describeField(field: FrameField | PacketField): string {
  if (field.type === "constant") return `constant ${field.hex}`;
  if (field.type === "skip") return `${field.size} ${field.size === 1 ? "byte" : "bytes"} skipped`;
  if (field.type === "checksum") return `${field.kind} checksum from offset ${field.from}`;
  return `${8 * field.size}-bit ${field.type}${field.size > 1 ? ` (${field.order})` : ""}`;
}

function describeSamples(samples: Samples): string {
  if (samples.type !== "text") return samples.type;
  const { skipLeading = 0, skipTrailing = 0 } = samples;
  const skipped =
    skipLeading + skipTrailing > 0 ? ` (columns skipped: ${skipLeading} before, ${skipTrailing} after)` : "";
  return `decimal text${skipped}`;
}

function describeOrder({ transpose, serpentine, flipCols, flipRows }: Orientation): string {
  const order = [
    transpose ? "column by column" : "row by row",
    serpentine && "every second one backwards",
    flipCols && "from the right",
    flipRows && "from the rear",
  ];
  return order.filter(Boolean).join(", ");
}
