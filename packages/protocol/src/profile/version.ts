import type { MatProfile } from "./profile.ts";

const NEW_KEYS = {
  "": ["source", "checkedOn", "values", "wiring"],
  "device.": ["poll", "baud"],
  "framing.": ["packetSuffix", "packetEnd", "records", "others", "gap"],
  "samples.": ["max", "zeroRuns", "points", "skipPoints", "signed", "width", "padding", "rows"],
};

/** The first key of the profile that version 1 of the language does not have. */
export function keyBeyondVersion1(profile: MatProfile): string | undefined {
  const { device, framing, samples } = profile;
  const parts = { "": profile, "device.": device, "framing.": framing, "samples.": samples };
  for (const path of ["", "device.", "framing.", "samples."] as const) {
    const key = NEW_KEYS[path].find((name) => name in parts[path]);
    if (key) return path + key;
  }
  if (framing.boundary === "records") return "framing.boundary";
  if (samples.type.startsWith("i")) return "samples.type";
  const field = framing.packetPrefix.findIndex(
    (field) =>
      field.type === "offset" || field.type === "checksum" || (field.type === "counter" && field.size > 2),
  );
  return field < 0 ? undefined : `framing.packetPrefix[${field}]`;
}
