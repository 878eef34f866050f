/** Every key of `T`. Written as an object, so that the compiler notices when `T` gains a key. */
export type KeysOf<T> = Record<keyof T, true>;

/** Words up to this length are too alike to allow two typing errors. */
const SHORT_KEY_LENGTH = 4;

/** Throws a `RangeError` for any key that is not known. */
export function rejectUnknownKeys(what: string, given: object, known: object): void {
  const unknown = unknownKeys(given, known)[0];
  if (unknown !== undefined) throw unknownKey(what, unknown, known);
}

/**
 * Throws a `RangeError` for an unknown key that resembles a known key which is absent. Other keys are allowed,
 * because programs build definitions and options by spreading objects that have further keys.
 */
export function rejectMistypedKeys(what: string, given: object, known: object): void {
  const absent = Object.keys(known).filter((key) => !(key in given));
  for (const key of unknownKeys(given, known)) {
    const meant = absent.find((candidate) => resembles(key.toLowerCase(), candidate.toLowerCase()));
    if (meant) throw unknownKey(what, key, known, ` Did you mean \`${meant}\`?`);
  }
}

function unknownKeys(given: object, known: object): string[] {
  return Object.entries(given)
    .filter(([key, value]) => value !== undefined && !Object.hasOwn(known, key))
    .map(([key]) => key);
}

function unknownKey(what: string, key: string, known: object, hint = ""): RangeError {
  const choices = Object.keys(known).join(", ");
  return new RangeError(`${JSON.stringify(key)} is not ${what}.${hint} The choices are: ${choices}`);
}

/** Whether `key` is `known` without its unit, as `rate` is `rateHz`, or with a typing error or two. */
function resembles(key: string, known: string): boolean {
  if (known.startsWith(key) && known.length - key.length <= 2) return true;
  return isWithinEdits(key, known, Math.min(key.length, known.length) > SHORT_KEY_LENGTH ? 2 : 1);
}

/** An edit inserts, deletes or replaces a letter, or swaps two neighbours (the Damerau-Levenshtein distance). */
function isWithinEdits(a: string, b: string, edits: number): boolean {
  if (edits < 0) return false;
  if (a === "" || b === "") return a.length + b.length <= edits;
  const rest = (fromA: number, fromB: number, cost: number): boolean =>
    isWithinEdits(a.slice(fromA), b.slice(fromB), edits - cost);
  if (a[0] === b[0]) return rest(1, 1, 0);
  const swapped = a[0] === b[1] && a[1] === b[0];
  return rest(1, 1, 1) || rest(1, 0, 1) || rest(0, 1, 1) || (swapped && rest(2, 2, 1));
}
