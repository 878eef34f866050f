import * as v from "valibot";
import { type Bit, byteOf, displayBits, type Icon, MAX_FRAME, type MeterModel } from "./model.ts";
import { badModel, checked, digitTable, hexBytes, label, namedLists, uuid, wholeUpTo } from "./schema.ts";

const bits = v.pipe(
  v.string(),
  v.regex(
    /^\d{1,3}:(?!00)[0-9a-f]{2}( \d{1,3}:(?!00)[0-9a-f]{2})*$/i,
    'must be byte:mask pairs, such as "8:40 9:20"',
  ),
  v.transform((text) => text.split(" ").flatMap(bitsOf)),
);

const digit = v.strictObject({
  point: v.optional(bits),
  segments: v.pipe(bits, v.length(7, "must name 7 bits")),
});

const modelFile = v.strictObject({
  format: v.literal("sattel-meter-model"),
  version: v.literal(1),
  name: label,
  characteristic: v.optional(uuid),
  xor_key: hexBytes,
  header: v.optional(hexBytes),
  type: v.optional(wholeUpTo(255)),
  length: wholeUpTo(MAX_FRAME),
  display: v.strictObject({
    minus: v.optional(bits),
    leading_one: v.optional(bits),
    digits: v.pipe(
      v.array(digit),
      v.minLength(1, "must not be empty"),
      v.maxLength(12, "must be at most 12"),
    ),
  }),
  digit_table: digitTable,
  icons: v.record(label, bits),
  prefixes: v.optional(v.record(label, label), {}),
  units: v.record(label, label),
  modes: v.optional(namedLists, {}),
  display_modes: v.optional(namedLists, {}),
});

export function fromOwnForm(json: unknown): MeterModel {
  const file = checked(modelFile, json);
  const named = [
    ...Object.keys(file.prefixes),
    ...Object.keys(file.units),
    ...Object.values(file.modes).flat(),
  ];
  const stray = named.find((name) => !Object.hasOwn(file.icons, name));
  if (stray !== undefined) throw badModel(`${JSON.stringify(stray)} is used, but is not among the icons`);

  const model: MeterModel = {
    name: file.name,
    characteristic: file.characteristic,
    xorKey: file.xor_key,
    header: file.header ?? new Uint8Array(),
    type: file.type,
    length: file.length,
    minus: file.display.minus ?? [],
    leadingOne: file.display.leading_one ?? [],
    digits: file.display.digits.map(({ point = [], segments }) => ({ point, segments })),
    glyphs: file.digit_table,
    icons: Object.entries(file.icons).map(([name, bits]) => ({ name, bits, ...meaning(name, file) })),
    modes: Object.entries(file.modes),
    displayModes: Object.entries(file.display_modes),
  };
  const outside = [...displayBits(model), ...model.icons.flatMap((icon) => icon.bits)]
    .map(byteOf)
    .find((byte) => byte >= file.length);
  if (outside !== undefined) throw badModel(`byte ${outside} lies outside a frame of length ${file.length}`);
  return model;
}

function meaning(
  name: string,
  { prefixes, units }: Record<"prefixes" | "units", Record<string, string>>,
): Pick<Icon, "role" | "text"> {
  if (Object.hasOwn(prefixes, name)) return { role: "prefix", text: prefixes[name] ?? "" };
  if (Object.hasOwn(units, name)) return { role: "unit", text: units[name] ?? "" };
  return { role: "flag", text: name };
}

/** Lowest first. */
function bitsOf(pair: string): Bit[] {
  const [byte = "", mask = ""] = pair.split(":");
  return [0, 1, 2, 3, 4, 5, 6, 7]
    .filter((bit) => (Number.parseInt(mask, 16) >> bit) & 1)
    .map((bit) => Number(byte) * 8 + bit);
}
