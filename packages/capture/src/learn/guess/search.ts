import type { Grid } from "@sattel/protocol";
import { isPatternless } from "../frames/columns.ts";
import { type Cut, coverage, MIN_RESEMBLANCE, meritOf, resemblance } from "../frames/cut.ts";
import { findCuts } from "../frames/find-cuts.ts";
import { GIVE_LINES, type Objection } from "../learn-error.ts";
import { profileOf } from "../profile/build.ts";
import { FLIPS_GUESS, SWAP_GUESS } from "../profile/describe.ts";
import type { Proposal } from "../proposal.ts";
import { samplePlaces } from "../samples/lane.ts";
import { linesOf, orderOf } from "../samples/reading.ts";
import { cheapest, mean, pairs, range, ranked, spread } from "../statistics.ts";
import type { Stream } from "../streams.ts";
import { differ, doubtsAbout, type Folded } from "./doubts.ts";
import { bestOrder } from "./line-order.ts";
import { type Placement, placementsIn } from "./placements.ts";
import { SensorDistances } from "./sensor-distances.ts";

/**
 * A cut is dropped if it has less than `MIN_MERIT` of the best cut's merit, covers less than `MIN_COVERED` of
 * the stream, or covers less than `MIN_SHARE_OF_WIDEST` of what the widest cut does.
 */
const MIN_MERIT = 0.6;
const MIN_COVERED = 0.08;
const MIN_SHARE_OF_WIDEST = 0.85;
/** Bounds the work on one batch of cuts. */
const CUTS_TRIED = 24;
/** A reading within this many bits per frame of the best one explains the bytes equally well. */
const RIVAL_MARGIN = 3;
/**
 * Without a grid, this many placements are compared by how well their rows agree. The weight is in bits per
 * sample.
 */
const GRIDS_COMPARED = 12;
const AGREEMENT_WEIGHT = 4;
/** The cost of a byte of the packet's envelope that behaves like a sample. */
const PATTERNLESS_BYTE = 6;
/** A sample of this many images is enough to compare rows, and bounds the time. */
/** Neighbouring lines must differ this many times as much when the samples are read as columns in place of rows, or the reverse. */
const CLEAR_FOLD = 1.15;
const IMAGES_STUDIED = 48;

/** For each batch of cuts, the profile under which the frames look most like pressure images. */
export function* searchByLooks(stream: Stream, grid: Grid | undefined): Generator<Proposal> {
  for (const batch of findCuts(stream, grid ? grid.cols * grid.rows : 0)) {
    const real = batch.filter((cut) => !cut.needsLines && (cut.text || resemblance(cut) >= MIN_RESEMBLANCE));
    const merits = real.map(meritOf);
    // Of the text cuts, only the first is used, because it has the most complete lines.
    const alike = real.filter((cut, i) =>
      cut.text ? i === 0 : (merits[i] as number) >= MIN_MERIT * Math.max(...merits),
    );
    const widest = Math.max(...alike.map(coverage));
    const cuts = alike
      .filter((cut) => coverage(cut) >= Math.max(MIN_COVERED, MIN_SHARE_OF_WIDEST * widest))
      .slice(0, CUTS_TRIED);
    const placements = ranked(
      cuts.flatMap((cut) => placementsIn(cut, grid)),
      (placement) => rateOf(placement, 0),
    );
    const near = placements.filter(
      (one) =>
        !grid ||
        rateOf(one, 0) - rateOf(placements[0] as Placement, 0) < RIVAL_MARGIN / bytesOnAir(one.lane.cut),
    );
    const [best, ...others] = ranked(
      near.slice(0, GRIDS_COMPARED).map((placement) => folded(placement, grid)),
      ({ rate }) => rate,
    );
    const proposal = best && proposalOf(best, others, grid);
    if (proposal) yield proposal;
    // Another cut of the same bytes could only hide an ambiguity, so the search stops. It goes on if other
    // packets are left to try.
    if (proposal?.open.length && (best?.lane.cut.tags?.share ?? 1) === 1) return;
  }
}

function proposalOf(best: Folded, others: readonly Folded[], grid: Grid | undefined): Proposal | undefined {
  const margin = RIVAL_MARGIN / bytesOnAir(best.lane.cut);
  const near = others.filter((other) => other.rate - best.rate < margin);
  const { rows, cols } = linesOf(best.order, best.grid.cols);
  const [down, across] = [bestOrder(rows, best.distances), bestOrder(cols, best.distances)];
  const order = down.lines.flatMap((row) => across.lines.map((col) => rows[row]?.[col] as number));
  const reordered = [!down.isAsGiven && "rows", !across.isAsGiven && "columns"].filter(Boolean).join(" and ");
  // Records that seem to be out of order may really belong to two different images.
  const recordOf = (sample: number | undefined): number =>
    Math.floor((sample ?? 0) / (best.layout[0]?.count ?? 1));
  const movesRecords =
    ![0, best.layout.length - 1].includes(recordOf(order[0])) ||
    (best.layout.length === 2 &&
      order.some((sample, cell) => recordOf(sample) !== recordOf(best.order[cell])));
  const open: (Objection | false)[] = [
    ...doubtsAbout(best, near),
    reordered !== "" &&
      !(down.isClear && across.isClear && !movesRecords) && {
        why: `The ${reordered} seem to be wired out of order, and the data does not show the right order`,
        next: `capture again while a hand sweeps slowly across and along the whole mat; or ${GIVE_LINES}`,
      },
  ];
  const guesses = [
    !grid && `The grid, ${best.grid.cols} x ${best.grid.rows}, is a guess from how neighbours agree.`,
    (!grid || grid.cols === grid.rows) && SWAP_GUESS,
    FLIPS_GUESS,
    "The order of rows and columns is judged by how neighbours agree, which can miss a half that is wired backwards.",
    reordered !== "" &&
      `The ${reordered} are wired out of order, and were reordered by how they move together.`,
  ].filter((guess) => guess !== false);
  // Another cut may find the same samples and give a better framing for them.
  const alike = [best, ...near.filter((other) => !differ(best, other))];
  const built = profileOf(alike.map((same) => ({ ...same, starts: same.lane.cut.starts, order })));
  return (
    built && {
      ...built,
      open: open.filter((objection) => objection !== false),
      guesses: [...guesses, ...built.guesses],
      gridIsGuess: !grid,
    }
  );
}

function folded(placement: Placement, given: Grid | undefined): Folded {
  const { lane, layout, starts, folds } = placement;
  const places = samplePlaces(lane, layout);
  const images = spread(
    lane.cut.starts.filter((start) => start >= (starts[0] ?? 0) && start <= (starts.at(-1) ?? 0)),
    IMAGES_STUDIED,
  ).map((start) => places.map((place) => lane.at(start, place) || 0));
  const distances = new SensorDistances(images.map((image) => image.map((sample) => Math.max(0, sample))));
  const ways = folds.flatMap((fold) =>
    [false, true].map((serpentine) => {
      const lines = linesOf(
        orderOf(fold, { transpose: false, flipCols: false, flipRows: false, serpentine }),
        fold.cols,
      ).rows;
      const transpose = given !== undefined && fold.cols !== given.cols;
      const order = orderOf(given ?? fold, { transpose, flipCols: false, flipRows: false, serpentine });
      return {
        grid: given ?? fold,
        lineLength: fold.cols,
        order,
        apart: mean(pairs(lines).map(([a, b]) => distances.between(a, b))),
      };
    }),
  );
  const way = cheapest(ways, ({ apart }) => apart) as (typeof ways)[number];
  const rivals = ways.filter(({ lineLength }) => lineLength !== way.lineLength);
  const room = (lane.cut.size * lane.placesPerByte) / lane.step;
  return {
    ...placement,
    ...way,
    isFoldClear: rivals.every(({ apart }) => apart >= CLEAR_FOLD * way.apart),
    images,
    distances,
    rate: rateOf(placement, given ? 0 : AGREEMENT_WEIGHT * way.apart * room),
  };
}

function rateOf({ lane: { cut }, cost }: Placement, extra: number): number {
  const { prefix, suffix, edges } = cut.payloads.envelope;
  const unexplained = range(-suffix, prefix).filter(
    (at) => !edges.isLikelyField(at) && isPatternless(edges.column(at)),
  );
  return (
    (cost + extra + (cut.text ? 0 : unexplained.length * PATTERNLESS_BYTE * packetsPerFrame(cut))) /
    bytesOnAir(cut)
  );
}

function packetsPerFrame({ by, size, payloads }: Cut): number {
  return by === "index" || by === "short packet" ? Math.ceil(size / payloads.full) : size / payloads.full;
}

function bytesOnAir(cut: Cut): number {
  const { prefix, suffix } = cut.payloads.envelope;
  return cut.size + (cut.text ? 0 : (prefix + suffix) * packetsPerFrame(cut));
}
