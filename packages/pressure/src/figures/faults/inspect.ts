import type { RecordingFigures, Warning } from "../../types.ts";
import { measuresOf } from "../mat.ts";
import { cellsWhere, neighboursOf, placeOf, quantile } from "../neighbours.ts";
import {
  type Evidence,
  findClipping,
  findGlitches,
  findStuckCells,
  findSurge,
  lastingValues,
} from "./cells.ts";
import { findShift } from "./centring.ts";
import { type DeadLine, findDeadLines } from "./lines.ts";
import { ACROSS, ALONG, AREA, BALANCE, FRONT_REAR, LOAD, MOVEMENT, PEAKS, SIT_BONES } from "./spoiled.ts";

/** A fault that touches less than this share of the load or the area spoils the peaks alone. */
const MIN_SPOILING_SHARE = 0.005;
/** With this many cells clipped in an average image, the tips of the sit bones are missing. */
const MIN_FLATTENED_CELLS = 2;
/** The fit of a sit bone uses the cells up to this far from it. */
const BONE_REACH_CELLS = 2.5;
/** A message names this many cells or lines. */
const MAX_NAMED = 3;

export interface Finding {
  readonly warning: Warning;
  /** The spoiled figures that would mislead even with a mark. */
  readonly withheld: readonly string[];
}

export interface Inspection {
  readonly findings: readonly Finding[];
  readonly robustPeak: number;
}

/** Looks for faults of the mat. `figures` are those of the same images, with nothing withheld. */
export function inspect(evidence: Evidence, figures: RecordingFigures): Inspection {
  const { mat, history } = evidence;
  const { scale, unit, pitchMm } = measuresOf(mat);
  const findings: Finding[] = [];
  function warn(
    code: Warning["code"],
    message: string,
    cells: readonly number[],
    marked: readonly string[],
    withheld: readonly string[] = [],
  ): void {
    const spoils = [...new Set([...marked, ...withheld])];
    findings.push({
      warning: { code, message, cells: cells.map((cell) => placeOf(cell, mat)), spoils },
      withheld,
    });
  }
  const named = (cells: readonly number[]): string =>
    listed(cells.map((cell) => `column ${cell % mat.cols}, row ${Math.floor(cell / mat.cols)}`));
  const isNearBone = (cell: number): boolean => {
    const { col, row } = placeOf(cell, mat);
    const bones = figures.sit_bones ? [figures.sit_bones.left, figures.sit_bones.right] : [];
    return bones.some((bone) => Math.hypot(bone.col - col, bone.row - row) <= BONE_REACH_CELLS);
  };
  const matters = (rawSum: number): boolean =>
    scale * rawSum >= MIN_SPOILING_SHARE * figures.sum * history.frames;

  const clipping = findClipping(evidence);
  const stuck = findStuckCells(evidence, clipping?.cells ?? []);
  const glitches = findGlitches(evidence, stuck);
  const surge = findSurge(evidence);
  const { image, peak, isEmpty } = soundLoad(evidence, stuck, glitches);

  if (isEmpty) {
    const message = "The mat shows no load above its noise. Check that it is under the rider and connected.";
    const shown = figures.peak > 0 ? [...PEAKS, ...LOAD, ...AREA] : [];
    warn("empty", message, [], shown, [
      ...BALANCE,
      ...FRONT_REAR,
      ...MOVEMENT,
      ...SIT_BONES,
      "cop_col",
      "cop_row",
    ]);
  }
  if (clipping) {
    const { level, cells, perImage } = clipping;
    const isFlattened = perImage >= MIN_FLATTENED_CELLS;
    const message =
      `The mat reached its limit of ${rounded(scale * level)} ${unit} in ${counted(cells, "cell")}, so the true peak is higher.` +
      (isFlattened ? " The load reads too low, and the sit bones and the movement cannot be measured." : "");
    const marked = [...PEAKS, "peak_robust", ...(isFlattened ? [...LOAD, ...ACROSS, ...ALONG] : [])];
    warn("saturated", message, cells, marked, isFlattened ? [...SIT_BONES, ...MOVEMENT] : []);
  }
  const dead = isEmpty ? [] : findDeadLines(evidence, image);
  for (const kind of ["column", "row"] as const) {
    const lines = dead.filter((line) => line.kind === kind);
    if (lines.length === 0) continue;
    const cells = lines.flatMap((line) => line.cells);
    const [balance, shares] =
      kind === "column" ? [BALANCE, "left and right"] : [FRONT_REAR, "front and rear"];
    const message = `${deadLinesText(lines)} The load and the area read too low, and ${shares} cannot be compared.`;
    const hitsBone = figures.sit_bones === null || cells.some(isNearBone);
    const marked = [...LOAD, ...AREA, ...(kind === "column" ? [...ACROSS, ...MOVEMENT] : ALONG)];
    warn(
      "dead-line",
      message,
      cells,
      hitsBone ? [...marked, ...PEAKS, "peak_robust"] : marked,
      hitsBone ? [...balance, ...SIT_BONES] : balance,
    );
  }
  if (stuck.length > 0) {
    const error = stuck.reduce(
      (sum, cell) => sum + Math.abs((history.sums[cell] ?? 0) - history.frames * (image[cell] ?? 0)),
      0,
    );
    const message = `The mat has ${counted(stuck, "stuck cell")} (${named(stuck)}), whose reading never changes.`;
    const marked = [
      ...(stuck.some((cell) => (history.highest[cell] ?? 0) > (image[cell] ?? 0)) ? PEAKS : []),
      ...(matters(error) ? [...LOAD, ...ACROSS, ...ALONG, ...MOVEMENT] : []),
      ...(stuck.some(isNearBone) ? SIT_BONES : []),
    ];
    // Four times what is marked moves a share by about one point.
    warn("stuck-cell", message, stuck, marked, matters(error / 4) ? [...BALANCE, ...FRONT_REAR] : []);
  }
  if (surge !== undefined) {
    const message = `The mat sent an image (number ${surge + 1}) with far more load than any other. The robust peak leaves it out.`;
    warn("glitch", message, glitches, [...PEAKS, ...LOAD, ...ACROSS, ...ALONG, ...MOVEMENT]);
  } else if (glitches.length > 0) {
    const error = glitches.reduce((sum, cell) => sum + (history.highest[cell] ?? 0), 0);
    const message = `The mat gave a stray high reading in ${counted(glitches, "cell")} (${named(glitches)}). The robust peak leaves such readings out.`;
    warn(
      "glitch",
      message,
      glitches,
      matters(error) ? [...PEAKS, ...LOAD, ...ACROSS, ...ALONG, ...MOVEMENT] : PEAKS,
    );
  }
  // A dead column bends the outline, and has cost the balance already.
  const hasOutline = !isEmpty && !dead.some(({ kind }) => kind === "column");
  const shift = hasOutline ? findShift(image, mat, figures.sit_bones !== null) : undefined;
  if (shift !== undefined) {
    const distance =
      pitchMm === null
        ? `${Math.abs(shift).toFixed(1)} cells`
        : `${Math.round(Math.abs(shift) * pitchMm)} mm`;
    const side = shift > 0 ? "right" : "left";
    const message = `The mat lies off centre, so left and right cannot be compared. Move it about ${distance} to the ${side}.`;
    warn("off-centre", message, [], ACROSS, BALANCE);
  }
  return { findings, robustPeak: scale * peak };
}

/** The mean load and the highest lasting load, with the faulty cells left out. */
function soundLoad(
  { mat, history, isOn, noiseAt, threshold }: Evidence,
  stuck: readonly number[],
  glitches: readonly number[],
): { image: Float64Array; peak: number; isEmpty: boolean } {
  const [isStuck, isGlitch] = [new Set(stuck), new Set(glitches)];
  const load = (value: number, cell: number): number => {
    const net = value - (mat.offsets?.[cell] ?? 0);
    return net > threshold ? net : 0;
  };
  const lasting = lastingValues(history);
  const means = history.sums.map((sum, cell) =>
    isStuck.has(cell) || isGlitch.has(cell) ? 0 : load(sum / history.frames, cell),
  );
  const image = means.map((mean, cell) => {
    if (!isStuck.has(cell) && !isGlitch.has(cell)) return mean;
    return quantile(Float64Array.from(neighboursOf(cell, mat), (other) => means[other] ?? 0).sort(), 0.5);
  });
  const sound = cellsWhere(mat, (cell) => isOn(cell) && !isStuck.has(cell) && !isGlitch.has(cell));
  // A cell that glitched once still has a true lasting value, unless the glitch is that value.
  const recovered = glitches.filter((cell) => 2 * (lasting[cell] ?? 0) < (history.highest[cell] ?? 0));
  const highest = (values: Float64Array, cells: readonly number[]): number =>
    cells.reduce(
      (most, cell) =>
        (values[cell] ?? 0) > noiseAt(cell) ? Math.max(most, load(values[cell] ?? 0, cell)) : most,
      0,
    );
  const peak = highest(lasting, [...sound, ...recovered]) || highest(history.highest, sound);
  return { image, peak, isEmpty: peak === 0 };
}

function deadLinesText(lines: readonly DeadLine[]): string {
  return `The mat reads nothing in ${listed(lines.map(({ kind, index }) => `${kind} ${index}`))}, although the load runs across it.`;
}

function listed(names: readonly string[]): string {
  const more = names.length > MAX_NAMED ? [`and ${names.length - MAX_NAMED} more`] : [];
  return [...names.slice(0, MAX_NAMED), ...more].join("; ");
}

function counted({ length }: readonly number[], noun: string): string {
  return `${length} ${noun}${length === 1 ? "" : "s"}`;
}

function rounded(value: number): number {
  return Number(value.toPrecision(5));
}
