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

/** Why an image or a recording gives no sit bones. Later releases may add codes. */
export interface SitBonesReason {
  readonly code: "no-pair" | "not-seated" | "turned" | "ambiguous" | "clipped" | "moved" | "fault";
  readonly message: string;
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
  /** The largest distance in any stretch of the recording, minus the smallest. */
  readonly sit_bone_spread_mm?: number | null;
  readonly sit_bones_reason?: SitBonesReason | null;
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

/** How much a recording varies within itself, which `compare` judges a change by. */
export interface Variation {
  /** The number of stretches that the errors come from. */
  readonly stretches: number;
  /** Each figure's standard error, under its path, such as `zones.nose.peak`. */
  readonly errors: Readonly<Record<string, number>>;
  /** The standard error of each cell of the mean image. */
  readonly error_image: readonly number[];
}

export interface Analysis extends RecordingFigures {
  /** Null if the recording is too short. It is missing from results that release 0.1 stored. */
  readonly variation?: Variation | null;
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
  /** In per cent of `before`. Null if that is 0, and for positions and angles. */
  readonly change_pct?: number | null;
  /** The 95 % interval of `change`. It does not cover getting off the saddle and on again. */
  readonly interval?: readonly [low: number, high: number] | null;
  /** Whether the interval leaves out 0. Null if there is no interval. */
  readonly stands_out?: boolean | null;
  /** True where a fault of the mat spoils the figure in either recording. The change then has no interval. */
  readonly in_doubt?: boolean;
}

/** Something that limits what a comparison shows. Later releases may add codes. */
export interface ComparisonNote {
  readonly code: "mask" | "warnings" | "threshold" | "no-interval";
  readonly message: string;
}

export interface Comparison {
  readonly changes: readonly FigureChange[];
  /** The mean image after the change, minus the mean image before it. */
  readonly difference_image: readonly number[];
  /** The highest value in either mean image. Use it as the top of a colour scale that both share. */
  readonly scale_max: number;
  /** The largest difference in either direction. */
  readonly difference_max: number;
  /** For each cell, the difference that the recordings' own variation explains. Null if that is not known. */
  readonly margin_image: readonly number[] | null;
  readonly notes: readonly ComparisonNote[];
}
