import type { Grid } from "@sattel/protocol";
import type { Row } from "./frames/columns.ts";
import { findCuts } from "./frames/find-cuts.ts";
import { CAPTURE_LOADED, LearnError } from "./learn-error.ts";
import { FLIPS_GUESS, SWAP_GUESS } from "./profile/describe.ts";
import { type Format, formatOf } from "./profile/format.ts";
import { prove } from "./proof.ts";
import { replay } from "./replay.ts";
import { ExpectedImages } from "./samples/by-expected.ts";
import { readBySmoothness, scoredImages } from "./samples/by-smoothness.ts";
import type { Reading } from "./samples/placement.ts";
import { agreementOf, isLoaded, looksLikePressure } from "./samples/plausibility.ts";
import { type Excerpt, emptyShare, excerptAround, excerptsOf, type Stream } from "./streams.ts";

const EXCERPTS_TRIED = 3;
/** A rival whose cost is within this factor of the best explains the bytes about as well. */
const CLOSE_COST = 1.002;

/** A format, and how far it can be trusted. */
export interface Finding {
  readonly format: Format;
  readonly standing: "proven" | "likely";
  readonly gridIsGuess: boolean;
  readonly evidence: readonly string[];
  readonly guesses: readonly string[];
}

/** The first finding among the items, or else the refusal of the first item. */
export function firstFinding<Item, Found>(
  items: Iterable<Item>,
  search: (item: Item) => Found | LearnError,
): Found | LearnError {
  let refusal: LearnError | undefined;
  for (const item of items) {
    const result = search(item);
    if (!(result instanceof LearnError)) return result;
    refusal ??= result;
  }
  return refusal ?? noFrames();
}

export function searchBySmoothness(stream: Stream, grid: Grid | undefined): Finding | LearnError {
  return firstFinding(excerptsOf(stream).slice(0, EXCERPTS_TRIED), (excerpt) =>
    firstFinding(findCuts(excerpt), (cuts) => {
      if (cuts.length === 0) return noFrames();
      return judgeSmoothest(readBySmoothness(cuts, grid, emptyShare(excerpt)), grid);
    }),
  );
}

export function searchByExpected(
  stream: Stream,
  lines: readonly Row[],
  grid: Grid | undefined,
): Finding | LearnError {
  const expected = new ExpectedImages(lines, grid);
  return firstFinding(excerptsWith(expected, stream), (excerpt) =>
    firstFinding(findCuts(excerpt), (cuts) => {
      if (cuts.length === 0) return noFrames();
      const readings = expected.read(cuts);
      const [best] = readings;
      const format = best && formatOf(best);
      const proof = format && prove(format.profile, lines, { stream, excerpt, cut: format.cut });
      if (!best || !format || !proof?.reproduced) {
        const next = "give more lines, printed while this capture was made";
        return new LearnError("No known encoding turns a whole frame into one of the expected images", next);
      }
      if (proof.contradicting > 0) {
        const why = `The capture gives ${proof.reproduced} of the expected images but contradicts ${proof.contradicting}`;
        return new LearnError(why, "give an unedited run of lines, printed while this capture was made");
      }
      const evidence = [
        `The decoder reproduces ${proof.reproduced} of ${lines.length} expected images exactly.`,
      ];
      return { format, evidence, ...judgeRivals(best, readings, expected, grid) };
    }),
  );
}

/** In a long stream, a profile found without the expected images can show where they are. */
function* excerptsWith(expected: ExpectedImages, stream: Stream): Generator<Excerpt> {
  const excerpts = excerptsOf(stream);
  if (excerpts.length > 1) {
    const likely = searchBySmoothness(stream, expected.grids[0]);
    const places: number[] = [];
    if (!(likely instanceof LearnError)) {
      replay(likely.format.profile, stream.packets, (image, packet) => {
        if (expected.holds(image)) places.push(packet);
      });
    }
    if (places.length > 0) yield excerptAround(stream, places[places.length >> 1] as number);
  }
  yield* excerpts.slice(0, 2 * EXCERPTS_TRIED);
}

function judgeSmoothest(readings: readonly Reading[], grid: Grid | undefined): Finding | LearnError {
  const [best] = readings;
  if (!best) {
    const size = grid ? `${grid.cols} x ${grid.rows} samples` : "a grid of samples";
    return new LearnError(
      `No known encoding fits ${size} to the frames`,
      `check the grid, and ${CAPTURE_LOADED}`,
    );
  }
  if (!scoredImages(best).some(isLoaded))
    return new LearnError("The mat seems to be unloaded", CAPTURE_LOADED);
  const agreement = agreementOf(best);
  if (!looksLikePressure(agreement)) {
    const why =
      "The frames look like noise: the mat is unloaded, the grid is wrong or the encoding is unknown";
    return new LearnError(
      why,
      `${CAPTURE_LOADED}, and give the lines that its own software prints if you can`,
    );
  }
  const format = formatOf(best);
  if (!format) return noFrames();
  const close = readings.some((other) => other.cost <= best.cost * CLOSE_COST && differsInPlace(best, other));
  const [rows, cols, time] = Object.values(agreement).map((value) => value.toFixed(2));
  const evidence = [
    `Neighbours correlate by ${rows} along rows and ${cols} along columns, images by ${time}.`,
  ];
  const guesses = [
    !grid && `The grid, ${best.grid.cols} x ${best.grid.rows}, is a guess from how neighbours agree.`,
    (!grid || grid.cols === grid.rows) && SWAP_GUESS,
    FLIPS_GUESS,
    close &&
      "Another start or byte order of the samples fits almost as well. Expected images would settle it.",
  ].filter((guess) => guess !== false);
  return { format, standing: "likely", gridIsGuess: !grid, evidence, guesses };
}

/** Lines that two different profiles reproduce prove neither. */
function judgeRivals(
  best: Reading,
  readings: readonly Reading[],
  expected: ExpectedImages,
  grid: Grid | undefined,
): Pick<Finding, "standing" | "gridIsGuess" | "guesses"> {
  const rivals = readings.filter(({ cut }) => cut === best.cut);
  const order = Array.from(expected.orderOf(best));
  const otherPlace = rivals.some((other) => differsInPlace(best, other));
  const otherOrder = rivals.some((other) => order.some((at, i) => at !== expected.orderOf(other)[i]));
  const gridIsGuess =
    !grid && (expected.grids.length === 1 || rivals.some((r) => r.grid.cols !== best.grid.cols));
  const guesses = [
    gridIsGuess &&
      `The grid, ${best.grid.cols} x ${best.grid.rows}, is a guess: the lines show only their length.`,
    otherPlace && "Another start or byte order of the samples gives the same lines. Capture a heavier load.",
    otherOrder && "Another orientation gives the same lines. Capture a load on one side.",
  ].filter((guess) => guess !== false);
  return { standing: otherPlace || otherOrder ? "likely" : "proven", gridIsGuess, guesses };
}

function differsInPlace(a: Reading, b: Reading): boolean {
  return a.cut === b.cut && (a.start !== b.start || a.lane.type !== b.lane.type);
}

function noFrames(): LearnError {
  const why =
    "The capture shows no run of whole frames: it is too short or too damaged, or the encoding is unknown";
  return new LearnError(why, `${CAPTURE_LOADED}, close to the receiver`);
}
