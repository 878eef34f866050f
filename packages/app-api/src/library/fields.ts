import * as v from "valibot";
import { CommandError } from "../commands.ts";
import { LIMITS } from "./limits.ts";
import type { FittingFields, RiderFields } from "./records.ts";
import type { Filing, Page, RecordingQuery } from "./store.ts";

export type Schema<T> = v.GenericSchema<unknown, T>;

const text = (max: number, allowed: RegExp): Schema<string> =>
  v.pipe(
    v.string("must be text"),
    v.maxLength(max, `must have at most ${max} characters`),
    v.regex(allowed, "must have no control characters"),
  );

export const numberIn = (min: number, max: number): Schema<number> => {
  const message = `must be a number from ${min} to ${max}`;
  return v.pipe(v.number(message), v.minValue(min, message), v.maxValue(max, message));
};

export const wholeIn = (min: number, max: number = Number.MAX_SAFE_INTEGER): Schema<number> => {
  const range = max === Number.MAX_SAFE_INTEGER ? `from ${min}` : `from ${min} to ${max}`;
  const message = `must be a whole number ${range}`;
  return v.pipe(v.number(message), v.integer(message), v.minValue(min, message), v.maxValue(max, message));
};

export const line: Schema<string> = text(LIMITS.nameCharacters, /^[^\p{Cc}\p{Cs}]*$/u);
const notes = text(LIMITS.noteCharacters, /^(?:[^\p{Cc}\p{Cs}]|[\t\r\n])*$/u);

const page = {
  limit: v.optional(wholeIn(0, LIMITS.pageSize), LIMITS.defaultPageSize),
  offset: v.optional(wholeIn(0), 0),
};

export const riderFields: Schema<RiderFields> = v.strictObject({
  name: v.pipe(line, v.trim(), v.nonEmpty("must not be empty")),
  notes: v.optional(notes, ""),
});

export const fittingFields: Schema<FittingFields> = v.strictObject({
  saddle: v.optional(line, ""),
  height_mm: v.nullish(numberIn(0, 2000), null),
  tilt_deg: v.nullish(numberIn(-90, 90), null),
  sit_bone_distance_mm: v.nullish(numberIn(0, 1000), null),
  notes: v.optional(notes, ""),
});

export const filingFields: Schema<Filing> = v.strictObject({
  label: line,
  fitting_id: v.nullable(wholeIn(1)),
});

export const riderQuery: Schema<Page & { search: string }> = v.strictObject({
  ...page,
  search: v.optional(line, ""),
});

export const recordingQuery: Schema<RecordingQuery> = v.strictObject({
  ...page,
  rider_id: v.optional(wholeIn(1)),
  fitting_id: v.nullish(wholeIn(1)),
});

/** Validates the input. Throws `Invalid <what>`, with the first problem as the detail. */
export function checked<T>(what: string, schema: Schema<T>, input: unknown): T {
  const result = v.safeParse(schema, input, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const key = v.getDotPath(issue)?.slice(0, LIMITS.nameCharacters);
  const isAboutKey = issue.path?.at(-1)?.origin === "key";
  const keyFault = issue.expected === "never" ? "is not a known key" : "is missing";
  const fault = isAboutKey ? keyFault : issue.message.slice(0, LIMITS.nameCharacters);
  throw new CommandError(`Invalid ${what}`, `${key ?? `The ${what}`} ${fault}.`);
}

/** Parses one JSON object. An empty string counts as `{}`. */
export function jsonObject(json: string): object {
  try {
    const value: unknown = JSON.parse(json || "{}");
    if (typeof value === "object" && value !== null && !Array.isArray(value)) return value;
  } catch {
    // Invalid JSON gets the same error, below, as JSON that is not an object.
  }
  throw new CommandError("Invalid JSON", 'Expected one JSON object, such as {"notes":"…"}.');
}

/**
 * Parses a plain decimal number, or returns NaN. `Number` would also accept an empty string, `0x10` and
 * `1e3`.
 */
export function decimal(word: string): number {
  return /^(\d+(\.\d*)?|\.\d+)$/.test(word) ? Number(word) : Number.NaN;
}

export function idFrom(word: string): number {
  return checked("id", wholeIn(1), decimal(word));
}

/** The first word, and the rest. */
export function splitWord(rest: string): [string, string] {
  const [word = ""] = rest.split(/\s/, 1);
  return [word, rest.slice(word.length).trim()];
}
