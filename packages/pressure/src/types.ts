import type { Grid } from "@sattel/protocol";

/** One image, row by row. On a saddle the first row is at the nose and the first column at the rider's left. */
export type Values = ArrayLike<number>;

/** What is known of a mat. Nothing that is missing here is invented. */
export interface MatGeometry extends Grid {
  /** From one column to the next, and from one row to the next unless `rowPitchMm` differs. */
  readonly pitchMm?: number | undefined;
  readonly rowPitchMm?: number | undefined;
  /** A value times `scale` is a pressure in `unit`. Without a unit, pressure is in `counts`. */
  readonly unit?: string | undefined;
  readonly scale?: number | undefined;
}

export interface TimedImage {
  readonly values: Values;
  /** Milliseconds from the start of the recording, where known. */
  readonly t?: number | undefined;
}

// The figures are JSON as it is sent and stored, hence the snake case. Pressures are in the mat's unit, and
// places in cells from 0. A figure that cannot be told is null.

export interface LoadFigures {
  readonly peak: number;
  /** Over the loaded cells. */
  readonly mean: number;
  readonly sum: number;
  readonly loaded_cells: number;
  readonly area_cm2: number | null;
  readonly force_n: number | null;
}

export type Zone = "nose" | "left_rear" | "right_rear";

export interface ZoneFigures extends LoadFigures {
  readonly share_pct: number | null;
}

export interface ImageFigures extends LoadFigures {
  readonly cop_col: number | null;
  readonly cop_row: number | null;
  readonly left_pct: number | null;
  readonly right_pct: number | null;
  readonly front_pct: number | null;
  readonly rear_pct: number | null;
  readonly zones: Readonly<Record<Zone, ZoneFigures>>;
}

export interface Place {
  readonly col: number;
  readonly row: number;
}

export interface SitBones {
  readonly left: Place;
  readonly right: Place;
  readonly distance_cells: number;
  readonly distance_mm: number | null;
  /** The load on each side of the line midway between them. */
  readonly left_pct: number;
  readonly right_pct: number;
}

export interface RecordingFigures extends ImageFigures {
  readonly frames: number;
  readonly n_cols: number;
  readonly n_rows: number;
  readonly unit: string;
  readonly pitch_mm: number | null;
  readonly row_pitch_mm: number | null;
  readonly duration_s: number | null;
  readonly rate_hz: number | null;
  /** Of the two extents. */
  readonly length_unit: "mm" | "cells";
  readonly cop_extent_across: number | null;
  readonly cop_extent_along: number | null;
  /** The main axis of the centre of pressure, from straight across; positive with the right side forward. */
  readonly cop_angle_deg: number | null;
  readonly cadence_rpm: number | null;
  readonly sit_bones: SitBones | null;
  readonly sit_bone_distance_mm: number | null;
}

/** Arrays of one length. */
export interface Series {
  readonly cop_col: readonly (number | null)[];
  readonly cop_row: readonly (number | null)[];
  readonly peak: readonly (number | null)[];
  readonly sum: readonly (number | null)[];
  readonly left_pct: readonly (number | null)[];
  readonly front_pct: readonly (number | null)[];
}

export interface Analysis extends RecordingFigures {
  readonly mean_image: readonly number[];
  readonly peak_image: readonly number[];
  /** The course over time, thinned to a bounded length. `t_s` is null where the images have no times. */
  readonly trace: Series & { readonly frame: readonly number[]; readonly t_s: readonly number[] | null };
  /** The mean crank turn, where there is a cadence. Phase 0 is the sway's leftmost point, not a crank angle. */
  readonly stroke: (Series & { readonly phase_deg: readonly number[] }) | null;
}

export interface FigureChange {
  /** Such as `peak` or `zones.nose.share_pct`. */
  readonly key: string;
  readonly label: string;
  readonly unit: string;
  readonly before: number | null;
  readonly after: number | null;
  readonly change: number | null;
}

export interface Comparison {
  readonly changes: readonly FigureChange[];
  /** After minus before, of the mean images. */
  readonly difference_image: readonly number[];
  /** The highest value in either mean image: the top of their one colour scale. */
  readonly scale_max: number;
  /** The largest difference in either direction. */
  readonly difference_max: number;
}
