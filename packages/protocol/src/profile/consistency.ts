import { fieldsSize, integerRange } from "../codec/fields.ts";
import { FrameLayout } from "../codec/frame-layout.ts";
import type { MatProfile, TextSamples } from "./profile.ts";
import { ProfileError } from "./profile-error.ts";

const MAX_SENSORS = 65_536;

/** The rules that span several keys, which a JSON Schema does not express. */
export function checkConsistency(profile: MatProfile): void {
  const { grid, framing, samples } = profile;
  if (grid.cols * grid.rows > MAX_SENSORS) {
    throw new ProfileError("grid", `must have at most ${MAX_SENSORS} sensors`);
  }
  checkSingles("framing.packetPrefix", framing.packetPrefix, ["counter", "index"]);
  checkSingles("framing", [...framing.header, ...framing.trailer], ["counter", "checksum"]);
  checkPackets(profile);
  if (samples.type === "text") checkText(profile, samples);
  else checkBinary(profile, new FrameLayout(profile, samples.type));
}

function checkSingles(key: string, fields: readonly { type: string }[], types: readonly string[]): void {
  for (const type of types) {
    if (fields.filter((field) => field.type === type).length > 1) {
      throw new ProfileError(key, `has more than one ${type}`);
    }
  }
}

function checkPackets({ framing }: MatProfile): void {
  if (framing.packetSize !== undefined && framing.packetSize <= fieldsSize(framing.packetPrefix)) {
    throw new ProfileError("framing.packetSize", "leaves no room after the packet prefix");
  }
  for (const [i, field] of framing.packetPrefix.entries()) {
    if (field.type !== "index") continue;
    if (framing.boundary === "anywhere") {
      throw new ProfileError("framing.boundary", 'cannot be "anywhere" when packets carry an index');
    }
    if (field.first >= integerRange(field)) {
      throw new ProfileError(`framing.packetPrefix[${i}].first`, "does not fit into the field");
    }
  }
}

function checkText({ framing }: MatProfile, { separator, lineEnd, prefix }: TextSamples): void {
  for (const part of ["header", "trailer"] as const) {
    if (framing[part].length > 0) throw new ProfileError(`framing.${part}`, "must be empty for text samples");
  }
  if (`${separator}${prefix}`.includes(lineEnd.slice(-1))) {
    throw new ProfileError("samples.lineEnd", "must end in a character that separator and prefix lack");
  }
  if (prefix !== "" && [...prefix].every((char) => `0123456789 ${separator}`.includes(char))) {
    throw new ProfileError("samples.prefix", "needs a character that cannot occur among the values");
  }
}

function checkBinary({ framing }: MatProfile, layout: FrameLayout): void {
  if (framing.boundary === "anywhere" && !layout.marked) {
    throw new ProfileError("framing", 'needs a constant, length or grid field to find images "anywhere"');
  }
  const needed = fieldsSize(framing.packetPrefix) + layout.size;
  if (framing.boundary === "whole" && needed > (framing.packetSize ?? needed)) {
    throw new ProfileError("framing.packetSize", `is less than the ${needed} bytes of a whole image`);
  }
}
