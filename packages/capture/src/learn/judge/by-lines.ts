import type { ImageValues } from "@sattel/protocol";
import { type DecodedImage, precedesLoss } from "../decode-stream.ts";
import type { Objection } from "../learn-error.ts";
import type { ExpectedImage } from "../match/lines.ts";
import { cheapest, groupBy, range, sameNumbers, spread } from "../statistics.ts";

/**
 * This share of the expected images may be missing beyond the drops that the decoder counted, because a whole
 * frame can be lost without a trace.
 */
const MAX_UNSEEN = 0.25;
/**
 * How many matching pairs of a decoded and an expected image are tried as the starting point of the
 * comparison.
 */
const ANCHORS_TRIED = 16;
/** An image is a near miss if it differs from a line in this many times fewer cells than the previous line does. */
const NEAR_MISS_FACTOR = 4;
const GIVE_UNEDITED =
  "use `expected` to give consecutive, unedited lines, printed while this capture was made";

/** How the decoded images compare with the expected ones, which are called lines here. */
export interface Comparison {
  /** How many distinct lines were decoded exactly, and how many of those were hidden from the search. */
  readonly reproduced: number;
  readonly heldBack: number;
  /**
   * Decoded images that lie among the lines but match none. They count as `damaged` if a loss explains them.
   */
  readonly wrong: number;
  readonly damaged: number;
  /** Lines within the captured period that were not decoded, beyond the drops that the decoder reported. */
  readonly unexplained: number;
  readonly lines: number;
}

/**
 * Steps through the decoded images and the lines together, starting from a pair that matches. Repeats and
 * empty images are ignored.
 */
export function compare(
  decoded: readonly DecodedImage[],
  expected: readonly ImageValues[],
  heldBack: readonly ExpectedImage[],
): Comparison {
  const lines = withoutRepeats(expected, (line) => line);
  const images = withoutRepeats(decoded, ({ values }) => values);
  const linesOfKey = groupBy(range(0, lines.length), (line) => keyOf(lines[line] as ImageValues));
  const equalLines = images.map(({ values }) => linesOfKey.get(keyOf(values)) ?? []);
  const anchors = equalLines.flatMap((equal, image) =>
    equal.slice(0, ANCHORS_TRIED).map((line) => ({ image, line, choices: equal.length })),
  );
  const fewest = anchors.reduce((least, { choices }) => Math.min(least, choices), Infinity);
  const held = new Set(heldBack.map(({ values }) => keyOf(values)));

  const comparisons = spread(
    anchors.filter(({ choices }) => choices === fewest),
    ANCHORS_TRIED,
  ).map(({ image, line }) => {
    const walks = ([1, -1] as const).map((direction) =>
      walk(images, equalLines, lines, image, line, direction),
    );
    const total = (key: "wrong" | "damaged" | "unexplained" | "passed"): number =>
      walks.reduce((sum, one) => sum + one[key], 0);
    const keys = new Set(
      [line, ...walks.flatMap(({ matched }) => matched)].map((at) => keyOf(lines[at] as ImageValues)),
    );
    const counts = {
      wrong: total("wrong"),
      damaged: total("damaged"),
      unexplained: total("unexplained"),
      lines: total("passed") + 1,
    };
    return { ...counts, reproduced: keys.size, heldBack: [...keys].filter((key) => held.has(key)).length };
  });
  const none = { reproduced: 0, heldBack: 0, wrong: 0, damaged: 0, unexplained: 0, lines: lines.length };
  return (
    cheapest(comparisons, ({ reproduced, wrong, unexplained }) => wrong + unexplained - reproduced) ?? none
  );
}

export function objectionTo({
  reproduced,
  heldBack,
  wrong,
  unexplained,
  lines,
}: Comparison): Objection | undefined {
  if (reproduced === 0)
    return { why: "The best profile gives none of the expected images", next: GIVE_UNEDITED };
  if (wrong > 0)
    return {
      why: `The capture gives ${reproduced} of the expected images but contradicts ${wrong}`,
      next: GIVE_UNEDITED,
    };
  if (unexplained > Math.max(1, MAX_UNSEEN * lines)) {
    return {
      why: `The capture gives ${reproduced} of the expected images, but lacks ${unexplained} with no sign of a loss`,
      next: GIVE_UNEDITED,
    };
  }
  if (heldBack === 0)
    return {
      why: "None of the lines that were held back as a test is whole in the capture",
      next: "give more lines with `expected`",
    };
  return undefined;
}

interface Walk {
  matched: number[];
  wrong: number;
  damaged: number;
  unexplained: number;
  passed: number;
}

function walk(
  images: readonly DecodedImage[],
  equalLines: readonly (readonly number[])[],
  lines: readonly ImageValues[],
  image: number,
  line: number,
  direction: 1 | -1,
): Walk {
  const result: Walk = { matched: [], wrong: 0, damaged: 0, unexplained: 0, passed: 0 };
  const end = direction > 0 ? lines.length : -1;
  let unmatched: DecodedImage[] = [];
  let last = images[image] as DecodedImage;
  /** Accounts for the lines and the images between the last match and the next, or the end of the run. */
  const settle = (next: number, upTo: DecodedImage): void => {
    const missing = range(Math.min(line, next) + 1, Math.max(line, next)).map(
      (at) => lines[at] as ImageValues,
    );
    const dropped =
      direction > 0 ? upTo.droppedAfter - last.droppedBefore : last.droppedAfter - upTo.droppedBefore;
    const damaged = unmatched
      .filter((one) => precedesLoss(one) || isSplice(one.values, missing))
      .slice(0, missing.length).length;
    result.damaged += damaged;
    result.wrong += unmatched.length - damaged;
    result.unexplained += Math.max(0, missing.length - dropped - 2 * damaged);
    result.passed += Math.abs(next - line);
  };
  for (let at = image + direction; images[at] && line + direction !== end; at += direction) {
    const ahead = (equalLines[at] ?? []).filter((other) => (other - line) * direction > 0);
    const next = direction > 0 ? ahead[0] : ahead.at(-1);
    const current = images[at] as DecodedImage;
    if (next === undefined) {
      if (unmatched.length < lines.length) unmatched.push(current);
      continue;
    }
    // If the same load returns, a line can match again long after the expected images have ended.
    if (unmatched.length > Math.abs(end - line) + 1) break;
    settle(next, current);
    result.matched.push(next);
    [line, last, unmatched] = [next, current, []];
  }
  // The first or last lines may have been lost. The images in their place then come from outside the expected
  // run, so only those that nearly match a line count as wrong.
  const inTheirPlace = unmatched.slice(0, Math.abs(end - line) - 1);
  const beyond = inTheirPlace.at(-1);
  unmatched = inTheirPlace.filter((one, i) =>
    isNearMiss(
      one.values,
      lines[line + (i + 1) * direction] as ImageValues,
      lines[line + i * direction] as ImageValues,
    ),
  );
  if (beyond) settle(line + (inTheirPlace.length + 1) * direction, beyond);
  return result;
}

/** Whether an image is much closer to a line than that line is to the one before it. */
function isNearMiss(image: ImageValues, line: ImageValues, before: ImageValues): boolean {
  const differences = (a: ImageValues, b: ImageValues): number =>
    a.filter((value, cell) => value !== b[cell]).length;
  return differences(image, line) < differences(line, before) / NEAR_MISS_FACTOR;
}

/**
 * Whether the image is the start of one missing image joined to the end of another, as happens when exactly
 * one frame's length of bytes is lost. The value at the join may be a mix of both.
 */
function isSplice(image: ImageValues, missing: readonly ImageValues[]): boolean {
  return (
    missing.length > 1 &&
    image.filter((value, cell) => !missing.some((line) => line[cell] === value)).length <= 1
  );
}

function withoutRepeats<T>(items: readonly T[], valuesOf: (item: T) => ImageValues): T[] {
  const loaded = items.filter((item) => valuesOf(item).some(Boolean));
  return loaded.filter(
    (item, i) => i === loaded.length - 1 || !sameNumbers(valuesOf(item), valuesOf(loaded[i + 1] as T)),
  );
}

/** Two independent 32-bit hashes, which no two images of one capture share by chance. */
function keyOf(image: ArrayLike<number>): string {
  let [a, b] = [0x811c_9dc5, 0];
  for (let i = 0; i < image.length; i++) {
    a = Math.imul(a ^ (image[i] as number), 0x0100_0193) ^ (a >>> 15);
    b = Math.imul(b + (image[i] as number) + i, 0x9e37_79b1) ^ (b >>> 13);
  }
  return `${a} ${b}`;
}
