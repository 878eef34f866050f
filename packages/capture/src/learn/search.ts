import type { Grid } from "@sattel/protocol";
import { orientationOfFragments } from "./fragments.ts";
import type { Row } from "./frames/columns.ts";
import { findCuts } from "./frames/find-cuts.ts";
import { CAPTURE_LOADED, LearnError } from "./learn-error.ts";
import { FLIPS_GUESS, SWAP_GUESS } from "./profile/describe.ts";
import { type Format, formatOf } from "./profile/format.ts";
import { prove } from "./proof.ts";
import { replay } from "./replay.ts";
import { ExpectedImages } from "./samples/by-expected.ts";
import { readBySmoothness, scoredImages, withSway } from "./samples/by-smoothness.ts";
import type { Reading } from "./samples/placement.ts";
import { agreementOf, isLoaded, looksLikePressure } from "./samples/plausibility.ts";
import { groupBy } from "./statistics.ts";
import { type Excerpt, emptyShare, excerptAround, excerptsOf, type Stream } from "./streams.ts";

const EXCERPTS_TRIED = 3;
const CUTS_TRIED = 3;
/** How much dearer a reading may be than one that turns out not to look like pressure. */
const NEAR_COST = 0.25;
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
  let framed = false;
  for (const excerpt of excerptsWith(expected, stream)) {
    for (const cuts of findCuts(excerpt)) {
      framed ||= cuts.length > 0;
      const readings = expected.read(cuts);
      const format = firstFormat(readings);
      const proof = format && prove(format, stream, lines);
      if (!format || !proof?.reproduced) continue;
      if (proof.contradicting > 0) {
        const why = `The capture gives ${proof.reproduced} of the expected images but contradicts ${proof.contradicting}`;
        return new LearnError(why, "give an unedited run of lines, printed while this capture was made");
      }
      const evidence = [
        `The decoder reproduces ${proof.reproduced} of ${lines.length} expected images exactly.`,
      ];
      return { format, evidence, ...judgeRivals(format, readings, expected, grid) };
    }
  }
  return framed ? searchByFragments(stream, lines, expected, grid) : noFrames();
}

/** With small packets, each of a few expected images may have lost one. Then nothing can be proven. */
function searchByFragments(
  stream: Stream,
  lines: readonly Row[],
  expected: ExpectedImages,
  grid: Grid | undefined,
): Finding | LearnError {
  const likely = searchBySmoothness(stream, expected.grids[0]);
  const orientation = likely instanceof LearnError ? undefined : orientationOfFragments(likely.format, lines);
  if (likely instanceof LearnError || !orientation) {
    const why = "No known encoding turns the capture into any of the expected images";
    return new LearnError(why, "give more lines, printed while this capture was made");
  }
  const guesses = [
    "Each expected image is in the capture only in part, as packets were lost. More lines would prove the profile.",
    ...(grid ? [] : [gridGuess(likely.format.profile.grid)]),
  ];
  const format = { ...likely.format, profile: { ...likely.format.profile, orientation } };
  return { ...likely, format, gridIsGuess: !grid, guesses };
}

/** The best reading may be of bytes that no profile can frame. */
function firstFormat(readings: readonly Reading[]): Format | undefined {
  for (const reading of bestOfEachCut(readings)) {
    const format = formatOf(reading);
    if (format) return format;
  }
  return undefined;
}

function bestOfEachCut(readings: readonly Reading[]): Reading[] {
  const groups = [...groupBy(readings, ({ cut }) => cut).values()];
  return groups.slice(0, CUTS_TRIED).map(([best]) => best as Reading);
}

function gridGuess({ cols, rows }: Grid): string {
  return `The grid, ${cols} x ${rows}, is a guess: the lines show only their length.`;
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
  const [smoothest] = readings;
  if (!smoothest) {
    const size = grid ? `${grid.cols} x ${grid.rows} pressure values` : "a grid of pressure values";
    return new LearnError(
      `No known encoding fits ${size} to the frames`,
      `check the grid, and ${CAPTURE_LOADED}`,
    );
  }
  if (!scoredImages(smoothest).some(isLoaded))
    return new LearnError("The mat seems to be unloaded", CAPTURE_LOADED);
  const near = readings.filter(({ cost }) => cost <= smoothest.cost + NEAR_COST * Math.abs(smoothest.cost));
  const plausible = [...groupBy(near, ({ lane }) => lane.type).values()]
    .flatMap(bestOfEachCut)
    .sort((a, b) => a.cost - b.cost)
    .slice(0, 2 * CUTS_TRIED)
    .map(withSway)
    .filter((reading) => looksLikePressure(agreementOf(reading)));
  if (plausible.length === 0) {
    const why =
      "The frames look like noise: the mat is unloaded, the grid is wrong or the encoding is unknown";
    return new LearnError(
      why,
      `${CAPTURE_LOADED}, and give the lines that its own software prints if you can`,
    );
  }
  const format = firstFormat(plausible);
  if (!format) return noFrames();
  const best = format.reading;
  const agreement = agreementOf(best);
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
  { reading: best, fragile }: Format,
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
    gridIsGuess && gridGuess(best.grid),
    otherPlace && "Another start or byte order of the samples gives the same lines. Capture a heavier load.",
    otherOrder && "Another orientation gives the same lines. Capture a load on one side.",
  ].filter((guess) => guess !== false);
  return { standing: otherPlace || otherOrder || fragile ? "likely" : "proven", gridIsGuess, guesses };
}

function differsInPlace(a: Reading, b: Reading): boolean {
  return a.cut === b.cut && (a.start !== b.start || a.lane.type !== b.lane.type);
}

function noFrames(): LearnError {
  const why =
    "The capture shows no run of whole frames: it is too short or too damaged, or the encoding is unknown";
  return new LearnError(why, `${CAPTURE_LOADED}, close to the receiver`);
}
