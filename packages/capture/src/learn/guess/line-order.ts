import { cheapest, mean, pairs, range, sum } from "../statistics.ts";
import { LinePath } from "./line-path.ts";
import type { SensorDistances } from "./sensor-distances.ts";

/**
 * A row or column with less than this share of the heaviest one's load is mostly noise, and cannot be placed.
 */
const FAINT = 0.03;
/** A load is symmetric if mirrored lines differ by less than this share of what neighbours differ by. */
const SYMMETRIC = 0.6;
/**
 * Two lines that are not neighbours are twins if they differ by less than this share of what neighbours
 * differ by. If more than `MAX_TWINS` of the lines have a twin, the order is unclear.
 */
const TWINS = 0.5;
const MAX_TWINS = 0.6;
/**
 * A load that is heavy at both edges, and drops to this share between them, looks like two swapped halves. A
 * person's waist makes such a dip too, so an asymmetric load in the given order is doubted only at
 * `DEEP_VALLEY`.
 */
const VALLEY = 0.4;
const DEEP_VALLEY = 0.15;

/** The cells of each row, or of each column. */
type Lines = readonly (readonly number[])[];

/** The order of a mat's rows, or of its columns, as far as their similarity shows it. */
export interface LineOrder {
  /** For each place, the line that belongs there. */
  readonly lines: readonly number[];
  readonly isAsGiven: boolean;
  readonly isClear: boolean;
}

/**
 * Finds the smoothest order of the lines. A rider's left and right are alike, so an order that folds one side
 * onto the other is smoother than the true one. Symmetric lines are therefore checked one half at a time, and
 * are never reordered.
 */
export function bestOrder(lines: Lines, distances: SensorDistances): LineOrder {
  const weights = lines.map((line) => sum(line.map((cell) => (distances.loads[cell] as number) ** 2)));
  const given = range(0, lines.length);
  const isLoaded = (line: number): boolean => (weights[line] as number) > FAINT * Math.max(...weights);
  const gap = (a: number, b: number): number => distances.loadGap(lines[a] ?? [], lines[b] ?? lines[a] ?? []);
  const usualGap = (order: readonly number[]): number =>
    mean(pairs(order.filter(isLoaded)).map(([a, b]) => gap(a, b)));
  const hasValley = (order: readonly number[], depth: number): boolean => {
    const edges = Math.min(weights[order[0] as number] as number, weights[order.at(-1) as number] as number);
    return edges > VALLEY * Math.max(...weights) && Math.min(...weights) < depth * edges;
  };
  const pathOf = (some: readonly number[]): LinePath =>
    new LinePath(
      some.map((line) => ({
        cells: lines[line] ?? [],
        isLoaded: isLoaded(line),
        isDead: weights[line] === 0,
      })),
      distances,
    );

  const loaded = given.filter(isLoaded);
  const middle = ((loaded[0] ?? 0) + (loaded.at(-1) ?? 0)) / 2;
  const gapAbout = (axis: number): number => mean(loaded.map((line) => gap(line, 2 * axis - line)));
  const axis = cheapest([middle, middle - 0.5, middle + 0.5], gapAbout) ?? middle;
  if (gapAbout(axis) < SYMMETRIC * usualGap(given)) {
    const halves = [given.filter((line) => line <= axis), given.filter((line) => line >= axis)];
    const isClear = halves.every((half) => pathOf(half).fitsAsGiven(false)) && !hasValley(given, VALLEY);
    return { lines: given, isAsGiven: isClear, isClear };
  }

  const path = pathOf(given);
  const order = path.fitsAsGiven(true) ? given : path.clearlyBest();
  if (!order) return { lines: given, isAsGiven: false, isClear: false };
  const twinGap = TWINS * usualGap(order);
  const twins = loaded.filter((a) =>
    given.some((b) => Math.abs(order.indexOf(a) - order.indexOf(b)) > 1 && gap(a, b) < twinGap),
  );
  return {
    lines: order,
    isAsGiven: order === given,
    isClear:
      !hasValley(order, order === given ? DEEP_VALLEY : VALLEY) && twins.length <= MAX_TWINS * loaded.length,
  };
}
