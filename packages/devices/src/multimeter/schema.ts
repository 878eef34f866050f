import { canonicalUuid } from "@sattel/transport";
import * as v from "valibot";
import { DeviceError } from "../errors.ts";

/** Labels are printed in terminals and spreadsheets, so they must be short and free of control characters. */
export const label: v.GenericSchema<string> = v.pipe(
  v.string(),
  v.regex(/^\P{Cc}{0,80}$/u, "must be at most 80 printable characters"),
);

export const hexBytes: v.GenericSchema<string, Uint8Array> = v.pipe(
  v.string(),
  v.transform((text) => text.replace(/\s/g, "")),
  v.regex(/^([0-9a-f]{2})+$/i, "must be pairs of hexadecimal digits"),
  v.transform((text) => Uint8Array.from(text.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16))),
);

export const uuid: v.GenericSchema<string> = v.pipe(
  v.string(),
  v.rawTransform(({ dataset, addIssue, NEVER }) => {
    try {
      return canonicalUuid(dataset.value);
    } catch {
      addIssue({ message: "must be a UUID" });
      return NEVER;
    }
  }),
);

export const digitTable: v.GenericSchema<Record<string, string | number>, Map<string, string>> = v.pipe(
  v.record(
    v.pipe(v.string(), v.regex(/^[01]{7}$/, "must be a key of 7 bits, such as 1111101")),
    v.pipe(
      v.union([v.string(), v.number()]),
      v.transform(String),
      v.regex(/^\P{Cc}$/u, "must be one character"),
    ),
  ),
  v.minEntries(1, "must not be empty"),
  v.transform((table) => new Map(Object.entries(table))),
);

export const namedLists: v.GenericSchema<Record<string, string[]>> = v.record(label, v.array(label));

export function wholeUpTo(most: number): v.GenericSchema<number> {
  const rule = `must be a whole number from 0 to ${most}`;
  return v.pipe(v.number(rule), v.integer(rule), v.minValue(0, rule), v.maxValue(most, rule));
}

export function badModel(why: string): DeviceError {
  return new DeviceError("invalid", `Bad meter model: ${why.replace(/\p{Cc}+/gu, " ").slice(0, 200)}`);
}

export function checked<T>(schema: v.GenericSchema<unknown, T>, file: unknown): T {
  const result = v.safeParse(schema, file, { abortEarly: true, message: inWords });
  if (result.success) return result.output;
  const [issue] = result.issues;
  throw badModel(`${v.getDotPath(issue) ?? "the file"} ${issue.message}`);
}

function inWords({ expected, received }: v.BaseIssue<unknown>): string {
  if (received === "undefined") return "is missing";
  return expected === "never" ? "is not a known key" : `must be ${expected}, not ${received}`;
}
