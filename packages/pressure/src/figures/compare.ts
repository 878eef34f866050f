import type { Analysis, Comparison, FigureChange, LoadFigures, RecordingFigures, Zone } from "../types.ts";
import { cellMargins, changeOf, notesOn } from "./changes.ts";

export interface ListedFigure {
  /** Its path in the figures, such as `peak` or `zones.nose.share_pct`. */
  readonly key: string;
  readonly label: string;
  readonly unit: string;
  readonly value: number | null;
}

type Row = readonly [key: string, label: string, unit: string, value: number | null];

const ZONES: readonly (readonly [Zone, string])[] = [
  ["nose", "Nose"],
  ["left_rear", "Left rear"],
  ["right_rear", "Right rear"],
];

/** Lists the figures for display: in order, each with its label and unit. */
export function listFigures(figures: RecordingFigures): ListedFigure[] {
  const { unit, length_unit, sit_bones } = figures;
  const inMm = length_unit === "mm";
  const area = (load: LoadFigures, path: string, label: string): Row =>
    inMm
      ? [`${path}area_cm2`, label, "cm²", load.area_cm2]
      : [`${path}loaded_cells`, label, "cells", load.loaded_cells];
  const total = (load: LoadFigures, path: string, force: string, sum: string): Row =>
    load.force_n === null
      ? [`${path}sum`, sum, unit, load.sum]
      : [`${path}force_n`, force, "N", load.force_n];
  const zoneRows = ([zone, name]: readonly [Zone, string]): Row[] => {
    const load = figures.zones[zone];
    const path = `zones.${zone}.`;
    return [
      [`${path}share_pct`, `${name} share`, "%", load.share_pct],
      [`${path}peak`, `${name} peak`, unit, load.peak],
      [`${path}mean`, `${name} mean`, unit, load.mean],
      total(load, path, `${name} force`, `${name} sum`),
      area(load, path, `${name} area`),
    ];
  };
  const rows: Row[] = [
    ["peak", "Peak pressure", unit, figures.peak],
    ["peak_robust", "Robust peak", unit, figures.peak_robust ?? null],
    ["pressure_time_integral", "Pressure-time integral", `${unit}·s`, figures.pressure_time_integral ?? null],
    ["mean", "Mean pressure", unit, figures.mean],
    total(figures, "", "Force", "Sum"),
    area(figures, "", "Loaded area"),
    ["left_pct", "Left", "%", figures.left_pct],
    ["right_pct", "Right", "%", figures.right_pct],
    ["front_pct", "Front", "%", figures.front_pct],
    ["rear_pct", "Rear", "%", figures.rear_pct],
    ["cop_col", "Centre of pressure, column", "cells", figures.cop_col],
    ["cop_row", "Centre of pressure, row", "cells", figures.cop_row],
    ["cop_extent_across", "Movement across", length_unit, figures.cop_extent_across],
    ["cop_extent_along", "Movement along", length_unit, figures.cop_extent_along],
    ["cop_angle_deg", "Movement axis", "°", figures.cop_angle_deg],
    ["cadence_rpm", "Cadence", "rpm", figures.cadence_rpm],
    inMm
      ? ["sit_bone_distance_mm", "Sit-bone distance", "mm", figures.sit_bone_distance_mm]
      : ["sit_bones.distance_cells", "Sit-bone distance", "cells", sit_bones?.distance_cells ?? null],
    ...ZONES.flatMap(zoneRows),
    ["nose_left.share_pct", "Left nose share", "%", figures.nose_left?.share_pct ?? null],
    ["nose_left.peak", "Left nose peak", unit, figures.nose_left?.peak ?? null],
    ["nose_right.share_pct", "Right nose share", "%", figures.nose_right?.share_pct ?? null],
    ["nose_right.peak", "Right nose peak", unit, figures.nose_right?.peak ?? null],
  ];
  return rows.map(([key, label, unit, value]) => ({ key, label, unit, value }));
}

/** Throws a `RangeError` unless both have the same grid, unit and pitch. */
export function compare(before: Analysis, after: Analysis): Comparison {
  checkAlike("grids", before, after, ({ n_cols, n_rows }) => `${n_cols} x ${n_rows}`);
  checkAlike("units", before, after, ({ unit }) => unit);
  checkAlike("pitches", before, after, ({ pitch_mm, row_pitch_mm }) =>
    pitch_mm === null ? "unknown" : `${pitch_mm} x ${row_pitch_mm} mm`,
  );
  const later = new Map(listFigures(after).map(({ key, value }) => [key, value]));
  const changes = listFigures(before).map(({ value, ...names }): FigureChange => {
    const next = later.get(names.key) ?? null;
    return { ...names, before: value, after: next, ...changeOf(names.key, [value, next], before, after) };
  });
  const difference = after.mean_image.map((value, cell) => value - (before.mean_image[cell] ?? 0));
  const scaleMax = Math.max(largest(before.mean_image), largest(after.mean_image));
  return {
    changes,
    difference_image: difference,
    margin_image: cellMargins(before, after, scaleMax),
    scale_max: scaleMax,
    difference_max: largest(difference),
    notes: notesOn(before, after, scaleMax),
  };
}

function checkAlike(
  what: string,
  before: Analysis,
  after: Analysis,
  describe: (one: Analysis) => string,
): void {
  const [first, second] = [describe(before), describe(after)];
  if (first === second) return;
  throw new RangeError(
    `The recordings cannot be compared, because their ${what} differ: ${first} and ${second}`,
  );
}

function largest(values: readonly number[]): number {
  return values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
}
