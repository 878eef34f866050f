import type { Values } from "../../types.ts";
import type { Evidence } from "./cells.ts";

/** A wider gap is taken for a gap in the load. */
const MAX_DEAD_WIDTH = 2;
/** A smaller mat has too few lines to tell. */
const MIN_LINES = 6;
/** A dead line carries less than this share of the lighter line beside it. */
const MAX_REMAINDER = 0.03;
/** In this many places, the cells on both sides of the line must carry this share of the peak. */
const MIN_CROSSINGS = 3;
const MIN_FLANK = 0.03;
/** Towards a real gap the load fades: the last line carries less than this share of the one before it. */
const MAX_FADE = 0.6;
/** A gap this near the middle of the load, in cells, is a saddle's channel or the gap between two legs. */
const MAX_CHANNEL_OFFSET = 0.3;

export interface DeadLine {
  readonly kind: "column" | "row";
  readonly index: number;
  readonly cells: readonly number[];
}

/** Lines that read nothing where the load runs across them. `image` is the mean load, without any mask. */
export function findDeadLines(evidence: Evidence, image: Values): DeadLine[] {
  const { cols, rows } = evidence.mat;
  if (Math.min(cols, rows) < MIN_LINES) return [];
  const lines = (kind: DeadLine["kind"], count: number, length: number): DeadLine[] =>
    Array.from({ length: count }, (_, index) => ({
      kind,
      index,
      cells: Array.from({ length }, (_, at) => (kind === "row" ? index * cols + at : at * cols + index)),
    }));
  return [lines("column", cols, rows), lines("row", rows, cols)]
    .flatMap((parallel) => deadAmong(parallel, evidence, image))
    .filter(({ cells }) => cells.some(evidence.isOn));
}

function deadAmong(lines: readonly DeadLine[], { history }: Evidence, image: Values): DeadLine[] {
  const loads = lines.map(({ cells }) => cells.map((cell) => image[cell] ?? 0));
  const sums = loads.map((line) => line.reduce((sum, value) => sum + value, 0));
  const sumOf = (index: number): number => sums[index] ?? 0;
  const firm = MIN_FLANK * loads.flat().reduce((peak, value) => Math.max(peak, value), 0);
  const isSilent = ({ cells }: DeadLine): boolean => cells.every((cell) => history.highest[cell] === 0);
  // On a noisy mat, even unloaded cells read something now and then.
  const isNoisy = lines.every((line) => isSilent(line) || isRestless(line));
  function isRestless({ cells }: DeadLine): boolean {
    return cells.filter((cell) => (history.highest[cell] ?? 0) > 0).length >= cells.length - MAX_DEAD_WIDTH;
  }

  function isDead(before: number, after: number): boolean {
    const gap = lines.slice(before + 1, after);
    const lighter = Math.min(sumOf(before), sumOf(after));
    if (gap.some(({ index }) => sumOf(index) >= MAX_REMAINDER * lighter)) return false;
    const crossings = loads[before]?.filter((value, at) => Math.min(value, loads[after]?.[at] ?? 0) > firm);
    if ((crossings?.length ?? 0) < MIN_CROSSINGS) return false;
    const hasUnloadedCells = loads[before]?.includes(0);
    if (isNoisy && hasUnloadedCells && gap.every(isSilent)) return true;
    const fades = sumOf(before) < MAX_FADE * sumOf(before - 1) && sumOf(after) < MAX_FADE * sumOf(after + 1);
    return !fades && !(gap[0]?.kind === "column" && isChannel((before + after) / 2));
  }

  /** Whether the load reaches equally far to both sides of this place. */
  function isChannel(middle: number): boolean {
    const isLoaded = (line: readonly number[]): boolean => line.some((value) => value > firm);
    const centre = (loads.findIndex(isLoaded) + loads.findLastIndex(isLoaded)) / 2;
    return [centre, (lines.length - 1) / 2].some((place) => Math.abs(middle - place) <= MAX_CHANNEL_OFFSET);
  }

  const dead = new Set<DeadLine>();
  for (let before = 0; before < lines.length; before++) {
    for (let after = before + 2; after <= Math.min(before + 1 + MAX_DEAD_WIDTH, lines.length - 1); after++) {
      if (isDead(before, after)) for (const line of lines.slice(before + 1, after)) dead.add(line);
    }
  }
  return [...dead];
}
