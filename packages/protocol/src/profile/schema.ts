import * as v from "valibot";
import { CHECKSUM_KINDS } from "../codec/checksum.ts";
import type { MatProfile } from "./profile.ts";

/** The shape of a profile. `profile.schema.json` is generated from it. */
export function profileSchema(): v.GenericSchema<unknown, MatProfile> {
  const positive = v.pipe(v.number(), v.gtValue(0, "must be above 0"), v.maxValue(1e9, "is too large"));
  return v.strictObject({
    $schema: v.exactOptional(text(0, 2000)),
    format: v.literal("sattel-profile"),
    version: v.literal(1),
    name: text(1, 200),
    notes: v.exactOptional(list(text(0, 2000), 100)),
    device: deviceSchema(),
    grid: v.strictObject({ cols: integer(1, 65_535), rows: integer(1, 65_535) }),
    framing: framingSchema(),
    samples: samplesSchema(),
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
  return v.strictObject({
    name: text(1, 248),
    service: v.exactOptional(uuid),
    characteristic: v.exactOptional(uuid),
    pair: flag(),
    start: v.optional(list(write, 64), []),
    stop: v.optional(list(write, 64), []),
  });
}

function framingSchema() {
  const order = v.optional(v.picklist(["le", "be"]), "le");
  const short = { size: v.picklist([1, 2]), order };
  const long = { size: v.picklist([1, 2, 4]), order };
  const constant = field("constant", { hex: hex(64) });
  const skip = field("skip", { size: integer(1, 1024) });
  const packetField = v.variant("type", [
    constant,
    skip,
    field("counter", short),
    field("index", { ...short, first: v.optional(integer(0, 65_535), 0) }),
  ]);
  const counts = v.optional(v.picklist(["sample-bytes", "samples", "frame", "rest"]), "sample-bytes");
  const frameField = v.variant("type", [
    constant,
    skip,
    field("counter", long),
    field("grid", { ...short, first: v.optional(v.picklist(["cols", "rows"]), "cols") }),
    field("length", { ...long, counts }),
    field("checksum", { kind: v.picklist(CHECKSUM_KINDS), order, from: v.optional(integer(0, 200_000), 0) }),
  ]);
  return v.strictObject({
    boundary: v.picklist(["anywhere", "packet", "whole"]),
    packetSize: v.exactOptional(integer(1, 65_535)),
    packetPrefix: v.optional(list(packetField, 16), []),
    header: v.optional(list(frameField, 32), []),
    trailer: v.optional(list(frameField, 32), []),
  });
}

function samplesSchema() {
  const delimiter = v.pipe(text(1, 8), v.regex(/^[^0-9]*$/, "must hold no digit"));
  return v.variant("type", [
    v.strictObject({ type: v.picklist(["u8", "u16le", "u16be", "u12le", "u12be"]) }),
    field("text", {
      separator: v.optional(delimiter, ","),
      lineEnd: v.optional(delimiter, "\n"),
      prefix: v.optional(text(0, 64), ""),
      trailingSeparator: flag(),
      skipLeading: v.exactOptional(integer(0, 64)),
      skipTrailing: v.exactOptional(integer(0, 64)),
    }),
  ]);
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
