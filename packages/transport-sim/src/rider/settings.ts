import { DEFAULT_GRID, type Grid } from "@sattel/protocol";
import * as v from "valibot";
import { integerFrom, numberFrom, objectOf, type Schema, seedSchema } from "../check.ts";
import { faultsSchema, type MatFaults } from "./mat-faults.ts";

/** How a rider sits and pedals. */
export interface RiderPosition {
  /** 0 to 200; at 0 the rider sits still. */
  readonly cadenceRpm: number;
  /** 0 to 1: the share of one side's load that moves to the other at each downstroke. */
  readonly sway: number;
  /** From -1, all load on the left, to 1, all on the right. */
  readonly asymmetry: number;
  /** From 0, upright, to 1, aero: load moves from the sit bones to the rami and the nose. */
  readonly posture: number;
  /** -20 to 20 degrees. Positive brings the right sit bone forward. */
  readonly pelvicRotationDeg: number;
  /** 0 to 1: how hard the tailbone presses. */
  readonly tailbone: number;
  /** 0 to 3: the weight on the saddle, where 1 is typical and 0 is nobody. */
  readonly load: number;
}

export interface RiderSettings extends RiderPosition {
  readonly grid: Grid;
  /** Between sensor centres. By default the smallest at which the saddle fits the grid. */
  readonly pitchMm: number;
  /** 70 to 160. */
  readonly sitBoneDistanceMm: number;
  /** 0 to 1: a value's standard deviation, as a share of the value. */
  readonly noise: number;
  readonly seed: number;
  /** Without them the mat is perfect. A change replaces all of them. */
  readonly faults?: MatFaults | undefined;
}

export type RiderOptions = { readonly [Key in keyof RiderSettings]?: RiderSettings[Key] | undefined };
export type RiderPositionName = "good" | "poor" | "sitting" | "empty";

/** The pitch of the simulated 16 x 28 mat. A real mat's is not public. */
export const SIMULATED_PITCH_MM = 10;

const good: RiderPosition = {
  cadenceRpm: 90,
  sway: 0.16,
  asymmetry: 0,
  posture: 0.35,
  pelvicRotationDeg: 0,
  tailbone: 0,
  load: 1,
};

/** Each position sets every key, so applying one fully replaces another. */
export const RIDER_POSITIONS: Readonly<Record<RiderPositionName, RiderPosition>> = {
  good,
  poor: { ...good, sway: 0.34, asymmetry: 0.2, posture: 0.85, pelvicRotationDeg: 7 },
  sitting: { ...good, cadenceRpm: 0, sway: 0, posture: 0 },
  empty: { ...good, cadenceRpm: 0, sway: 0, load: 0 },
};

export const DEFAULT_SETTINGS: Omit<RiderSettings, "pitchMm"> = {
  ...good,
  grid: DEFAULT_GRID,
  sitBoneDistanceMm: 110,
  noise: 0.03,
  seed: 1,
};

export function fittingPitchMm({ cols, rows }: Grid): number {
  return SIMULATED_PITCH_MM * Math.max(DEFAULT_GRID.cols / cols, DEFAULT_GRID.rows / rows);
}

const bodyEntries = {
  cadenceRpm: v.optional(numberFrom(0, 200)),
  sway: v.optional(numberFrom(0, 1)),
  asymmetry: v.optional(numberFrom(-1, 1)),
  posture: v.optional(numberFrom(0, 1)),
  pelvicRotationDeg: v.optional(numberFrom(-20, 20)),
  tailbone: v.optional(numberFrom(0, 1)),
  load: v.optional(numberFrom(0, 3)),
  sitBoneDistanceMm: v.optional(numberFrom(70, 160)),
  noise: v.optional(numberFrom(0, 1)),
  seed: v.optional(seedSchema),
  faults: v.optional(faultsSchema),
};

/** The settings that do not describe the mat. */
export type BodyOptions = Omit<RiderOptions, "grid" | "pitchMm">;

export const bodySchema: Schema<BodyOptions> = objectOf(bodyEntries);

export const riderSchema: Schema<RiderOptions> = objectOf({
  ...bodyEntries,
  grid: v.optional(v.object({ cols: integerFrom(1, 65_535), rows: integerFrom(1, 65_535) })),
  pitchMm: v.optional(numberFrom(0.001, 1000)),
});
