import type {
  FrameField,
  Framing,
  ImageRecord,
  MatProfile,
  Orientation,
  PacketField,
  RecordField,
  Samples,
  ValueMap,
  Wiring,
} from "@sattel/protocol";

export const FLIPS_GUESS =
  "Which end is the nose and which side is the left is a guess: the image may be flipped.";

export const SWAP_GUESS = "Rows and columns may be swapped.";

/** Further kinds of record are only counted, which keeps the report short. */
const RECORDS_DESCRIBED = 4;

const BOUNDARIES: Readonly<Record<Framing["boundary"], string>> = {
  anywhere: "Frames start anywhere in a stream of bytes.",
  packet: "Each frame starts in a new packet.",
  whole: "Each frame is one packet.",
  records: "Each packet holds whole records.",
};

type Field = FrameField | PacketField | RecordField;

/** The format in sentences. */
export function describeFormat({ framing, samples, values, wiring, orientation }: MatProfile): string[] {
  const { packetPrefix, packetSuffix = [], header, records = [], trailer } = framing;
  const listed = (part: string, fields: readonly Field[]): string[] =>
    fields.length > 0 ? [`${part}: ${describeFields(fields)}.`] : [];
  return [
    BOUNDARIES[framing.boundary],
    ...listed("Packet prefix", packetPrefix),
    ...listed("Packet suffix", packetSuffix),
    ...listed("Header", header),
    ...records.slice(0, RECORDS_DESCRIBED).map(describeRecord),
    ...(records.length > RECORDS_DESCRIBED
      ? [`${records.length - RECORDS_DESCRIBED} more kinds of record follow.`]
      : []),
    ...listed("Trailer", trailer),
    `Samples: ${describeSamples(samples)}, sent ${describeOrder(orientation)}.`,
    ...(values ? [`Each value is ${describeValues(values)}.`] : []),
    ...(wiring ? [describeWiring(wiring)] : []),
  ];
}

/** Whether a frame that lost bytes can be mistaken for a complete one. */
export function isBlindToLoss({ framing, samples }: MatProfile): boolean {
  const { boundary, packetPrefix, packetSuffix = [], header, trailer, records = [] } = framing;
  const closing = [...(records.at(-1)?.trailer ?? []), ...trailer];
  const guarded =
    header.some(({ type }) => type === "checksum") ||
    [...packetPrefix, ...packetSuffix].some(({ type }) => type === "counter" || type === "offset") ||
    closing.some(({ type }) => type !== "skip" && type !== "counter");
  return samples.type !== "text" && boundary === "anywhere" && !guarded;
}

function describeRecord({ header, samples, trailer, repeat }: ImageRecord): string {
  const body = samples === "line" ? "a line of samples" : `${samples} samples`;
  const parts = [describeFields(header), body, describeFields(trailer)].filter(Boolean).join(", ");
  return `${repeat === 1 ? "A record" : repeat === "all" ? "Records" : `${repeat} records`} of ${parts}.`;
}

function describeFields(fields: readonly Field[]): string {
  return fields.map(describeField).join(", ");
}

function describeField(field: Field): string {
  if (field.type === "constant") return `constant ${field.hex}`;
  if (field.type === "skip") return `${field.size} ${field.size === 1 ? "byte" : "bytes"} skipped`;
  if (field.type === "checksum") return `${field.kind} checksum from offset ${field.from}`;
  return `${8 * field.size}-bit ${field.type}${field.size > 1 ? ` (${field.order})` : ""}`;
}

function describeSamples(samples: Samples): string {
  if (samples.type !== "text")
    return `${samples.type}${samples.points ? " in sparse points" : samples.zeroRuns ? " with runs of zeros" : ""}`;
  const { skipLeading = 0, skipTrailing = 0, rows } = samples;
  const skipped =
    skipLeading + skipTrailing > 0 ? ` (columns skipped: ${skipLeading} before, ${skipTrailing} after)` : "";
  return `decimal text${rows?.values ? ` in lines of ${rows.values}` : ""}${skipped}`;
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

function describeValues({ invert, multiply, offset, divide }: ValueMap): string {
  const sample = multiply === 1 ? "the sample" : `${multiply} times the sample`;
  const sum = invert
    ? `${offset} minus ${sample}`
    : offset === 0
      ? sample
      : `${sample} ${offset > 0 ? "plus" : "minus"} ${Math.abs(offset)}`;
  return divide === 1 ? sum : `${sum}, divided by ${divide}`;
}

function describeWiring({ sent, rows, cols, cells }: Wiring): string {
  const parts = [
    sent && `${sent.cols * sent.rows} samples are sent`,
    rows && `the lines come as ${rows.join(", ")}`,
    cols && `the samples of a line come as ${cols.join(", ")}`,
    cells && "a table places each cell",
  ];
  return `Wiring: ${parts.filter(Boolean).join("; ")}.`;
}
