import { commonest, pairs, share, spread } from "../statistics.ts";
import type { TextSamples } from "./cut.ts";

/** Even padded text is at least one seventh digits. A few bytes may be damaged, and so not ASCII. */
const MIN_DIGITS = 0.1;
const MAX_BINARY = 0.01;
/** Numbers count as padded if this share of them lines up in columns. */
const ALIGNED = 0.8;
/** The separator and the padding are found from a sample of this size. */
const NUMBERS_STUDIED = 4000;
/** The character that replaces any byte outside ASCII. */
export const NOT_TEXT = "\x7f";
const NUMBER = /-?\d+(?:\.\d+)?/g;

interface Digits {
  readonly digits: string;
  readonly start: number;
  readonly end: number;
}

type Step = readonly [Digits, Digits];

export interface Token {
  /** NaN for a number that is not whole. */
  readonly value: number;
  /** The text before it, without the padding. */
  readonly gap: string;
}

export interface Tokens {
  readonly tokens: readonly Token[];
  /** The text after the last number. */
  readonly tail: string;
  readonly separator: string;
  /** The keys of a profile that describe the padding, where a decoder needs them. */
  readonly padding: Partial<Pick<TextSamples, "width" | "padding" | "separator">>;
}

/** The bytes as text, one character per byte, or undefined unless they are ASCII with many digits. */
export function asText(bytes: Uint8Array): string | undefined {
  let digits = 0;
  let binary = 0;
  for (const byte of bytes) {
    if (byte >= 0x30 && byte <= 0x39) digits++;
    else if (byte > 0x7e || (byte < 0x20 && byte !== 0x09 && byte !== 0x0a && byte !== 0x0d)) binary++;
  }
  if (digits < MIN_DIGITS * bytes.length || binary > MAX_BINARY * bytes.length) return undefined;
  return new TextDecoder().decode(bytes.map((byte) => Math.min(byte, NOT_TEXT.charCodeAt(0))));
}

export function tokenize(text: string): Tokens {
  const numbers = [...text.matchAll(NUMBER)].map(({ 0: digits, index }) => ({
    digits,
    start: index,
    end: index + digits.length,
  }));
  const between = ([a, b]: Step): string => text.slice(a.end, b.start);
  const unpadded = (step: Step): string => between(step).replaceAll(" ", "") || " ";
  const steps = pairs(numbers);
  const bare = commonest(spread(steps, NUMBERS_STUDIED).map(unpadded)) ?? ",";
  const neighbours = spread(steps, NUMBERS_STUDIED).filter((step) => unpadded(step) === bare);
  const commonShare = <T>(of: (step: Step) => T): [T | undefined, number] => {
    const usual = commonest(neighbours.map(of));
    return [usual, share(neighbours, (step) => of(step) === usual)];
  };
  // If numbers are padded, their starts or ends are evenly spaced more often than the text between them is
  // the same.
  const [, unvaried] = commonShare(between);
  const [[right, alignedRight], [left, alignedLeft]] = [
    commonShare(([a, b]) => b.end - a.end),
    commonShare(([a, b]) => b.start - a.start),
  ];
  const isPadded = Math.max(alignedRight, alignedLeft) > Math.max(ALIGNED, (1 + unvaried) / 2);
  const rightPitch = isPadded && alignedRight >= alignedLeft ? right : undefined;
  const leftPitch = isPadded && !rightPitch ? left : undefined;
  const width = leftPitch && leftPitch - bare.length;

  const tokens: Token[] = [];
  let at = 0;
  let fullFields = 0;
  for (const { digits, start, end } of numbers) {
    const gap = text.slice(at, start).replace(/ +$/, "");
    if (/[\r\n]$/.test(gap) && end - at - gap.length === rightPitch) fullFields++;
    // A number that fills its field touches the one before it.
    const parts =
      rightPitch && bare === " " && digits.length > rightPitch ? fieldsOf(digits, rightPitch) : [digits];
    for (const [i, part] of parts.entries()) {
      tokens.push({ value: part.includes(".") ? Number.NaN : Number(part), gap: (i === 0 && gap) || " " });
    }
    at = end;
    while (width && at < start + width && text[at] === " ") at++;
  }
  const lines = tokens.filter(({ gap }) => /[\r\n]$/.test(gap)).length;
  const unseparated = rightPitch && bare === " " && fullFields > ALIGNED * lines;
  const padding = width
    ? ({ width, padding: "after" } as const)
    : unseparated
      ? { width: rightPitch, separator: "" }
      : {};
  return { tokens, tail: text.slice(at), separator: commonest(tokens.map(({ gap }) => gap)) ?? ",", padding };
}

function fieldsOf(digits: string, width: number): string[] {
  return digits.length <= width
    ? [digits]
    : [...fieldsOf(digits.slice(0, -width), width), digits.slice(-width)];
}
