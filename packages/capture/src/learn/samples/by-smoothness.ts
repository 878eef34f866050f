import type { Grid } from "@sattel/protocol";
import { NOT_A_NUMBER } from "../frames/by-lines.ts";
import type { Row } from "../frames/columns.ts";
import { type Cut, packetsPerFrame, resemblance } from "../frames/cut.ts";
import { checksumBeside } from "../profile/frame-start.ts";
import { groupBy, range, share, spread, sum } from "../statistics.ts";
import { FieldCosts } from "./field-costs.ts";
import {
  AS_SENT,
  type Lane,
  lanesOf,
  lengthOf,
  type Placement,
  placementsOf,
  type Reading,
} from "./placement.ts";
import { type Fold, lineLengths, roughness } from "./roughness.ts";

const FRAMES_SCORED = 10;
const SHORTLIST = 40;
const NOISE_RESEMBLANCE = 0.3;
const MUCH_EMPTY = 0.12;
const CHECKSUMS_SOUGHT = 8;
/** In bits a frame, as the other costs are. */
const CHECKSUM_WORTH = 60;
/** The most bytes of a frame that may change without being samples. */
const MAX_UNEXPLAINED = 24;
/** With no grid given: the most bytes beside the samples, and the fewest sensors. */
const MAX_FIELD_BYTES = 32;
const MAX_OTHER_COLUMNS = 6;
const MIN_GUESSED_SENSORS = 24;
/** How much smoother another order must be than the one as sent. */
const CLEARLY_SMOOTHER = 1.012;
const CLEARLY_CLOSER = 0.25;
const SECOND_CHOICE = 1.05;

interface Candidate extends Reading {
  readonly fold: Fold;
  readonly fieldCost: number;
  readonly empty: boolean;
}

/**
 * The readings under which the images are smoothest and the other bytes most like fields, best first.
 * `emptyShare` is the share of the stream that is runs of zeros.
 */
export function readBySmoothness(
  cuts: readonly Cut[],
  grid: Grid | undefined,
  emptyShare: number,
): Reading[] {
  // Frames of noise would take long to try on every grid.
  const shortlist = cuts
    .filter((cut) => cut.text || resemblance(cut) > NOISE_RESEMBLANCE)
    .flatMap((cut) => {
      const empty = (cut.text ? zeroShare(cut.rows[0]) : emptyShare) > MUCH_EMPTY;
      return byType(candidatesOf(cut, grid, empty)).flatMap((group) => best(group, SHORTLIST / 2));
    });
  const rescored = byType(shortlist).flatMap((group) =>
    best(group, 2 * SHORTLIST).map((candidate) => scored(candidate, candidate.lane.rows)),
  );
  return best(withChecksums(best(rescored, rescored.length)), rescored.length);
}

function byType(candidates: readonly Candidate[]): Candidate[][] {
  return [...groupBy(candidates, ({ lane }) => lane.type).values()];
}

/** The images of a reading that were scored, as lines in the order sent. */
export function scoredImages({ lane, first, count }: Reading): number[][] {
  return lane.rows.map((row) => range(first, first + count).map((at) => row[at] as number));
}

/** A sum can pass for a sample, but not if it is the sum of the others. */
function withChecksums(candidates: readonly Candidate[]): Candidate[] {
  const places = groupBy(
    candidates,
    ({ cut, start, end }) => `${cut.payloads.prefix.size} ${cut.size} ${cut.spans[0]?.start} ${start} ${end}`,
  );
  return [...places.values()].flatMap((group, rank) => {
    if (rank >= CHECKSUMS_SOUGHT || !checksumBeside(group[0] as Candidate)) return group;
    return group.map((one) => scored({ ...one, fieldCost: one.fieldCost - CHECKSUM_WORTH }, one.lane.rows));
  });
}

/** A rider is nearly symmetric, which hides rows that are sent backwards. Swaying to one side shows them. */
export function withSway(candidate: Reading): Reading {
  const { grid, orientation } = candidate;
  const length = orientation.transpose ? grid.rows : grid.cols;
  const images = scoredImages(candidate);
  const mean = range(0, candidate.count).map(
    (at) => sum(images.map((image) => image[at] as number)) / images.length,
  );
  const changes = images.map((image) => image.map((value, at) => value - (mean[at] as number)));
  const energy = sum(changes.flat().map((change) => change ** 2));
  const agreement = (serpentine: boolean) => {
    const above = (at: number) => at - (serpentine ? 2 * (at % length) + 1 : length);
    return (
      sum(changes.flatMap((change) => change.map((value, at) => value * (change[above(at)] ?? 0)))) / energy
    );
  };
  const serpentine = !orientation.serpentine;
  const clearlyOther = agreement(serpentine) > Math.max(0, agreement(!serpentine)) + CLEARLY_CLOSER;
  return clearlyOther ? { ...candidate, orientation: { ...orientation, serpentine } } : candidate;
}

function best(candidates: readonly Candidate[], count: number): Candidate[] {
  return candidates.toSorted((a, b) => a.cost - b.cost).slice(0, count);
}

/** Scored on one frame only, as there are many. */
function candidatesOf(cut: Cut, given: Grid | undefined, empty: boolean): Candidate[] {
  const costs = new FieldCosts(cut);
  const lanes = lanesOf(cut, loadedRows(cut), given ? given.cols * given.rows : MIN_GUESSED_SENSORS);
  return (given ? lanes : smoothestLanes(lanes, cut)).flatMap((lane) =>
    (given ? [given] : possibleGrids(cut, lane)).flatMap((grid) =>
      placementsOf(cut, lane, grid.cols * grid.rows)
        .filter((placement) => holdsNumbers(placement) && costs.of(placement).unexplained <= MAX_UNEXPLAINED)
        .flatMap((placement) =>
          ordersOf(grid, given !== undefined).map(({ fold, orientation }) => {
            const fieldCost = costs.of(placement).cost;
            const candidate = { ...placement, grid, orientation, fold, fieldCost, empty, cost: 0 };
            return scored(candidate, lane.rows.slice(0, 1));
          }),
        ),
    ),
  );
}

/** The cost is in bits for each byte on the air, so that cuts into frames of different sizes compare. */
function scored(candidate: Candidate, rows: readonly Row[]): Candidate {
  const { cut, first, fold, empty, fieldCost, orientation } = candidate;
  const bits = sum(rows.map((row) => roughness(row, first, fold, empty))) / rows.length;
  const doubt = CLEARLY_SMOOTHER ** (+orientation.transpose + +orientation.serpentine);
  const onAir = cut.size + (cut.text ? 0 : cut.payloads.prefix.size * packetsPerFrame(cut));
  return {
    ...candidate,
    cost: ((bits * doubt + fieldCost) * (cut.secondChoice ? SECOND_CHOICE : 1)) / onAir,
  };
}

function ordersOf({ cols, rows }: Grid, given: boolean): Pick<Candidate, "fold" | "orientation">[] {
  return (given && cols !== rows ? [false, true] : [false]).flatMap((transpose) =>
    [false, true].map((serpentine) => ({
      fold: { length: transpose ? rows : cols, lines: transpose ? cols : rows, serpentine },
      orientation: { ...AS_SENT, transpose, serpentine },
    })),
  );
}

/** Without a grid there is much to try, so sample types that give plain noise are left out first. */
function smoothestLanes(lanes: readonly Lane[], { size }: Cut): Lane[] {
  const bits = lanes.map(({ rows: [row = []] }) => {
    return roughness(row, 0, { length: row.length, lines: 1, serpentine: false }, false) / size;
  });
  return lanes.filter((_, i) => (bits[i] as number) <= 1.1 * Math.min(...bits));
}

function possibleGrids({ size, text }: Cut, { type, rows: [row = []] }: Lane): Grid[] {
  const fits = ({ cols, rows }: Grid) => {
    const spare = size - lengthOf(type, cols * rows);
    return spare >= 0 && spare <= (text ? MAX_OTHER_COLUMNS : MAX_FIELD_BYTES);
  };
  return lineLengths(row)
    .flatMap((cols) => range(Math.max(4, Math.ceil(cols / 4)), 4 * cols + 1).map((rows) => ({ cols, rows })))
    .filter((grid) => grid.cols * grid.rows >= MIN_GUESSED_SENSORS && fits(grid));
}

function holdsNumbers({ lane, first, count }: Placement): boolean {
  if (lane.type !== "text") return true;
  const row = (lane.rows[0] ?? []) as number[];
  return !row.slice(first, first + count).includes(NOT_A_NUMBER);
}

/** Leaves out the frames from before the rider sat down. */
function loadedRows({ rows, size }: Cut): Row[] {
  const some = spread(rows, 4 * FRAMES_SCORED);
  const loads = some.map((row) => roughness(row, 0, { length: size, lines: 1, serpentine: false }, false));
  const loaded = some.filter((_, i) => (loads[i] as number) >= 0.6 * Math.max(...loads));
  return spread(loaded, FRAMES_SCORED);
}

function zeroShare(row: Row = []): number {
  return share(Array.from(row), (value) => value === 0);
}
