import type { Grid, ValueMap } from "@sattel/protocol";
import { busiest, type Cut, MIN_RESEMBLANCE, meritOf, resemblance } from "../frames/cut.ts";
import { findCuts } from "../frames/find-cuts.ts";
import type { Objection } from "../learn-error.ts";
import { profileOf } from "../profile/build.ts";
import type { Proposal } from "../proposal.ts";
import { byteRange, bytesOf, type Lane, lanesOf, type Span } from "../samples/lane.ts";
import type { Reading } from "../samples/reading.ts";
import { bitsBetween, pairs, range, ranked, spread, sum } from "../statistics.ts";
import type { Stream } from "../streams.ts";
import { align } from "./alignment.ts";
import { type ExpectedImage, likelyGrids } from "./lines.ts";
import { placeRange, SeedFinder } from "./seeds.ts";
import { solve } from "./solve.ts";
import { commonStep, mapShapes, UNCHANGED } from "./value-maps.ts";

/** Several lines are sought, because the frames of some may be damaged or outside the capture. */
const SEED_LINES = 8;
/** More lines than this take longer, and reveal nothing more about the wiring. */
const MAX_LINES = 400;
/** Bounds the alignments for one sample type and value map. */
const SEEDS_TRIED = 12;
/**
 * A seed that pairs a smaller share of the lines is a chance match. Even heavy loss leaves about this share
 * intact.
 */
const MIN_PAIRED = 0.1;
/** That share is taken of at most this many lines, because the capture may cover only a part of a long run. */
const MAX_LINES_COUNTED = 40;
/**
 * The search's budget, counted in samples read, which takes a few seconds. Aligning and solving are charged
 * the amounts below for each place in a frame.
 */
const WORK_ALLOWED = 120e6;
const ALIGNING_WORK = 300;
const SOLVING_WORK = 3000;
/** What is left of the budget once the expected images have been found. */
const WORK_AFTER_MATCH = WORK_ALLOWED / 4;
/**
 * Lanes are ranked by a cost in bits per byte. These penalties are added for dissimilar frames, for each
 * likelier cut, and for frames with too little room for all cells.
 */
const DRIFT_WEIGHT = 3;
const RANK_WEIGHT = 0.05;
const TOO_SHORT = 3;
/** A value map costs one more bit each time that its rank doubles this many times, so simple maps are tried first. */
const SHAPE_DOUBLINGS_PER_BIT = 3;
/**
 * Rank penalties. A cut by tags also fits indexed packets, but only at one MTU. A cut by a marker also fits
 * packet-based formats, but detects fewer losses.
 */
const TAGS_RANK = 4;
const MARKER_RANK = 8;
/** Unlikely lanes get only the plainest value maps: an offset, an inversion, a factor, and division by 2 or 4. */
const PLAIN_SHAPES = 16;
/** Alignment is found anew after this many samples, because a record's fields can shift it that soon. */
const STRETCH = 8;

const SPLIT_SAMPLE: Objection = {
  why: "Samples may be split between packets, and those at the packets' ends were too small to show it",
  next: "capture again, and press harder all over the mat",
};

/** One attempt of the search: the samples of a lane, under one value map. */
interface Job {
  readonly lane: Lane;
  readonly shape: ValueMap;
  readonly anyOffset: boolean;
}

interface RatedLane {
  readonly lane: Lane;
  readonly doubt: number;
}

/** Yields profiles that decode frames of the stream into the expected images, the simplest first. */
export function* searchByLines(
  stream: Stream,
  all: readonly ExpectedImage[],
  grid: Grid | undefined,
): Generator<Proposal> {
  const lines = spread(all, MAX_LINES);
  const grids = grid ? [grid] : likelyGrids(lines);
  const loads = ranked(lines, ({ values }) => -new Set(values).size);
  const varied = new Set(loads.slice(0, Math.ceil(loads.length / 2)));
  const finder = new SeedFinder(
    spread(
      lines.filter((line) => varied.has(line) || lines.length <= SEED_LINES),
      SEED_LINES,
    ),
  );
  const shapes = mapShapes(commonStep(loads.slice(0, SEED_LINES).flatMap(({ values }) => values)));
  const minPaired = Math.min(
    lines.length,
    Math.max(2, MIN_PAIRED * Math.min(lines.length, MAX_LINES_COUNTED)),
  );

  const secondBest: Proposal[] = [];
  let allowed = WORK_ALLOWED;
  for (const { lane, shape, anyOffset } of jobsFor(stream, loads[0] as ExpectedImage, shapes)) {
    if (finder.work > allowed) break;
    const [from, to] = placeRange(lane);
    for (const seed of finder.seedsIn(lane, shape, anyOffset).slice(0, SEEDS_TRIED)) {
      const alignment = align(lane, seed, lines);
      finder.work += (to - from) * ALIGNING_WORK;
      if (alignment.pairs.length < minPaired) continue;
      finder.work += (to - from) * SOLVING_WORK;
      const solved = solve(alignment, grids, shapes);
      const whole = solved && profileOf(solved.readings.filter((reading) => !maySplitSample(reading)));
      const built = whole ?? (solved && profileOf(solved.readings));
      if (!solved || !built) continue;
      const { cols, rows } = built.profile.grid;
      const guessedGrid = grid
        ? []
        : [`The grid, ${cols} x ${rows}, is a guess: the lines show only their length.`];
      const proposal = {
        ...built,
        open: whole ? solved.open : [SPLIT_SAMPLE, ...solved.open],
        guesses: [...guessedGrid, ...solved.guesses, ...built.guesses],
        gridIsGuess: !grid,
      };
      const isFound = alignment.pairs.length > lines.length / 2;
      if (solved.readings.some(hasFieldsAtPacketEdges) || (solved.open.length > 0 && !isFound))
        secondBest.push(proposal);
      else yield proposal;
      if (!isFound) continue;
      // The lines have been found. Only a better cut of the same bytes is still worth a look.
      allowed = Math.min(allowed, finder.work + WORK_AFTER_MATCH);
      break;
    }
  }
  yield* secondBest;
}

/**
 * Whether the gaps between records coincide with packet boundaries. Such a profile works at one MTU only,
 * while one that treats the gaps as packet fields works at any.
 */
function hasFieldsAtPacketEdges({ lane, layout }: Reading): boolean {
  const { by, payloads } = lane.cut;
  // The edge may also lie within the sample on either side of the gap.
  const slack = bytesOf(lane, 1) - 1;
  const spansEdge = ([a, b]: [Span, Span]): boolean =>
    Math.ceil((byteRange(lane, a)[1] - slack) / payloads.full) * payloads.full <=
    byteRange(lane, b)[0] + slack;
  return (by === "index" || by === "short packet") && layout.length > 1 && pairs(layout).every(spansEdge);
}

/**
 * If a sample is split between two packets and stays small, a zero in the packet's fields can be mistaken for
 * its upper byte.
 */
function maySplitSample(reading: Reading): boolean {
  const { lane, layout, starts } = reading;
  const edges = pairs(layout).flatMap(([a, b]) => [a.place + (a.count - 1) * lane.step, b.place]);
  const isSmall = (place: number): boolean => starts.every((start) => lane.at(start, place) <= 0xff);
  return bytesOf(lane, 1) > 1 && hasFieldsAtPacketEdges(reading) && edges.some(isSmall);
}

/**
 * First tries the unchanged samples in every cut. Then tries value maps, the simplest first, in the lanes
 * that look most like samples.
 */
function* jobsFor(stream: Stream, line: ExpectedImage, shapes: readonly ValueMap[]): Generator<Job> {
  const count = line.values.length;
  // A mat with holes may send fewer samples than it has cells.
  const least = line.values.filter(Boolean).length;
  const lanes: RatedLane[] = [];
  const alike = new Set<Cut>();
  for (const batch of findCuts(stream, least)) {
    const rated = batch.flatMap((cut, i) => {
      const rank =
        batch.slice(0, i).filter(({ by }) => by === cut.by).length +
        (cut.by === "marker" ? MARKER_RANK : cut.by === "tags" ? TAGS_RANK : 0);
      const drift = DRIFT_WEIGHT * (1 - meritOf(cut));
      return lanesOf(cut, least).map((lane) => ({
        lane,
        doubt:
          drift + roughness(lane) + RANK_WEIGHT * rank + (bytesOf(lane, count) > cut.size ? TOO_SHORT : 0),
      }));
    });
    for (const cut of batch) if (cut.text || resemblance(cut) >= MIN_RESEMBLANCE) alike.add(cut);
    lanes.push(...rated);
    const best = Math.min(...rated.map(({ doubt }) => doubt));
    for (const { lane, doubt } of ranked(rated, (one) => one.doubt)) {
      if (doubt <= best + TOO_SHORT) yield { lane, shape: UNCHANGED, anyOffset: false };
    }
  }
  const real = lanes.filter(({ lane }) => alike.has(lane.cut));
  const minDoubt = Math.min(...real.map(({ doubt }) => doubt));
  const likely = real.filter(({ doubt }) => doubt <= minDoubt + TOO_SHORT / 2);
  yield* mappedJobs(likely, shapes);
  // Idle frames agree however they are cut, so in a mostly idle capture the right cut may rank low.
  yield* mappedJobs(
    lanes.filter((one) => !likely.includes(one)),
    shapes.slice(0, PLAIN_SHAPES),
  );
}

function mappedJobs(lanes: readonly RatedLane[], shapes: readonly ValueMap[]): Job[] {
  const jobs = lanes.flatMap(({ lane, doubt }) =>
    shapes.flatMap((shape, rank) =>
      (rank > 0 && !shape.invert ? [false, true] : [true]).map((anyOffset) => ({
        lane,
        shape,
        anyOffset,
        doubt: doubt + Math.log2(1 + rank) / SHAPE_DOUBLINGS_PER_BIT,
      })),
    ),
  );
  return ranked(jobs, ({ doubt }) => doubt);
}

/**
 * The bits per byte needed to encode each sample's difference from the previous one. Each stretch is read at
 * its best alignment.
 */
function roughness(lane: Lane): number {
  const { cut, step, placesPerByte } = lane;
  const [start = 0] = busiest(cut, cut.starts, (at) => at, 1);
  let bits = 0;
  for (let from = 0; from < cut.size * placesPerByte; from += STRETCH * step) {
    const bitsAt = (place: number): number =>
      bitsBetween(lane.at(start, place) || 0, lane.at(start, place + step) || 0);
    bits += Math.min(
      ...range(0, step).map((phase) =>
        sum(
          range(0, Math.min(STRETCH, (cut.size * placesPerByte - from) / step - 1)).map((i) =>
            bitsAt(from + phase + i * step),
          ),
        ),
      ),
    );
  }
  return bits / cut.size;
}
