import { cheapest, mean, pairs, range, sum } from "../statistics.ts";
import type { Likeness } from "./likeness.ts";
import { LinePath } from "./line-path.ts";

/** A line with less than this share of the heaviest one's load is mostly noise, and says nothing of its place. */
const FAINT = 0.03;
/** A load is symmetric if mirrored lines differ by less than this share of what neighbours differ by. */
const SYMMETRIC = 0.6;
/** Lines that are no neighbours are twins if they differ by less than this share of that. With many, no order is clear. */
const TWINS = 0.5;
const MOST_TWINS = 0.6;
/**
 * A load that is heavy at both edges and this light between them looks like two halves that were swapped.
 * A waist makes a valley too, so one in the given order and without symmetry must be deeper.
 */
const VALLEY = 0.4;
const DEEP_VALLEY = 0.15;

/** The cells of each row, or of each column. */
type Lines = readonly (readonly number[])[];

/** The order of a mat's rows, or of its columns, as far as their likeness shows it. */
export interface LineOrder {
  /** For each place, the line that belongs there. */
  readonly lines: readonly number[];
  readonly isAsGiven: boolean;
  readonly isClear: boolean;
}

/**
 * A rider's left and right are alike, so an order that folds one onto the other is smoother than the true one.
 * Lines that mirror each other as given are therefore checked half by half, and are never put into another order.
 */
export function bestOrder(lines: Lines, likeness: Likeness): LineOrder {
  const weights = lines.map((line) => sum(line.map((cell) => (likeness.loads[cell] as number) ** 2)));
  const given = range(0, lines.length);
  const isLoaded = (line: number): boolean => (weights[line] as number) > FAINT * Math.max(...weights);
  const gap = (a: number, b: number): number => likeness.loadGap(lines[a] ?? [], lines[b] ?? lines[a] ?? []);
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
      likeness,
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
      !hasValley(order, order === given ? DEEP_VALLEY : VALLEY) && twins.length <= MOST_TWINS * loaded.length,
  };
}
