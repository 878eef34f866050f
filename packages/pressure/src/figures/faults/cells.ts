import type { MatGeometry } from "../../types.ts";
import { cellsWhere, highestOf, neighboursOf, quantile } from "../neighbours.ts";
import type { History } from "./history.ts";

/** On a smaller mat a real load may rest on one cell, and neighbours tell nothing. */
const MIN_CELLS = 36;
/** A shorter recording does not show what lasts and what does not. */
const MIN_FRAMES_TO_HOLD = 3;
const MIN_FRAMES_TO_STICK = 8;
/** A spike is this many times as high as the cells beside it. */
const SPIKE_RATIO = 2;
/** A glitch is this many times the highest lasting value. A lower one spoils no peak. */
const GLITCH_RATIO = 1.25;
/** With no other image to go by, a spike must be this many times as high as all the rest. A heel can be twice. */
const LONE_SPIKE_RATIO = 3;
/** An image is a glitch as a whole if its sum is this many times the highest lasting sum. */
const SURGE_RATIO = 4;
/** A cell is lively if its range is this many of the mat's steps, and this share of its highest value. */
const MIN_LIVELY_STEPS = 4;
const MIN_LIVELY_SHARE = 0.04;
/** A pair, a line or a square may be stuck together. A wider patch of one value is an even load. */
const MAX_STUCK_NEIGHBOURS = 3;
/** Lighter cells, as a share of the peak, may rest at one value on any mat. */
const MIN_WEIGHT = 0.05;
/** A ceiling is read this many times as often as the values just under it. */
const PILE_UP_RATIO = 4;
const VALUES_UNDER_CEILING = 4;
/** Only a faulty cell reads more than the ceiling, and then seldom by less than this factor. */
const MIN_OVERSHOOT = 1.1;
/** A clipped peak has a shoulder: a neighbour that reaches this share of it. */
const MIN_SHOULDER = 0.4;

/** The evidence that the search for faults works from. */
export interface Evidence {
  readonly mat: MatGeometry;
  readonly history: History;
  readonly threshold: number;
  /** Whether a cell counts, or is masked. */
  isOn(cell: number): boolean;
  /** The raw value up to which a cell shows only noise. */
  noiseAt(cell: number): number;
}

export interface Clipping {
  readonly level: number;
  readonly cells: readonly number[];
  /** How many cells are at the level in an average image. */
  readonly perImage: number;
}

/** The highest value of each cell that is no passing glitch. */
export function lastingValues({ frames, held, highest }: History): Float64Array {
  return frames < MIN_FRAMES_TO_HOLD ? highest : held;
}

export function findClipping({ mat, history, isOn, noiseAt }: Evidence): Clipping | undefined {
  const lasting = lastingValues(history);
  const hasShoulder = (cell: number): boolean =>
    highestOf(lasting, neighboursOf(cell, mat)) >= MIN_SHOULDER * (lasting[cell] ?? 0);
  const plateau = cellsWhere(
    mat,
    (cell) => isOn(cell) && (lasting[cell] ?? 0) > noiseAt(cell) && hasShoulder(cell),
  );
  const stated = mat.saturation ?? Number.POSITIVE_INFINITY;
  const level = Math.min(stated, highestOf(lasting, plateau));
  const cells = plateau.filter((cell) => (lasting[cell] ?? 0) >= level);
  const count = history.top.reduce((sum, top) => sum + (top.value === level ? top.count : 0), 0);
  const clipping = { level, cells, perImage: count / history.frames };
  if (level === stated) return clipping;
  const under = history.top.filter(({ value }) => value < level).slice(0, VALUES_UNDER_CEILING);
  if (under.length < VALUES_UNDER_CEILING || mat.cols * mat.rows < MIN_CELLS) return undefined;
  if (history.top.some(({ value }) => value > level && value < MIN_OVERSHOOT * level)) return undefined;
  // Cells that never leave the level, while the others move, may be stuck instead.
  const isShared = cells.length > 2 || cells.some((cell) => history.range(cell) > 0);
  const usual = under.reduce((sum, top) => sum + top.count, 0) / under.length;
  return isShared && count > PILE_UP_RATIO * usual ? clipping : undefined;
}

/** Cells that never change although they should. Under a still sitter, no cell should. */
export function findStuckCells(evidence: Evidence, clipped: readonly number[]): number[] {
  const { mat, history, isOn, noiseAt } = evidence;
  const { highest, held, lowest } = history;
  if (history.frames < MIN_FRAMES_TO_STICK || mat.cols * mat.rows < MIN_CELLS) return [];
  const isClipped = new Set(clipped);
  const moves = (cell: number): boolean => history.range(cell) > 0;
  const light = MIN_WEIGHT * highestOf(held, cellsWhere(mat, moves));
  const isHeavy = (cell: number): boolean => (held[cell] ?? 0) > Math.max(light, noiseAt(cell));
  const step = smallestStep(history);
  const isLively = (cell: number): boolean =>
    history.range(cell) >= Math.max(MIN_LIVELY_STEPS * step, MIN_LIVELY_SHARE * (highest[cell] ?? 0));
  const heavy = cellsWhere(mat, (cell) => isHeavy(cell) && !isClipped.has(cell));
  const matMoves = heavy.filter(moves).length > heavy.length / 2;

  const stuck = cellsWhere(mat, (cell) => {
    if (moves(cell) || isClipped.has(cell) || !isOn(cell)) return false;
    const around = neighboursOf(cell, mat);
    // A hole: it reads nothing, amid cells that are always loaded.
    if (!isHeavy(cell)) {
      const isHole = around.length === 8 && around.every((other) => (lowest[other] ?? 0) > 2 * light);
      return isHole && around.every(isLively);
    }
    if (!matMoves) return false;
    const value = highest[cell] ?? 0;
    const unlike = around.filter((other) => moves(other) || highest[other] !== value);
    const towers = value > SPIKE_RATIO * Math.max(highestOf(held, unlike), MIN_LIVELY_STEPS * step);
    if (towers && around.length - unlike.length <= MAX_STUCK_NEIGHBOURS) return true;
    const loaded = around.filter((other) => (held[other] ?? 0) > noiseAt(other) && !isClipped.has(other));
    return loaded.length >= 3 && loaded.filter((other) => !isLively(other)).length <= 1;
  });
  const lone = loneSpikes(evidence, held).filter((cell) => !moves(cell));
  return [...new Set([...stuck, ...lone])];
}

/** Cells that jumped, alone and for one image, above every lasting value. */
export function findGlitches(evidence: Evidence, stuck: readonly number[]): number[] {
  const { mat, history, isOn, noiseAt } = evidence;
  const { highest, held, besideHighest } = history;
  if (mat.cols * mat.rows < MIN_CELLS) return [];
  const isStuck = new Set(stuck);
  const lone = loneSpikes(evidence, lastingValues(history)).filter((cell) => !isStuck.has(cell));
  if (history.frames < MIN_FRAMES_TO_HOLD) return lone;
  // A cell that glitched twice in a row must not hide the others.
  const repeated = lone.filter(
    (cell) => (history.sums[cell] ?? 0) < ((held[cell] ?? 0) * history.frames) / 2,
  );
  const unsteady = lone.filter((cell) => repeated.includes(cell) || history.range(cell) === 0);
  const sound = cellsWhere(mat, (cell) => !isStuck.has(cell) && !unsteady.includes(cell));
  const limit = GLITCH_RATIO * highestOf(held, sound);
  return cellsWhere(mat, (cell) => {
    const value = highest[cell] ?? 0;
    const usual = Math.max(besideHighest[cell] ?? 0, unsteady.includes(cell) ? 0 : (held[cell] ?? 0));
    return isOn(cell) && !isStuck.has(cell) && value > Math.max(limit, SPIKE_RATIO * usual, noiseAt(cell));
  });
}

/** The number of the image, from 0, that is far heavier than any load that lasts. */
export function findSurge({ mat, history }: Evidence): number | undefined {
  const { frames, heaviest, heldSum } = history;
  if (frames < MIN_FRAMES_TO_STICK || mat.cols * mat.rows < MIN_CELLS || heldSum === 0) return undefined;
  return heaviest.sum > SURGE_RATIO * heldSum ? heaviest.frame : undefined;
}

/** Single cells that tower over all the rest of the mat. */
function loneSpikes({ mat, history, threshold, isOn, noiseAt }: Evidence, values: Float64Array): number[] {
  const isSpike = (cell: number): boolean =>
    (values[cell] ?? 0) > SPIKE_RATIO * highestOf(values, neighboursOf(cell, mat));
  const rest = highestOf(
    values,
    cellsWhere(mat, (cell) => !isSpike(cell)),
  );
  // With nothing else on the mat, a spike may be a small load, unless it stays exactly the same.
  const isSuspect = (cell: number): boolean =>
    rest > 0 || threshold > 0 || (history.frames >= MIN_FRAMES_TO_STICK && history.range(cell) === 0);
  return cellsWhere(
    mat,
    (cell) =>
      isOn(cell) && isSuspect(cell) && (values[cell] ?? 0) > Math.max(LONE_SPIKE_RATIO * rest, noiseAt(cell)),
  );
}

/** The mat's resolution, as far as the cells' extremes show it. */
function smallestStep({ lowest, highest }: History): number {
  const values = Float64Array.from(new Set([...lowest, ...highest])).sort();
  const steps = values.subarray(1).map((value, index) => value - (values[index] ?? 0));
  return quantile(steps.sort(), 0.1) || Number.POSITIVE_INFINITY;
}
