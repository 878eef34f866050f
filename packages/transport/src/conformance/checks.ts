import { BluetoothError, type BluetoothErrorCode, explain } from "../errors.ts";

function show(value: unknown): string {
  return JSON.stringify(value, (_, part) => (part instanceof Uint8Array ? [...part] : part)) ?? "undefined";
}

export function same(what: string, actual: unknown, expected: unknown): void {
  if (show(actual) !== show(expected))
    throw new Error(`Expected ${what} to be ${show(expected)}, not ${show(actual)}`);
}

/** Watches `operation` from now on, so that it may be awaited later without an unhandled rejection. */
export function rejection(
  operation: Promise<unknown>,
  ...codes: BluetoothErrorCode[]
): Promise<BluetoothError> {
  const expected = `Expected the error ${codes.join(" or ")}`;
  const checked = operation.then(
    () => Promise.reject(new Error(`${expected}, but the operation succeeded`)),
    (error: unknown) => {
      if (error instanceof BluetoothError && codes.includes(error.code) && error.advice) return error;
      const code = error instanceof BluetoothError ? error.code : "a foreign error";
      throw new Error(`${expected}, not ${code}: ${explain(error)}`, { cause: error });
    },
  );
  checked.catch(() => {});
  return checked;
}

/** Packets that carry their own position in the stream. */
export function numbered(count: number, first = 0): Uint8Array[] {
  return Array.from({ length: count }, (_, index) => new Uint8Array(20).fill(first + index));
}

export function joined(values: readonly Uint8Array[]): number[] {
  return values.flatMap((value) => [...value]);
}

/** An object's entries by key, for comparing where their order means nothing. */
export function sorted(object: object = {}): [string, unknown][] {
  return Object.entries(object)
    .filter(([, value]) => value !== undefined)
    .sort(([one], [other]) => (one < other ? -1 : 1));
}
