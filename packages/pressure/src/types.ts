import type { Grid } from "@sattel/protocol";

/** One image, row by row. On a saddle the first row is at the nose and the first column at the rider's left. */
export type Values = ArrayLike<number>;

/** What is known about a mat. A figure that needs a missing value is null: no value is guessed. */
export interface MatGeometry extends Grid {
  /** The distance from one column to the next. It also applies to the rows, unless `rowPitchMm` is given. */
  readonly pitchMm?: number | undefined;
  readonly rowPitchMm?: number | undefined;
  /** A value times `scale` is a pressure in `unit`. Without a unit, pressure is in `counts`. */
  readonly unit?: string | undefined;
  readonly scale?: number | undefined;
  /**
   * Values up to this count as unloaded. It is a value as the images hold it, before `scale` is applied.
   * Without it, the noise floor is estimated from the images.
   */
  readonly threshold?: number | undefined;
  /** The highest value that the mat can report, before `scale` is applied. */
  readonly saturation?: number | undefined;
  /** What each cell reads with no load, as `zeroOf` gives it. It is subtracted before `threshold` applies. */
  readonly offsets?: Values | undefined;
}

export interface TimedImage {
  readonly values: Values;
  /** Milliseconds from the start of the recording, where known. */
  readonly t?: number | undefined;
}

// The figures are sent and stored as JSON, so their keys are in snake case. Pressures are in the mat's unit,
// and positions are in cells, counted from 0. A figure that cannot be computed is null.

export interface LoadFigures {
  readonly peak: number;
  /** The mean pressure of the loaded cells. */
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
  /** The halves of the nose zone. Like `threshold`, they are missing from results that release 0.1 stored. */
  readonly nose_left?: ZoneFigures;
  readonly nose_right?: ZoneFigures;
  /** Pressures up to this count as unloaded. */
  readonly threshold?: number;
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

/** A fault of the mat or of its placing. Later releases may add codes. */
export interface Warning {
  readonly code: "empty" | "saturated" | "dead-line" | "stuck-cell" | "glitch" | "off-centre" | (string & {});
  readonly message: string;
  /** The cells concerned. It is empty if the fault is one of the whole mat. */
  readonly cells: readonly Place[];
  /** The keys of the figures that the fault spoils, as `listFigures` names them. Each is null or in doubt. */
  readonly spoils: readonly string[];
}

/** The optional keys are missing only from results that release 0.1 stored. */
export interface RecordingFigures extends ImageFigures {
  readonly frames: number;
  readonly n_cols: number;
  readonly n_rows: number;
  readonly unit: string;
  readonly pitch_mm: number | null;
  readonly row_pitch_mm: number | null;
  readonly duration_s: number | null;
  readonly rate_hz: number | null;
  /** The unit of `cop_extent_across` and `cop_extent_along`. */
  readonly length_unit: "mm" | "cells";
  readonly cop_extent_across: number | null;
  readonly cop_extent_along: number | null;
  /**
   * The angle of the axis along which the centre of pressure moves most. 0 is straight across the mat, and
   * the angle is positive when the right end points forward.
   */
  readonly cop_angle_deg: number | null;
  readonly cadence_rpm: number | null;
  readonly sit_bones: SitBones | null;
  readonly sit_bone_distance_mm: number | null;
  /** The highest pressure that a cell held for two images in a row, without glitches and stuck cells. */
  readonly peak_robust?: number;
  /** The area under the curve of the images' peaks, in `unit` times seconds. */
  readonly pressure_time_integral?: number | null;
  readonly warnings?: readonly Warning[];
}

/** Time series of the main figures. All arrays have the same length. */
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
  /** The figures over time, downsampled to a bounded length. `t_s` is null if the images have no times. */
  readonly trace: Series & { readonly frame: readonly number[]; readonly t_s: readonly number[] | null };
  /**
   * The figures over an average crank revolution, or null if there is no cadence. Phase 0 is where the centre
   * of pressure is furthest left. It is not a crank angle.
   */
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
  /** The mean image after the change, minus the mean image before it. */
  readonly difference_image: readonly number[];
  /** The highest value in either mean image. Use it as the top of a colour scale that both share. */
  readonly scale_max: number;
  /** The largest difference in either direction. */
  readonly difference_max: number;
}
