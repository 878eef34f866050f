import * as v from "valibot";
import type { Grid } from "../messages.ts";
import { checkConsistency } from "./consistency.ts";
import type { MatProfile } from "./profile.ts";
import { ProfileError } from "./profile-error.ts";
import { profileSchema } from "./schema.ts";

/** Built at first use, which spares the start of a program that reads no profile. */
let schema: ReturnType<typeof profileSchema> | undefined;

/** A key or a value from the file is cut to this length, so that the message fits on a line. */
const MAX_KEY_CHARACTERS = 100;
const MAX_VALUE_CHARACTERS = 60;

/** Checks parsed JSON and fills in the defaults. Throws a `ProfileError`. */
export function parseProfile(json: unknown): MatProfile {
  if (typeof json !== "object" || json === null || Array.isArray(json)) {
    throw new ProfileError("", "must be a JSON object");
  }
  schema ??= profileSchema();
  const result = v.safeParse(schema, json, { abortEarly: true });
  if (!result.success) throw new ProfileError(keyOf(result.issues[0]), problemOf(result.issues[0]));
  checkConsistency(result.output);
  return result.output;
}

/** The same format for a mat of another size. Throws a `ProfileError` if the format cannot carry it. */
export function withGrid(profile: MatProfile, grid: Grid): MatProfile {
  return parseProfile({ ...profile, grid: { cols: grid.cols, rows: grid.rows } });
}

function keyOf(issue: v.GenericIssue): string {
  const steps = (issue.path ?? []).map(({ key }) => (typeof key === "number" ? `[${key}]` : `.${key}`));
  return steps.join("").slice(1, MAX_KEY_CHARACTERS);
}

function problemOf(issue: v.GenericIssue): string {
  if (issue.kind === "validation") return issue.message;
  if (issue.expected === "never") return "is not a known key";
  if (issue.input === undefined) return "is missing";
  const expected = issue.expected?.replace(/[()]/g, "").replaceAll(" | ", " or ");
  const article = /^[a-z]/i.test(expected ?? "") ? "of type " : "";
  return `must be ${article}${expected}, not ${issue.received.slice(0, MAX_VALUE_CHARACTERS)}`;
}
