import { commonest, pairs, range, share, tally } from "../statistics.ts";
import { firstOfIndex, MAJORITY } from "./columns.ts";
import { type Cut, isUsable, type Payloads, type TextSamples } from "./cut.ts";
import { asText, NOT_TEXT, type Token, type Tokens, tokenize } from "./text-tokens.ts";

const ANY_NUMBER = "{number}";
const ROW_NUMBER = "{row}";
/** A run of fewer numbers is a label, such as a frame's number and time. */
const MIN_COLUMNS = 3;
/**
 * Several lengths are compared. With small packets most lines lose one or two, so the true length is not the
 * commonest.
 */
const LENGTHS_COMPARED = 8;
/**
 * Text between lines can mark the end of an image only if it occurs at least this often: an image has up to
 * 256 lines.
 */
const MIN_JOINT_SHARE = 1 / 256;
/** The longest `lineEnd` that a profile allows. */
const MAX_LINE_END = 8;
/** A length beyond this multiple of the usual one comes from two lines or images that a loss has joined. */
const MAX_LENGTH_RATIO = 1.5;
/** A greater number of lines per image replaces the commonest if it occurs at least this share as often. */
const MIN_RIVAL_SHARE = 0.25;

/** A run of numbers with only separators between them. */
interface TextLine {
  readonly values: readonly number[];
  /**
   * `joint` is the text between the previous line and this one, with a placeholder for each number in it.
   * `labels` are those numbers.
   */
  readonly joint: string;
  readonly labels: readonly number[];
}

/** How lines are grouped into images. */
interface Grouping {
  readonly lines: number;
  /** The text between two lines of one image, and between two images. */
  readonly within: string;
  readonly between: string;
  readonly isFirst: (line: TextLine) => boolean;
  /** Whether a line can be the `row`th of its image. */
  readonly fits: (line: TextLine, row: number) => boolean;
  readonly firstRow?: number;
  readonly rowColumn?: boolean;
}

/** Finds frames of decimal text, with one or several lines per image. */
export function cutByText(payloads: Payloads): Cut[] {
  const text = asText(payloads.bytes);
  if (!text) return [];
  const tokens = tokenize(text);
  const { lines, rest } = linesOf(tokens);
  return wholeLengths(lines).flatMap((columns) => {
    const grouping = groupingOf(lines.filter(({ values }) => values.length === columns));
    const frames = range(0, lines.length - grouping.lines + 1)
      .map((i) => lines.slice(i, i + grouping.lines))
      .filter((frame) =>
        frame.every((line, row) => line.values.length === columns && grouping.fits(line, row)),
      );
    const whole = frames.filter(([first]) => first && grouping.isFirst(first));
    const data = Float64Array.from(
      whole.flatMap((frame) => frame.flatMap(({ values }) => values.slice(grouping.rowColumn ? 1 : 0))),
    );
    const size = data.length / whole.length;
    const closing = whole.at(-1)?.at(-1) === lines.at(-1) ? rest : "";
    const samples = {
      ...punctuationOf(grouping, tokens.separator, closing),
      ...tokens.padding,
      ...(data.some((value) => value < 0) && { signed: true }),
    };
    const cut: Cut = {
      by: "text",
      payloads,
      data,
      starts: whole.map((_, i) => i * size),
      size,
      text: { samples, columns: size / grouping.lines },
    };
    return isUsable(cut) && !JSON.stringify(samples).includes(NOT_TEXT) ? [cut] : [];
  });
}

function linesOf({ tokens, separator, tail }: Tokens): { lines: TextLine[]; rest: string } {
  const runs: Token[][] = [];
  for (const token of tokens) {
    if (token.gap === separator) runs.at(-1)?.push(token);
    else runs.push([token]);
    if (runs.length === 0) runs.push([{ ...token, gap: "" }]);
  }
  const lines: TextLine[] = [];
  let label: Token[] = [];
  const template = (): string => label.map(({ gap }) => gap + ANY_NUMBER).join("");
  for (const run of runs) {
    if (run.length < MIN_COLUMNS) {
      label.push(...run);
      continue;
    }
    lines.push({
      values: run.map(({ value }) => value),
      joint: template() + run[0]?.gap,
      labels: label.map(({ value }) => value),
    });
    label = [];
  }
  return { lines, rest: template() + tail };
}

/**
 * The likely lengths of a complete line. A loss shortens a line or joins two, so the greatest common length
 * that is well under twice the usual one comes first.
 */
function wholeLengths(lines: readonly TextLine[]): number[] {
  const common = tally(lines.map(({ values }) => values.length)).slice(0, LENGTHS_COMPARED);
  const [usual = 0, most = 0] = common[0] ?? [];
  const longer = common.filter(
    ([length, count]) =>
      length > usual && length < MAX_LENGTH_RATIO * usual && count >= most / LENGTHS_COMPARED,
  );
  return [
    ...longer
      .map(([length]) => length)
      .sort((a, b) => b - a)
      .slice(0, 1),
    usual,
  ].filter(Boolean);
}

function groupingOf(lines: readonly TextLine[]): Grouping {
  const joints = tally(lines.map(({ joint }) => joint));
  const [[usual] = [""], [other, count] = ["", 0]] = joints;
  const runLength = (joint: string): [number, number] => {
    const firsts = range(0, lines.length).filter((i) => lines[i]?.joint === joint);
    const [length = 0, times = 0] = tally(pairs(firsts).map(([a, b]) => b - a))[0] ?? [];
    const longest = Math.max(
      length,
      ...tally(pairs(firsts).map(([a, b]) => b - a))
        .filter(([size, n]) => n >= Math.max(2, times * MIN_RIVAL_SHARE) && size < MAX_LENGTH_RATIO * length)
        .map(([size]) => size),
    );
    return [longest, times];
  };
  // With two lines per image, both joints are equally common. The longer one is taken to be the one between
  // images.
  const [within, between] =
    count >= MAJORITY * (joints[0]?.[1] ?? 0) && usual.length > other.length
      ? [other, usual]
      : [usual, other];
  const [length, times] = runLength(between);
  if (count >= MIN_JOINT_SHARE * lines.length && times >= 2 && length * count >= lines.length / 2) {
    return {
      lines: length,
      within,
      between,
      isFirst: ({ joint }) => joint === between,
      fits: ({ joint }, row) => row === 0 || joint === within,
    };
  }
  const alike = lines.filter(({ joint }) => joint === usual);
  return (
    numberedRows(alike, usual) ?? {
      lines: 1,
      within: withSteadyLabels(usual, alike),
      between: withSteadyLabels(usual, alike),
      isFirst: ({ joint }) => joint === usual,
      fits: () => true,
    }
  );
}

/** Groups rows into images by their row number, which is in a label or in the first column. */
function numberedRows(lines: readonly TextLine[], joint: string): Grouping | undefined {
  for (const rowColumn of [false, true]) {
    const numberOf = ({ labels, values }: TextLine): number => (rowColumn ? values[0] : labels.at(-1)) ?? 0;
    const firstRow = firstOfIndex(lines.map(numberOf));
    if (firstRow === undefined) continue;
    const last = commonest(pairs(lines.map(numberOf)).flatMap(([a, b]) => (b === firstRow ? [a] : []))) ?? 0;
    const at = joint.lastIndexOf(ANY_NUMBER);
    const within = rowColumn ? joint : joint.slice(0, at) + ROW_NUMBER + joint.slice(at + ANY_NUMBER.length);
    const fits = (line: TextLine, row: number): boolean => numberOf(line) === firstRow + row;
    return {
      lines: last - firstRow + 1,
      within,
      between: within,
      isFirst: () => true,
      fits,
      firstRow,
      rowColumn,
    };
  }
  return undefined;
}

/** A digit that never changes, as in `MAT1:`, is part of the text. */
function withSteadyLabels(joint: string, lines: readonly TextLine[]): string {
  let i = -1;
  return joint.replaceAll(ANY_NUMBER, (placeholder, at: number) => {
    const value = lines[0]?.labels[++i] ?? 0;
    const inWord = /[a-z]/i.test(joint[at - 1] ?? "") && value < 10;
    return inWord && share(lines, ({ labels }) => labels[i] === value) === 1 ? `${value}` : placeholder;
  });
}

/** Splits the joints into what closes a line or an image and what opens the next. `closing` followed the last image. */
function punctuationOf(
  { lines, within, between, firstRow, rowColumn }: Grouping,
  separator: string,
  closing: string,
): TextSamples {
  const trailingSeparator = [within, between].every(
    (joint) => joint.startsWith(separator) && joint.length > separator.length,
  );
  const [line = "", image = "", last = ""] = [within, between, closing].map((joint) =>
    joint.slice(trailingSeparator ? separator.length : 0),
  );
  const endOf = (joint: string): string | undefined => /^[^\r\n]*[\r\n]+/.exec(joint)?.[0];
  const lineEnd = endOf(line) ?? (lines === 1 ? (/^ *./.exec(line)?.[0] ?? "") : line);
  const label = line.slice(lineEnd.length);
  const text = { type: "text", separator, lineEnd, prefix: label, trailingSeparator } as const;
  const isPlain = !line.includes(ANY_NUMBER) && !/[\r\n]/.test(label) && lineEnd.length <= MAX_LINE_END;
  if (lines === 1 && isPlain) return text;

  const prefix = lines === 1 ? "" : label;
  const body = image.slice(0, image.length - prefix.length);
  const end = /[\r\n]$/.test(last) && body.startsWith(last) ? last : (endOf(body) ?? body);
  const rows = {
    ...(body !== end && { start: body.slice(end.length) }),
    end,
    ...(firstRow && { first: firstRow }),
  };
  return {
    ...text,
    lineEnd: lines === 1 ? "\n" : lineEnd,
    prefix: rowColumn ? prefix + ROW_NUMBER + separator : prefix,
    rows,
  };
}
