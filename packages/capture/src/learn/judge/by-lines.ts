import type { ImageValues } from "@sattel/protocol";
import type { Objection } from "../learn-error.ts";
import type { Line } from "../match/lines.ts";
import { type DecodedImage, precedesLoss } from "../replay.ts";
import { cheapest, groupBy, range, sameNumbers, spread } from "../statistics.ts";

/** Beyond the drops that the decoder counted, this share of the lines may be missing: a whole frame can vanish unseen. */
const MOST_UNSEEN = 0.25;
const ANCHORS_TRIED = 16;
const GIVE_UNEDITED = "give an unedited run of lines, printed while this capture was made";

/** How the decoded images compare with the expected run. */
export interface Comparison {
  /** The distinct lines that came out exactly, and how many of those the search never saw. */
  readonly reproduced: number;
  readonly heldBack: number;
  /** Images within the run that are not its lines. Those that a loss explains are `damaged`. */
  readonly wrong: number;
  readonly damaged: number;
  /** Lines within the capture that did not come out, beyond those that the decoder said it dropped. */
  readonly unexplained: number;
  readonly lines: number;
}

/** Walks the decoded images and the lines side by side, from where they agree. Repeats and empty images count for nothing. */
export function compare(
  decoded: readonly DecodedImage[],
  expected: readonly ImageValues[],
  heldBack: readonly Line[],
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
  if (unexplained > Math.max(1, MOST_UNSEEN * lines)) {
    return {
      why: `The capture gives ${reproduced} of the expected images, but lacks ${unexplained} with no sign of a loss`,
      next: GIVE_UNEDITED,
    };
  }
  if (heldBack === 0)
    return {
      why: "None of the lines that were held back as a test is whole in the capture",
      next: "give more lines",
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
  let strangers: DecodedImage[] = [];
  let last = images[image] as DecodedImage;
  /** Accounts for the lines and the images between the last match and the next, or the end of the run. */
  const settle = (next: number, upTo: DecodedImage): void => {
    const missing = range(Math.min(line, next) + 1, Math.max(line, next)).map(
      (at) => lines[at] as ImageValues,
    );
    const dropped =
      direction > 0 ? upTo.droppedAfter - last.droppedBefore : last.droppedAfter - upTo.droppedBefore;
    const damaged = strangers
      .filter((one) => precedesLoss(one) || isSplice(one.values, missing))
      .slice(0, missing.length).length;
    result.damaged += damaged;
    result.wrong += strangers.length - damaged;
    result.unexplained += Math.max(0, missing.length - dropped - 2 * damaged);
    result.passed += Math.abs(next - line);
  };
  for (let at = image + direction; images[at] && line + direction !== end; at += direction) {
    const ahead = (equalLines[at] ?? []).filter((other) => (other - line) * direction > 0);
    const next = direction > 0 ? ahead[0] : ahead.at(-1);
    const current = images[at] as DecodedImage;
    if (next === undefined) {
      if (strangers.length < lines.length) strangers.push(current);
      continue;
    }
    // A load that comes back gives a line again long after the run has ended.
    if (strangers.length > Math.abs(end - line) + 1) break;
    settle(next, current);
    result.matched.push(next);
    [line, last, strangers] = [next, current, []];
  }
  // The outermost lines may have been lost. The images in their place are then from beyond the run, and less like them.
  const inTheirPlace = strangers.slice(0, Math.abs(end - line) - 1);
  const beyond = inTheirPlace.at(-1);
  strangers = inTheirPlace.filter((one, i) =>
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
  return differences(image, line) < differences(line, before) / 4;
}

/** Losing a frame's worth of bytes joins the start of one image to the end of another. One value may be cut in two. */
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
