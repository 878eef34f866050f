import type { Grid, ValueMap } from "@sattel/protocol";
import { busiest, type Cut, LEAST_RESEMBLANCE, meritOf, resemblance } from "../frames/cut.ts";
import { findCuts } from "../frames/find-cuts.ts";
import type { Objection } from "../learn-error.ts";
import { profileOf } from "../profile/build.ts";
import type { Proposal } from "../proposal.ts";
import { byteRange, bytesOf, type Lane, lanesOf, type Span } from "../samples/lane.ts";
import type { Reading } from "../samples/reading.ts";
import { bitsBetween, pairs, range, ranked, spread, sum } from "../statistics.ts";
import type { Stream } from "../streams.ts";
import { align } from "./alignment.ts";
import { type Line, likelyGrids } from "./lines.ts";
import { placeRange, SeedFinder } from "./seeds.ts";
import { solve } from "./solve.ts";
import { commonStep, mapShapes, UNCHANGED } from "./value-maps.ts";

/** Several lines are sought, because the frames of some may be damaged or outside the capture. */
const SEED_LINES = 8;
/** More lines than this add time, and no knowledge of the wiring. */
const MAX_LINES = 400;
const SEEDS_TRIED = 12;
/** A seed that pairs fewer of the lines is a chance likeness. Heavy loss leaves about this share whole. */
const LEAST_PAIRED = 0.1;
/** A search ends after so many looks at a sample, which take a few seconds. Aligning and solving cost as much as many for each place. */
const WORK_ALLOWED = 120e6;
const ALIGNING_WORK = 300;
const SOLVING_WORK = 3000;
/** Lanes are ranked in bits a byte. These are added for frames that drift apart, for each likelier cut, and for too few samples. */
const DRIFT_WEIGHT = 3;
const RANK_WEIGHT = 0.05;
const TOO_SHORT = 3;
/** Tags also read indexed packets, but at one MTU only. Markers also read packets, but with less evidence of a loss. */
const TAGS_RANK = 4;
const MARKER_RANK = 8;
/** Unlikely lanes get only the plainest value maps: an offset, an inversion, a factor, and division by 2 or 4. */
const PLAIN_SHAPES = 16;
/** The fields of a record can shift the samples' alignment after as few as this. */
const STRETCH = 8;

const SPLIT_SAMPLE: Objection = {
  why: "Samples may be split between packets, and those at the packets' ends were too small to show it",
  next: "capture again, and press harder all over the mat",
};

/** One try: the samples of a lane, under a value map. */
interface Job {
  readonly lane: Lane;
  readonly shape: ValueMap;
  readonly anyOffset: boolean;
}

interface RatedLane {
  readonly lane: Lane;
  readonly doubt: number;
}

/** Profiles under which frames of the stream give the lines, the simplest first. */
export function* searchByLines(
  stream: Stream,
  all: readonly Line[],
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
  const leastPaired = Math.min(lines.length, Math.max(2, LEAST_PAIRED * Math.min(lines.length, 40)));

  const secondBest: Proposal[] = [];
  let allowed = WORK_ALLOWED;
  for (const { lane, shape, anyOffset } of jobsFor(stream, loads[0] as Line, shapes)) {
    if (finder.work > allowed) break;
    const [from, to] = placeRange(lane);
    for (const seed of finder.seedsIn(lane, shape, anyOffset).slice(0, SEEDS_TRIED)) {
      const alignment = align(lane, seed, lines);
      finder.work += (to - from) * ALIGNING_WORK;
      if (alignment.pairs.length < leastPaired) continue;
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
      allowed = Math.min(allowed, finder.work + WORK_ALLOWED / 4);
      break;
    }
  }
  yield* secondBest;
}

/** Records that are really packets work at one MTU only. A wider envelope says the same for all. */
function hasFieldsAtPacketEdges({ lane, layout }: Reading): boolean {
  const { by, payloads } = lane.cut;
  // The edge may also lie within the sample on either side of the gap.
  const slack = bytesOf(lane, 1) - 1;
  const spansEdge = ([a, b]: [Span, Span]): boolean =>
    Math.ceil((byteRange(lane, a)[1] - slack) / payloads.full) * payloads.full <=
    byteRange(lane, b)[0] + slack;
  return (by === "index" || by === "short packet") && layout.length > 1 && pairs(layout).every(spansEdge);
}

/** If a sample is split between two packets, a zero in the packet's fields passes for its upper byte while it is small. */
function maySplitSample(reading: Reading): boolean {
  const { lane, layout, starts } = reading;
  const edges = pairs(layout).flatMap(([a, b]) => [a.place + (a.count - 1) * lane.step, b.place]);
  const isSmall = (place: number): boolean => starts.every((start) => lane.at(start, place) <= 0xff);
  return bytesOf(lane, 1) > 1 && hasFieldsAtPacketEdges(reading) && edges.some(isSmall);
}

/** First the samples as they are, in every cut. Then value maps, the plainest first, in the lanes that look most like samples. */
function* jobsFor(stream: Stream, line: Line, shapes: readonly ValueMap[]): Generator<Job> {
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
    for (const cut of batch) if (cut.text || resemblance(cut) >= LEAST_RESEMBLANCE) alike.add(cut);
    lanes.push(...rated);
    const best = Math.min(...rated.map(({ doubt }) => doubt));
    for (const { lane, doubt } of ranked(rated, (one) => one.doubt)) {
      if (doubt <= best + TOO_SHORT) yield { lane, shape: UNCHANGED, anyOffset: false };
    }
  }
  const real = lanes.filter(({ lane }) => alike.has(lane.cut));
  const leastDoubt = Math.min(...real.map(({ doubt }) => doubt));
  const likely = real.filter(({ doubt }) => doubt <= leastDoubt + TOO_SHORT / 2);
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
        doubt: doubt + Math.log2(1 + rank) / 3,
      })),
    ),
  );
  return ranked(jobs, ({ doubt }) => doubt);
}

/** The bits for each byte that it takes to tell a sample from the one before. Each stretch is read at its best alignment. */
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
