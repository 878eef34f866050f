import * as v from "valibot";

export type Schema<T> = v.GenericSchema<unknown, T>;

export function numberFrom(least: number, most: number): Schema<number> {
  const message = `must be a number from ${least} to ${most}`;
  return v.pipe(v.number(message), v.minValue(least, message), v.maxValue(most, message));
}

export function integerFrom(least: number, most: number): Schema<number> {
  const message = `must be a whole number from ${least} to ${most}`;
  return v.pipe(v.number(message), v.integer(message), v.minValue(least, message), v.maxValue(most, message));
}

export function oneOf<const T extends string>(options: readonly T[]): Schema<T> {
  return v.picklist(options, `must be one of ${options.join(", ")}`);
}

/** An object with no other keys. */
export function objectOf<T extends v.ObjectEntries>(
  entries: T,
): Schema<v.InferOutput<v.StrictObjectSchema<T, undefined>>> {
  const known = Object.keys(entries).join(", ");
  return v.pipe(
    v.custom((input) => typeof input === "object" && !!input && !Array.isArray(input), "must be an object"),
    v.strictObject(entries, ({ expected }) =>
      expected === "never" ? `is not a known key (${known})` : "is missing",
    ),
  );
}

export const seedSchema: Schema<number> = integerFrom(0, 2 ** 32 - 1);

/** Throws what `fail` makes of one line that names the key and the cause. */
export function check<T>(schema: Schema<T>, input: unknown, fail: (problem: string) => Error): T {
  const result = v.safeParse(schema, input, { abortEarly: true });
  if (result.success) return result.output;
  const [{ path = [], message }] = result.issues;
  const key = path.map((step) => keyText(step.key)).join("");
  throw fail(`${key.replace(/^\./, "") || "it"} ${message}`);
}

function keyText(key: unknown): string {
  return typeof key === "string" && /^\w+$/.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`;
}

/** Throws a `RangeError` that lists the choices unless `value` is one of them. JavaScript has no compiler to do this. */
export function checkChoice<T extends string>(what: string, value: string, choices: readonly T[]): T {
  return check(oneOf(choices), value, () => {
    return new RangeError(`${JSON.stringify(value)} is not ${what}. The choices are: ${choices.join(", ")}`);
  });
}
