import { fieldsSize, integerRange } from "../codec/fields.ts";
import { type AnyFormat, chooseFormat } from "../codec/formats/choose-format.ts";
import { FrameLayout } from "../codec/formats/frame-layout.ts";
import { recordShapes } from "../codec/framers/record-framer.ts";
import { Envelope } from "../codec/packets/envelope.ts";
import { SAMPLE_BITS } from "../codec/samples.ts";
import { maxSample } from "../codec/value-map.ts";
import { sampleOfEachCell, sentCount } from "../codec/wiring.ts";
import type { BinarySamples, MatProfile, TextSamples } from "./profile.ts";
import { ProfileError } from "./profile-error.ts";
import { keyBeyondVersion1 } from "./version.ts";

/** The wiring and sparse points address a sample with 16 bits. */
const MAX_SENSORS = 65_536;

/** The rules that span several keys, which a JSON Schema does not express. */
export function checkConsistency(profile: MatProfile): void {
  const { grid, device, samples } = profile;
  const newKey = profile.version === 1 ? keyBeyondVersion1(profile) : undefined;
  refuseIf(newKey !== undefined, newKey ?? "", 'needs "version": 2');
  refuseIf(grid.cols * grid.rows > MAX_SENSORS, "grid", `must have at most ${MAX_SENSORS} sensors`);
  refuseIf(sentCount(profile) > MAX_SENSORS, "wiring.sent", `must have at most ${MAX_SENSORS} samples`);
  const readsNothing = device.poll?.by === "read" && device.characteristic === undefined;
  refuseIf(readsNothing, "device.characteristic", "must name what the poll reads");
  if (profile.wiring) sampleOfEachCell(profile);
  checkSingles(profile);
  if (samples.type === "text") checkText(profile, samples);
  else checkBinary(profile, samples);
  refuseIf(maxSample(profile) === 0, "values", "turns every sample into 0");
  const format = chooseFormat(profile);
  const envelope = new Envelope(profile);
  checkPackets(profile, format, envelope);
  checkBoundary(profile, format, envelope);
}

function refuseIf(wrong: boolean, key: string, problem: string): void {
  if (wrong) throw new ProfileError(key, problem);
}

function checkSingles({ framing }: MatProfile): void {
  const { packetPrefix, packetSuffix = [], records = [] } = framing;
  const check = (key: string, fields: readonly { type: string }[], types: readonly string[]): void => {
    for (const type of types) {
      refuseIf(fields.filter((field) => field.type === type).length > 1, key, `has more than one ${type}`);
    }
  };
  check(
    "framing.packetPrefix",
    [...packetPrefix, ...packetSuffix],
    ["counter", "index", "offset", "checksum"],
  );
  check("framing", [...framing.header, ...framing.trailer], ["counter", "checksum"]);
  for (const [i, { header, trailer }] of records.entries()) {
    check(`framing.records[${i}]`, [...header, ...trailer], ["counter", "checksum"]);
  }
}

function checkText({ framing }: MatProfile, text: TextSamples): void {
  const { separator, lineEnd, prefix, rows, width, skipLeading = 0, skipTrailing = 0 } = text;
  for (const part of ["header", "records", "trailer"] as const) {
    refuseIf((framing[part]?.length ?? 0) > 0, `framing.${part}`, "must be empty for text samples");
  }
  const unseparated = separator === "" && (width === undefined || skipLeading + skipTrailing > 0);
  refuseIf(unseparated, "samples.separator", "can be empty only with a width, and with no skipped column");
  if (rows) {
    const runsOn = /^\d|^\{number\}|\{number\}$/.test(rows.end ?? "");
    refuseIf(runsOn, "samples.rows.end", "must neither start with a number nor end in {number}");
    return;
  }
  const unending = `${separator}${prefix}`.includes(lineEnd.slice(-1));
  refuseIf(unending, "samples.lineEnd", "must end in a character that separator and prefix lack");
  const likeValues = prefix !== "" && [...prefix].every((char) => `0123456789 ${separator}`.includes(char));
  refuseIf(likeValues, "samples.prefix", "needs a character that cannot occur among the values");
}

function checkBinary(
  { framing }: MatProfile,
  { type, max, points, skipPoints, zeroRuns }: BinarySamples,
): void {
  const signed = type.startsWith("i");
  refuseIf(signed && max !== undefined, "samples.max", "is for unsigned samples");
  refuseIf(skipPoints !== undefined && !points, "samples.skipPoints", "needs points");
  if (!points && !zeroRuns) return;
  const key = points ? "samples.points" : "samples.zeroRuns";
  refuseIf(
    Boolean(points && zeroRuns) || framing.records !== undefined,
    key,
    "cannot be combined with zero runs or records",
  );
  refuseIf(SAMPLE_BITS[type] === 12 || (signed && !points), key, `cannot hold ${type} samples`);
  const counted = framing.trailer.some((field) => field.type === "counter");
  refuseIf(counted, "framing.trailer", "cannot hold a counter in a frame of variable length; skip it");
}

function checkPackets({ framing, samples }: MatProfile, format: AnyFormat, envelope: Envelope): void {
  const { boundary, packetSize, packetPrefix, packetSuffix = [] } = framing;
  const { index, offset } = envelope;
  const fixed = format instanceof FrameLayout;
  refuseIf(
    (packetSize ?? Infinity) <= envelope.size,
    "framing.packetSize",
    "leaves no room after the packet prefix",
  );
  const early = packetPrefix.some(({ type }) => type === "checksum");
  refuseIf(early, "framing.packetPrefix", "cannot hold a checksum, which belongs in packetSuffix");
  const partial = packetSuffix.some(
    (field) => field.type === "checksum" && field.from > fieldsSize(packetPrefix),
  );
  refuseIf(partial, "framing.packetSuffix", "has a checksum that starts after the first sample");
  if (index) {
    const unindexed = boundary === "anywhere" || boundary === "records";
    refuseIf(unindexed, "framing.boundary", `cannot be "${boundary}" when packets carry an index`);
    refuseIf(index.first >= integerRange(index), `${index.key}.first`, "does not fit into the field");
  }
  if (offset) {
    const placeable = fixed && !index && (boundary === "anywhere" || boundary === "packet");
    refuseIf(
      !placeable,
      offset.key,
      'needs binary frames of one length, no index, and "anywhere" or "packet"',
    );
    const bare =
      samples.type !== "text" &&
      format.maxSize * 8 === SAMPLE_BITS[samples.type] * (format.maxSize / envelope.unit);
    const onlySamples = bare && framing.header.length + framing.trailer.length === 0 && !framing.records;
    refuseIf(
      offset.counts === "samples" && !onlySamples,
      `${offset.key}.counts`,
      'must be "bytes" for this frame',
    );
    const last = format.maxSize / envelope.unit - 1;
    refuseIf(
      boundary === "anywhere" && last >= integerRange(offset),
      `${offset.key}.size`,
      `is too small to hold ${last}`,
    );
  }
  const even =
    fixed && (boundary === "whole" || (boundary === "anywhere" && offset && packetSize !== undefined));
  const needs = 'needs packets of one length: "whole" frames, or an offset with "anywhere" and a packetSize';
  refuseIf(framing.packetEnd !== undefined && !even, "framing.packetEnd", needs);
}

function checkBoundary({ framing, samples }: MatProfile, format: AnyFormat, envelope: Envelope): void {
  const { boundary, packetSize, others, gap } = framing;
  const fixed = format instanceof FrameLayout;
  const oneLine = samples.type === "text" && !samples.rows;
  refuseIf(others !== undefined && boundary !== "records", "framing.others", 'needs the boundary "records"');
  const headed = fixed && boundary === "anywhere" && !envelope.offset && format.headerMarks.length > 0;
  refuseIf(
    gap !== undefined && !headed,
    "framing.gap",
    'needs frames of one length with a header, "anywhere"',
  );
  if (boundary === "anywhere" && !format.marked && !envelope.offset) {
    if (samples.type === "text")
      throw new ProfileError("samples.rows", "needs a start, an end or a {row} in the prefix");
    throw new ProfileError("framing", 'needs a constant, length or grid field to find images "anywhere"');
  }
  const unsized =
    !fixed && (boundary === "records" || (boundary === "packet" && !oneLine && !envelope.index));
  refuseIf(unsized, "framing.boundary", 'must be "anywhere" or "whole" for frames of variable length');
  if (!fixed) return;
  const needed = envelope.size + format.size;
  const cut = boundary === "whole" && needed > (packetSize ?? needed);
  refuseIf(cut, "framing.packetSize", `is less than the ${needed} bytes of a whole image`);
  if (boundary === "records") checkRecordsDiffer(format, others !== undefined);
}

/** After a loss, the first record can be recognised only by its fixed bytes. */
function checkRecordsDiffer(layout: FrameLayout, hasOthers: boolean): void {
  const [first, ...later] = recordShapes(layout);
  const marks = new Map(first?.marks.map(({ offset, value }) => [offset, value]));
  const differs = later.every((record) =>
    record.marks.some(({ offset, value }) => (marks.get(offset) ?? value) !== value),
  );
  refuseIf(
    !differs,
    "framing.records",
    "need a constant or an index that distinguishes the first record from each later one",
  );
  const unmarked = hasOthers && [first, ...later].some((record) => record?.marks.length === 0);
  refuseIf(unmarked, "framing.others", "can be distinguished only from records that have a constant");
}
