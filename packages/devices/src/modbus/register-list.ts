import * as v from "valibot";
import { DeviceError } from "../errors.ts";
import type { Block, RegisterField, RegisterMap } from "./register-map.ts";

const MAX_IN_ONE_READ = 125;

/** Keys that stand beside a reading's values when it is printed or published. */
const OUTPUT_KEYS = ["time", "device", "driver", "simulated", "units", "partial", "raw"];

const whole = (least: number, most: number) =>
  v.pipe(v.number(), v.integer(), v.minValue(least), v.maxValue(most));
const label = v.pipe(v.string(), v.regex(/^\P{C}{1,64}$/u, "Expected 1 to 64 printable characters"));
const labels = v.record(v.pipe(v.string(), v.regex(/^(0|[1-9]\d*)$/, "Expected a decimal number")), label);
const table = v.picklist(["holding", "input", "coil", "discrete"]);
const registerText = v.pipe(
  v.string(),
  v.regex(/^(\d+|0x[\da-f]+)$/i, 'Expected a number such as 256 or "0x0100"'),
  v.transform(Number),
);

const entrySchema = v.strictObject({
  name: v.optional(
    v.pipe(v.string(), v.regex(/^[a-z]\w{0,63}$/i, "Expected a name such as battery_voltage")),
  ),
  register: v.pipe(v.union([v.number(), registerText]), whole(0, 0xffff)),
  table: v.optional(table),
  words: v.optional(whole(1, MAX_IN_ONE_READ)),
  count: v.optional(whole(1, MAX_IN_ONE_READ)),
  type: v.optional(v.picklist(["number", "boolean", "text", "float"])),
  lowWordFirst: v.optional(v.boolean()),
  byte: v.optional(v.picklist(["high", "low"])),
  bits: v.optional(v.strictTuple([whole(0, 31), whole(0, 31)])),
  signed: v.optional(v.union([v.boolean(), v.literal("sign-magnitude")])),
  scale: v.optional(v.pipe(v.number(), v.finite(), v.notValue(0))),
  unit: v.optional(label),
  deviceClass: v.nullish(v.pipe(v.string(), v.regex(/^[a-z]\w{0,63}$/, "Expected a class such as power"))),
  stateClass: v.nullish(v.picklist(["measurement", "total", "total_increasing"])),
  names: v.optional(labels),
  flags: v.optional(labels),
  optional: v.optional(v.boolean()),
});

const listSchema = v.strictObject({
  version: v.optional(v.literal(1)),
  table: v.optional(table, "holding"),
  lowWordFirst: v.optional(v.boolean()),
  registers: v.pipe(v.array(entrySchema), v.minLength(1), v.maxLength(1024)),
});

/** Turns a user's register list, as JSON text or already parsed, into a map. */
export function parseRegisterList(json: unknown): RegisterMap {
  const data = typeof json === "string" ? parseJson(json) : json;
  const result = v.safeParse(listSchema, Array.isArray(data) ? { registers: data } : data);
  if (!result.success)
    throw invalid(v.getDotPath(result.issues[0]) ?? "the top level", result.issues[0].message);
  const { table: home, lowWordFirst, registers } = result.output;
  const fields: Record<string, RegisterField> = {};
  const blocks: Block[] = [];
  for (const [index, { name, optional = false, ...field }] of registers.entries()) {
    const { table = home, register: start, words = field.type === "float" ? 2 : 1 } = field;
    const key = name ?? `${table}_${start}`;
    if (OUTPUT_KEYS.includes(key)) {
      const why = `The name "${key}" would replace that field of the output. Choose another, such as ${key}_value`;
      throw invalid(`registers.${index}`, why);
    }
    const count = words * (field.count ?? 1);
    const fault = Object.hasOwn(fields, key)
      ? `${key} is listed twice`
      : faultOf({ ...field, table }, words, count);
    if (fault) throw invalid(`registers.${index}`, fault);
    fields[key] = field;
    blocks.push({ table, start, count, optional });
  }
  return { table: home, lowWordFirst, blocks: merged(blocks), fields };
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch (cause) {
    throw new DeviceError("invalid", `The register list is not JSON: ${(cause as Error).message}`, { cause });
  }
}

function invalid(where: string, why: string): DeviceError {
  return new DeviceError("invalid", `The register list is wrong at ${where}: ${why}`);
}

function faultOf(field: RegisterField, words: number, span: number): string | undefined {
  const { register, table, type = "number", byte, bits, count, names, flags } = field;
  if (span > MAX_IN_ONE_READ) return `One entry spans at most ${MAX_IN_ONE_READ} registers`;
  if (register + span > 0x10000) return "It runs past register 65535";
  if ((table === "coil" || table === "discrete") && (words > 1 || byte || bits))
    return "A coil or discrete input is one bit, so it takes no words, byte or bits";
  if (type === "float" && (words !== 2 || byte || bits)) return "A float takes 2 whole words";
  if (type !== "text" && words > 2) return "A number takes 1 or 2 words. For several numbers, give count";
  if (byte && words > 1) return "A byte is part of one word";
  if (bits && (bits[0] > bits[1] || bits[1] >= (byte ? 8 : words * 16))) {
    return "bits must be the lowest and the highest, within the value's width";
  }
  if (count && (names || flags || type === "text" || type === "boolean"))
    return "count works only for plain numbers";
  return undefined;
}

/** Joins neighbours only, because one missing register fails a whole read. */
function merged(blocks: readonly Block[]): Block[] {
  const reads: Block[] = [];
  for (const block of blocks.toSorted((a, b) => a.start - b.start)) {
    const index = reads.findLastIndex(({ table, optional }) => table === block.table && !optional);
    const last = reads[index];
    const count = last ? Math.max(last.count, block.start + block.count - last.start) : 0;
    const joins =
      last && !block.optional && block.start <= last.start + last.count && count <= MAX_IN_ONE_READ;
    if (joins) reads[index] = { ...last, count };
    else reads.push(block);
  }
  return reads;
}
