import * as v from "valibot";
import { type Bit, type Icon, MAX_FRAME, type MeterModel } from "./model.ts";
import { badModel, checked, digitTable, hexBytes, label, namedLists, uuid, wholeUpTo } from "./schema.ts";

const BITS_PER_DIGIT = 8;
const PREFIX = /^[pnuµμmkKMG]$/;
/** The flags that the shipped models give for the same icons. */
const FLAGS = new Map([
  ["AC", "ac"],
  ["DC", "dc"],
  ["battery", "low_battery"],
  ["bt", "bluetooth"],
  ["buz", "continuity"],
  ["lightning", "high_voltage"],
]);

const ranges = v.pipe(
  v.array(wholeUpTo(MAX_FRAME * 8)),
  v.check(
    (ends) =>
      [2, 4].includes(ends.length) && ends.every((end, at) => at % 2 === 0 || end >= (ends[at - 1] ?? 0)),
    "must be one or two pairs of start and end",
  ),
  v.transform(([start = 0, end = 0, nextStart = 0, nextEnd = 0]) => [
    ...span(start, end),
    ...span(nextStart, nextEnd),
  ]),
);

const modelFile = v.object({
  decoder: v.optional(v.literal("ZT5BDecoder")),
  name: v.optional(label),
  model: v.optional(label),
  char_uuid: v.optional(uuid),
  xorkey: hexBytes,
  regions: v.object({ segment: ranges, icon: ranges }),
  icon_table: v.array(label),
  digit_table: digitTable,
  units: v.optional(v.record(label, label), {}),
  mode_label_map: v.optional(namedLists, {}),
});

/** The form of github.com/meijerwynand/bt-multimeter-cli. It names no header, type or length. */
export function fromCliForm(json: unknown): MeterModel {
  const file = checked(modelFile, json);
  const { segment, icon } = file.regions;
  if (segment.length === 0 || segment.length % BITS_PER_DIGIT !== 0) {
    throw badModel(`regions.segment must span ${BITS_PER_DIGIT} bits for each digit`);
  }
  const units = new Map(Object.entries(file.units));
  const cells = span(0, segment.length / BITS_PER_DIGIT).map((n) =>
    segment.slice(n * BITS_PER_DIGIT, (n + 1) * BITS_PER_DIGIT),
  );
  return {
    name: file.name ?? file.model ?? "own model",
    characteristic: file.char_uuid,
    xorKey: file.xorkey,
    header: new Uint8Array(),
    type: undefined,
    length: undefined,
    minus: segment.slice(0, 1),
    leadingOne: [],
    digits: cells.map((cell, n) => ({ point: n === 0 ? [] : cell.slice(0, 1), segments: cell.slice(1) })),
    glyphs: file.digit_table,
    icons: file.icon_table.map((name, n) => ({
      name,
      bits: icon.slice(n, n + 1),
      ...meaning(name, units.get(name)),
    })),
    modes: Object.entries(file.mode_label_map),
    displayModes: [],
  };
}

/** That program joins all unit texts in table order, as in `Ωk` and `VDC`. Here each gets its place. */
function meaning(name: string, unit = ""): Pick<Icon, "role" | "text"> {
  if (PREFIX.test(unit)) return { role: "prefix", text: unit };
  if (unit !== "" && !FLAGS.has(unit)) return { role: "unit", text: unit };
  const flag = unit || name.replace(/^icon_/, "");
  return { role: "flag", text: FLAGS.get(flag) ?? flag };
}

function span(start: Bit, end: Bit): Bit[] {
  return Array.from({ length: end - start }, (_, offset) => start + offset);
}
