import { fromCliForm } from "./cli-form.ts";
import type { MeterModel } from "./model.ts";
import type1 from "./models/type-1.json" with { type: "json" };
import type2 from "./models/type-2.json" with { type: "json" };
import type3 from "./models/type-3.json" with { type: "json" };
import type4 from "./models/type-4.json" with { type: "json" };
import { fromOwnForm } from "./own-form.ts";
import { badModel } from "./schema.ts";

/** The first gives the key and the header that all share. */
export const SHIPPED_MODELS: readonly [MeterModel, ...MeterModel[]] = [
  fromOwnForm(type1),
  fromOwnForm(type2),
  fromOwnForm(type3),
  fromOwnForm(type4),
];

/** Takes a model file's text or parsed JSON, in Sattel's form or that of `bt-multimeter-cli`. */
export function parseMeterModel(json: unknown): MeterModel {
  const file = typeof json === "string" ? parseJson(json) : json;
  if (typeof file !== "object" || file === null || Array.isArray(file))
    throw badModel("it must be a JSON object");
  if ("format" in file) return fromOwnForm(file);
  if ("icon_regions" in file || "icon_tables" in file) {
    throw badModel("icon tables for each mode are not supported; give regions and one icon_table");
  }
  const isCliForm = ["xorkey", "regions", "icon_table", "decoder"].some((key) => key in file);
  return isCliForm ? withKnownHeader(fromCliForm(file)) : fromOwnForm(file);
}

/** A meter with the family's key has its header too, which keeps other devices' packets out. */
function withKnownHeader(model: MeterModel): MeterModel {
  const [{ header, xorKey }] = SHIPPED_MODELS;
  return header.every((_, at) => model.xorKey[at] === xorKey[at]) ? { ...model, header } : model;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch (error) {
    throw badModel(`it is not JSON (${(error as Error).message})`);
  }
}
