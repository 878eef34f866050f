import type { Grid, ValueMap } from "@sattel/protocol";
import type { Objection } from "../learn-error.ts";
import { type Lane, laneOf, type SampleType, samplePlaces } from "../samples/lane.ts";
import { HOLE, type Reading } from "../samples/reading.ts";
import { pairs, sameNumbers } from "../statistics.ts";
import type { Alignment } from "./alignment.ts";
import { coveringLayout, exactLayouts, layoutAround } from "./layouts.ts";
import { isUnchanged, mapped, mapsThrough, unclamped } from "./value-maps.ts";
import { byLines, byTable, candidatesOf, inOrder, type Solution, type Solver } from "./wiring.ts";

const PRESS_HARDER = "capture again, and press harder and more unevenly";
const PRESS_EDGES = "capture again, and press the corners and the edges too";

/**
 * A sample is small if its magnitude is below its type's range divided by this. An unsigned sample that small
 * is far from looking negative.
 */
const FAR_FROM_LIMIT = 4;

/** An idle sensor is at most this share of the peak below the resting value of the others. */
const MAX_BELOW_REST = 0.25;

/**
 * These bound the work. More layouts fit only if too little was pressed to show the wiring, and the true grid
 * is among the likeliest few.
 */
const LAYOUTS_SOLVED = 16;
const GRIDS_SOLVED = 3;

export interface Solved {
  /** The same samples, laid out in different ways. The first one that a profile can express is used. */
  readonly readings: readonly Reading[];
  readonly open: readonly Objection[];
  readonly guesses: readonly string[];
}

/** The simplest reading that explains the alignment. `grids` are those that the lines may have. */
export function solve(
  alignment: Alignment,
  grids: readonly Grid[],
  shapes: readonly ValueMap[],
): Solved | undefined {
  const [solution, ...others] = simplestSolutions(alignment, grids);
  if (!solution) return undefined;
  const { lane, pairs: matched } = alignment;
  const places = placesOfCells(lane, solution);
  const values = new Map<number, number>();
  for (const { line, start } of matched) {
    for (const [cell, place] of places.entries()) {
      if (!Number.isNaN(place)) values.set(lane.at(start, place), line.values[cell] as number);
    }
  }
  const [map = alignment.map, ...otherMaps] = mapsThrough(values, shapes);
  const used = places.filter((place) => !Number.isNaN(place));
  // In a stream, places that are exactly one frame apart are equivalent.
  const period = lane.cut.size * lane.placesPerByte;
  const inFrame = (other: Solution): number[] =>
    placesOfCells(lane, other).map((place) => (place + period) % period || 0);
  const open = [
    ...solution.open,
    others.some((other) => !sameNumbers(inFrame(other), inFrame(solution))) && {
      why: "The lines fit the frames in more than one way, because the load was symmetric or missed the edges",
      next: PRESS_EDGES,
    },
    otherMaps.length > 0 &&
      !isUnchanged(map) && {
        why: "More than one rescaling turns the samples into the lines",
        next: PRESS_HARDER,
      },
    byteOrderIsOpen(alignment, used) && {
      why: "No sample was above 255, so either byte order gives the lines",
      next: PRESS_HARDER,
    },
    hidesOtherBytes(alignment, places, map) && {
      why: "Cells that were never pressed hold values that no pressed one has at rest, so they may be other fields",
      next: PRESS_EDGES,
    },
    hasWiderSamples(lane, used) && {
      why: `The lines match only a part of each sample, read as ${lane.type}`,
      next: "the samples are of a type that no profile has, so give the agent a decoder function",
    },
  ].filter((objection) => objection !== false);
  const starts = lane.cut.reach ? matched.map(({ start }) => start).sort((a, b) => a - b) : lane.cut.starts;
  const typed = withLikelierSign(lane, map, used, [...values.keys()]);
  const reading = {
    ...solution,
    lane: typed.lane,
    starts,
    values: isUnchanged(typed.map) ? undefined : typed.map,
  };
  if ((reading.layout.length === 1 && lane.cut.by !== "offset") || lane.cut.text)
    return { readings: [reading], open, guesses: solution.guesses };

  // What lies between the spans may be the fields of records, or samples that the image does not use.
  const layout = layoutAround(lane, used);
  const all = samplePlaces(lane, layout);
  const numberOf = new Map(all.map((place, sample) => [place, sample]));
  const asSubset = { ...reading, layout, order: places.map((place) => numberOf.get(place) ?? HOLE) };
  const isUsed = new Set(used);
  const unused = all.filter((place) => !isUsed.has(place));
  const areIdle =
    layout.length < reading.layout.length &&
    unused.every((place) => mapped(lane.at(starts[0] as number, place), map) === 0);
  return { readings: areIdle ? [asSubset, reading] : [reading, asSubset], open, guesses: solution.guesses };
}

/**
 * The solutions of the simplest kind that has any: cells in order, then reordered rows and columns, then a
 * table of cells.
 */
function simplestSolutions(alignment: Alignment, grids: readonly Grid[]): Solution[] {
  const count = (grids[0]?.cols ?? 0) * (grids[0]?.rows ?? 0);
  const covering = coveringLayout(alignment);
  const solutionsBy = (
    solver: Solver,
    layouts: readonly Solution["layout"][],
    tried: readonly Grid[],
  ): Solution[] => {
    const all = layouts.map((layout) => ({ layout, candidates: candidatesOf(alignment, layout) }));
    for (const grid of tried) {
      const found = all.flatMap(({ layout, candidates }) =>
        solver(candidates, grid).map((one) => ({ ...one, layout, grid })),
      );
      if (found.length > 0) return found;
    }
    return [];
  };
  const tiers: Solution["layout"][][] = [];
  for (const layouts of exactLayouts(alignment, count)) {
    const found = solutionsBy(inOrder, layouts, grids);
    if (found.length > 0) return found;
    tiers.push(layouts);
  }
  for (const solver of [byLines, byTable]) {
    for (const layouts of [
      ...tiers.map((tier) => tier.slice(0, LAYOUTS_SOLVED)),
      covering ? [covering] : [],
    ]) {
      const found = solutionsBy(solver, layouts, grids.slice(0, solver === byTable ? 1 : GRIDS_SOLVED));
      if (found.length > 0) return found;
    }
  }
  return [];
}

/** NaN for a hole. */
function placesOfCells(lane: Lane, { layout, order }: Solution): number[] {
  const places = samplePlaces(lane, layout);
  return order.map((sample) => (sample === HOLE ? Number.NaN : (places[sample] as number)));
}

/**
 * Whether both byte orders fit. If the upper bytes never change, the other order gives the same values one
 * byte further on.
 */
function byteOrderIsOpen({ lane, pairs: matched }: Alignment, places: readonly number[]): boolean {
  if (!lane.type.includes("16")) return false;
  const little = lane.type.endsWith("le");
  const other = laneOf(lane.cut, lane.type.replace(/.e$/, little ? "be" : "le") as SampleType);
  const shift = little ? -1 : 1;
  const inFrame =
    lane.cut.by === "marker" ||
    places.every((place) => place + shift >= 0 && place + shift + 2 <= lane.cut.size);
  return (
    inFrame &&
    matched.every(({ start }) =>
      places.every((place) => lane.at(start, place) === other.at(start, place + shift)),
    )
  );
}

/**
 * Whether an idle cell may really be a field. Negative values become 0, so a cell that is always 0 matches
 * any bytes that read as negative.
 */
function hidesOtherBytes(
  { lane, pairs: matched }: Alignment,
  places: readonly number[],
  map: ValueMap,
): boolean {
  const cells = places
    .filter((place) => !Number.isNaN(place))
    .map((place) => matched.map(({ start }) => unclamped(lane.at(start, place), map)))
    .map((values) => ({ least: Math.min(...values), most: Math.max(...values) }));
  const pressed = cells.filter(({ most }) => most > 0);
  const rest = pressed.reduce((lowest, { least }) => Math.min(lowest, least), 0);
  const peak = pressed.reduce((highest, { most }) => Math.max(highest, most), 0);
  return cells.some(({ least }) => least < rest - peak * MAX_BELOW_REST);
}

/**
 * If no two samples are adjacent, they are more likely the low ends of wider samples than a subset of the
 * samples.
 */
function hasWiderSamples({ step, type }: Lane, places: readonly number[]): boolean {
  return type !== "text" && pairs(places.toSorted((a, b) => a - b)).every(([a, b]) => b - a > step);
}

/**
 * Chooses between signed and unsigned, which read alike if no sample ever changed its sign. The samples are
 * taken to be signed if a negative sample maps to the value 0, or if they go slightly negative in frames
 * outside the expected images.
 */
function withLikelierSign(
  lane: Lane,
  map: ValueMap,
  places: readonly number[],
  samples: readonly number[],
): { lane: Lane; map: ValueMap } {
  const range = 0x100 ** lane.step;
  const isHigh = (sample: number): boolean => sample < 0 || sample >= range / 2;
  if (!/8|16/.test(lane.type) || (samples.some(isHigh) && !samples.every(isHigh))) return { lane, map };
  const readAs = (sign: "u" | "i"): { lane: Lane; map: ValueMap } => {
    const change = !samples.some(isHigh) || lane.type.startsWith(sign) ? 0 : sign === "u" ? range : -range;
    const offset = map.offset - (map.invert ? -change : change) * map.multiply;
    return { lane: laneOf(lane.cut, (sign + lane.type.slice(1)) as SampleType), map: { ...map, offset } };
  };
  const signed = readAs("i");
  const zero = -signed.map.offset / map.multiply;
  const turnsNegative = (start: number): boolean => {
    const least = places.reduce((low, place) => Math.min(low, signed.lane.at(start, place)), 0);
    return least < 0 && least > -range / FAR_FROM_LIMIT;
  };
  const isWide = range > 0x100 && samples.every((sample) => Math.abs(sample) < range / FAR_FROM_LIMIT);
  const likelier =
    !map.invert && ((zero <= -1 && zero >= -range / 2) || (isWide && lane.cut.starts.some(turnsNegative)));
  return likelier ? signed : readAs("u");
}
