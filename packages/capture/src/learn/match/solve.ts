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

/** Samples within this part of their range around 0 are nowhere near the limit at which an unsigned one would look negative. */
const FAR_FROM_LIMIT = 4;

/** An idle sensor lies no further below the others at rest than this share of the peak. */
const MOST_BELOW_REST = 0.25;

/** More layouts than this fit only a mat that was too empty to show its wiring. Its grid is among the likeliest few. */
const LAYOUTS_SOLVED = 16;
const GRIDS_SOLVED = 3;

export interface Solved {
  /** The same samples, laid out in different ways. The first that a profile can frame is the best. */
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
  // In a stream, the same place a frame earlier is the same place.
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

/** All the solutions of the first kind that has any: by order, by lines, or by a table. */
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

/** While the upper bytes never change, the other byte order reads the same a byte further on. */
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

/** Values below 0 become 0, so a cell that always shows 0 matches any bytes that read as a negative sample. */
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
  return cells.some(({ least }) => least < rest - peak * MOST_BELOW_REST);
}

/** Samples that never lie side by side are more likely the low ends of wider ones than a subset. */
function hasWiderSamples({ step, type }: Lane, places: readonly number[]): boolean {
  return type !== "text" && pairs(places.toSorted((a, b) => a - b)).every(([a, b]) => b - a > step);
}

/**
 * Samples that never changed their sign read alike as signed and as unsigned ones. They are taken to be signed
 * if the value 0 lies at a negative sample, or if they turn a little negative outside the lines.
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
