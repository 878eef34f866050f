import * as v from "valibot";
import { CHECKSUM_KINDS } from "../codec/checksum.ts";
import type { MatProfile } from "./profile.ts";

/** The shape of a profile. `profile.schema.json` is generated from it. */
export function profileSchema(): v.GenericSchema<unknown, MatProfile> {
  const positive = v.pipe(v.number(), v.gtValue(0, "must be above 0"), v.maxValue(1e9, "is too large"));
  return v.strictObject({
    $schema: v.exactOptional(text(0, 2000)),
    format: v.literal("sattel-profile"),
    version: v.picklist([1, 2]),
    name: text(1, 200),
    source: v.exactOptional(text(1, 2000)),
    checkedOn: v.exactOptional(v.picklist(["real-bytes", "description"])),
    notes: v.exactOptional(list(text(0, 2000), 100)),
    device: deviceSchema(),
    grid: gridSchema(),
    framing: framingSchema(),
    samples: samplesSchema(),
    values: v.exactOptional(valuesSchema()),
    wiring: v.exactOptional(wiringSchema()),
    orientation: v.optional(
      v.strictObject({ transpose: flag(), flipCols: flag(), flipRows: flag(), serpentine: flag() }),
      {},
    ),
    pitchMm: v.exactOptional(positive),
    unit: v.exactOptional(text(1, 32)),
    scale: v.exactOptional(positive),
  });
}

function deviceSchema() {
  const uuid = v.pipe(
    v.string(),
    v.regex(
      /^(0x)?([0-9a-fA-F]{4}|[0-9a-fA-F]{8}((-?[0-9a-fA-F]{4}){3}-?[0-9a-fA-F]{12})?)$/,
      "must be a UUID of 4, 8 or 32 hex digits",
    ),
  );
  const write = v.strictObject({
    service: v.exactOptional(uuid),
    characteristic: uuid,
    hex: hex(512),
    withResponse: v.exactOptional(v.boolean()),
  });
  const pace = {
    intervalMs: v.optional(integer(1, 60_000), 20),
    timeoutMs: v.optional(integer(10, 60_000), 1000),
  };
  const poll = v.variant("by", [
    v.strictObject({ by: v.literal("read"), ...pace }),
    v.strictObject({
      by: v.literal("write"),
      ...write.entries,
      characteristic: v.exactOptional(uuid),
      ...pace,
    }),
  ]);
  return v.strictObject({
    name: text(1, 248),
    service: v.exactOptional(uuid),
    characteristic: v.exactOptional(uuid),
    pair: flag(),
    start: v.optional(list(write, 64), []),
    stop: v.optional(list(write, 64), []),
    poll: v.exactOptional(poll),
    baud: v.exactOptional(integer(50, 20_000_000)),
  });
}

function gridSchema() {
  return v.strictObject({ cols: integer(1, 65_535), rows: integer(1, 65_535) });
}

function fieldParts() {
  const order = v.optional(v.picklist(["le", "be"]), "le");
  const short = { size: v.picklist([1, 2]), order };
  const long = { size: v.picklist([1, 2, 4]), order };
  const counts = v.optional(v.picklist(["sample-bytes", "samples", "frame", "rest"]), "sample-bytes");
  const from = v.optional(integer(0, 200_000), 0);
  return {
    short,
    long,
    numbered: { ...short, first: v.optional(integer(0, 65_535), 0) },
    constant: field("constant", { hex: hex(64) }),
    skip: field("skip", { size: integer(1, 1024) }),
    length: field("length", { ...long, counts }),
    checksum: field("checksum", { kind: v.picklist(CHECKSUM_KINDS), order, from }),
  };
}

function framingSchema() {
  const { short, long, numbered, constant, skip, length, checksum } = fieldParts();
  const packetField = v.variant("type", [
    constant,
    skip,
    field("counter", long),
    field("index", numbered),
    field("offset", { ...long, counts: v.optional(v.picklist(["samples", "bytes"]), "samples") }),
    checksum,
  ]);
  const frameField = v.variant("type", [
    constant,
    skip,
    field("counter", long),
    field("grid", { ...short, first: v.optional(v.picklist(["cols", "rows"]), "cols") }),
    length,
    checksum,
  ]);
  const recordField = v.variant("type", [
    constant,
    skip,
    field("counter", { ...long, per: v.optional(v.picklist(["record", "image"]), "record") }),
    field("index", { ...numbered, step: v.optional(integer(-65_535, 65_535), 1) }),
    length,
    checksum,
  ]);
  const record = v.strictObject({
    header: v.optional(list(recordField, 32), []),
    samples: v.optional(v.union([v.literal("line"), integer(0, 65_536)]), "line"),
    trailer: v.optional(list(recordField, 32), []),
    repeat: v.optional(v.union([v.literal("all"), integer(1, 4096)]), 1),
  });
  const other = v.strictObject({
    header: list(v.variant("type", [constant, skip, length]), 32),
    size: v.exactOptional(integer(0, 65_535)),
  });
  return v.strictObject({
    boundary: v.picklist(["anywhere", "packet", "whole", "records"]),
    packetSize: v.exactOptional(integer(1, 65_535)),
    packetPrefix: v.optional(list(packetField, 16), []),
    packetSuffix: v.exactOptional(list(packetField, 16)),
    packetEnd: v.exactOptional(hex(16)),
    header: v.optional(list(frameField, 32), []),
    records: v.exactOptional(list(record, 256)),
    trailer: v.optional(list(frameField, 32), []),
    others: v.exactOptional(list(other, 32)),
    gap: v.exactOptional(integer(1, 4096)),
  });
}

function samplesSchema() {
  const { numbered, skip } = fieldParts();
  const delimiter = (min: number) => v.pipe(text(min, 8), v.regex(/^[^0-9]*$/, "must hold no digit"));
  const pointField = v.variant("type", [
    field("value", {}),
    skip,
    v.strictObject({ type: v.picklist(["row", "col", "index"]), ...numbered }),
  ]);
  return v.variant("type", [
    v.strictObject({
      type: v.picklist(["u8", "u16le", "u16be", "u12le", "u12be", "i8", "i16le", "i16be"]),
      max: v.exactOptional(integer(1, 65_535)),
      zeroRuns: v.exactOptional(v.boolean()),
      points: v.exactOptional(list(pointField, 8)),
      skipPoints: v.exactOptional(integer(0, 64)),
    }),
    field("text", {
      separator: v.optional(delimiter(0), ","),
      lineEnd: v.optional(delimiter(1), "\n"),
      prefix: v.optional(text(0, 64), ""),
      trailingSeparator: flag(),
      skipLeading: v.exactOptional(integer(0, 64)),
      skipTrailing: v.exactOptional(integer(0, 64)),
      max: v.exactOptional(integer(1, 0xffff_ffff)),
      signed: v.exactOptional(v.boolean()),
      width: v.exactOptional(integer(1, 16)),
      padding: v.exactOptional(v.picklist(["before", "after", "zeros"])),
      rows: v.exactOptional(
        v.strictObject({
          values: v.exactOptional(integer(1, 65_536)),
          start: v.exactOptional(text(0, 200)),
          end: v.exactOptional(text(1, 200)),
          first: v.exactOptional(integer(0, 65_535)),
        }),
      ),
    }),
  ]);
}

function valuesSchema() {
  return v.strictObject({
    invert: flag(),
    multiply: v.optional(integer(1, 65_536), 1),
    offset: v.optional(integer(-(2 ** 32), 2 ** 32), 0),
    divide: v.optional(integer(1, 65_536), 1),
  });
}

function wiringSchema() {
  const range = v.pipe(
    v.string(),
    v.regex(/^\d{1,5}-\d{1,5}(\/[1-9]\d{0,4})?$/, 'must be a range such as "14-0" or "0-14/2"'),
  );
  const entries = v.exactOptional(list(v.union([integer(0, 65_535), range, v.null()]), 65_536));
  return v.strictObject({
    sent: v.exactOptional(gridSchema()),
    rows: entries,
    cols: entries,
    cells: entries,
  });
}

function field<const Type extends string, Entries extends v.ObjectEntries>(type: Type, entries: Entries) {
  return v.strictObject({ type: v.literal(type), ...entries });
}

function flag() {
  return v.optional(v.boolean(), false);
}

function integer(min: number, max: number) {
  const message = `must be a whole number from ${min} to ${max}`;
  return v.pipe(v.number(), v.integer(message), v.minValue(min, message), v.maxValue(max, message));
}

function text(min: number, max: number) {
  const message = `must have ${min} to ${max} characters`;
  return v.pipe(v.string(), v.minLength(min, message), v.maxLength(max, message));
}

function hex(maxBytes: number) {
  const pattern = new RegExp(`^([0-9a-fA-F]{2}){1,${maxBytes}}$`);
  return v.pipe(v.string(), v.regex(pattern, `must be 1 to ${maxBytes} pairs of hex digits`));
}

function list<Item extends v.GenericSchema>(item: Item, max: number) {
  return v.pipe(v.array(item), v.maxLength(max, `must have at most ${max} entries`));
}
