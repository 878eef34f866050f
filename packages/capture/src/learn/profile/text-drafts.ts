import type { Cut } from "../frames/cut.ts";
import type { Span } from "../samples/lane.ts";
import type { Reading } from "../samples/reading.ts";
import type { Draft } from "./draft.ts";
import { packetFields } from "./packet-fields.ts";

/** The framings that might decode a text, the one with the strictest boundary first. */
export function textDrafts({ lane: { cut }, layout }: Reading, text: NonNullable<Cut["text"]>): Draft[] {
  const { place: skipLeading, count } = layout[0] as Span;
  const skipTrailing = text.columns - skipLeading - count;
  const { width, ...unpadded } = text.samples;
  const skips = skipLeading + skipTrailing > 0;
  const samples = {
    // A column can be skipped only up to a separator.
    ...(skips && unpadded.separator === "" ? { ...unpadded, separator: " " } : text.samples),
    ...(skipLeading > 0 && { skipLeading }),
    ...(skipTrailing > 0 && { skipTrailing }),
    ...(text.samples.rows && { rows: { values: count, ...text.samples.rows } }),
  };
  const { byteStream, envelope } = cut.payloads;
  const inPrefix =
    samples.prefix !== "" && envelope.prefix > 0 && cut.starts.length * 2 > cut.payloads.packets.length;
  const guesses = inPrefix
    ? ["The first characters of each line may belong to the packet prefix, and change later."]
    : [];
  const draft = (boundary: "packet" | "anywhere", indexed: boolean): Draft => ({
    framing: { boundary, ...packetFields(cut, indexed, 1), header: [], trailer: [] },
    samples,
    guesses,
  });
  return [...(byteStream ? [] : [draft("packet", true), draft("packet", false)]), draft("anywhere", false)];
}
