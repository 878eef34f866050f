import type { Analysis, MatGeometry, SitBones, Variation } from "../types.ts";
import { CopSpread } from "./cop-spread.ts";
import { figuresOf } from "./image.ts";
import { measuresOf } from "./mat.ts";
import { findSitBones, readSitBones, refusal } from "./sit-bones.ts";
import type { Stretch } from "./stretches.ts";

/** Fewer values say too little about their own scatter. */
const MIN_STRETCHES = 3;
/**
 * How much of the variance between stretches, and how much more of its slow part, is left in the whole
 * recording's figure. Neighbouring stretches are alike, so a mean keeps most of it, and the
 * mean of a random walk varies twice as much as the walk does around it. A highest value is mostly
 * set by one stroke and not by the drift.
 */
const WEIGHTS = { mean: { all: 2 / 3, drift: 2 }, extreme: { all: 1 / 2, drift: 1 / 2 } };
const EXTREME = /(^|\.)peak|^cop_extent/;
/** The errors are stored with every result, and more digits would say nothing. */
const DIGITS = 3;
/** The mean image is blurred by movement if its distance differs by this share from that of most stretches. */
const MAX_BLUR = 0.1;

type Sitting = Pick<
  Analysis,
  "sit_bones" | "sit_bone_distance_mm" | "sit_bone_spread_mm" | "sit_bones_reason" | "variation"
>;

export interface Course {
  readonly stretches: readonly Stretch[];
  readonly meanImage: readonly number[];
  readonly trace: Analysis["trace"];
  /** The standard deviation of the cadence between parts of a second or two. */
  readonly cadenceDeviation: number | null;
}

/** The sit bones of a whole recording, and how much they and the other figures vary within it. */
export function describeSitting(course: Course, mat: MatGeometry): Sitting {
  const { scale } = measuresOf(mat);
  const images = course.stretches.map(({ sums, frames }) => sums.map((sum) => (scale * sum) / frames));
  const whole = readSitBones(course.meanImage, mat);
  const parts = whole.bones && images.length > 1 ? images.map((image) => findSitBones(image, mat)) : [];
  const found = parts.filter((part) => part !== null);
  const { bones, reason } = whole.bones && isBlurred(whole.bones, found) ? refusal("moved") : whole;
  const distances = found.flatMap(({ distance_mm }) => distance_mm ?? []);
  return {
    sit_bones: bones,
    sit_bone_distance_mm: bones?.distance_mm ?? null,
    sit_bone_spread_mm:
      bones && distances.length > 1 ? Math.max(...distances) - Math.min(...distances) : null,
    sit_bones_reason: reason,
    variation: images.length < MIN_STRETCHES ? null : variationOf(course, images, parts, mat),
  };
}

function isBlurred({ distance_cells }: SitBones, parts: readonly SitBones[]): boolean {
  const isNear = (part: SitBones): boolean =>
    Math.abs(part.distance_cells - distance_cells) <= MAX_BLUR * distance_cells;
  return parts.length > 1 && parts.filter(isNear).length < parts.length / 2;
}

function variationOf(
  course: Course,
  images: readonly Float64Array[],
  bones: readonly (SitBones | null)[],
  mat: MatGeometry,
): Variation {
  const numbers = course.stretches.flatMap((stretch, index) =>
    numbersIn({
      ...figuresOfStretch(stretch, course.trace, mat),
      sit_bone_distance_mm: bones[index]?.distance_mm,
      sit_bones: { distance_cells: bones[index]?.distance_cells },
    }),
  );
  const errors: Record<string, number> = {};
  for (const key of new Set(numbers.map(([name]) => name))) {
    const values = numbers.filter(([name]) => name === key).map(([, value]) => value);
    if (values.length < MIN_STRETCHES) continue;
    const comparable =
      key === "cop_angle_deg" ? values.map((value) => turnOf(values[0] ?? 0, value)) : values;
    errors[key] = standardError(comparable, EXTREME.test(key) ? WEIGHTS.extreme : WEIGHTS.mean);
  }
  if (course.cadenceDeviation !== null)
    errors.cadence_rpm = rounded(Math.sqrt(WEIGHTS.mean.drift) * course.cadenceDeviation);
  // A drift of the centre widens its extent over the recording, but not that within a stretch.
  const { pitchMm, rowPitchMm } = measuresOf(mat);
  for (const [extent, centre, pitch] of [
    ["cop_extent_across", "cop_col", pitchMm],
    ["cop_extent_along", "cop_row", rowPitchMm],
  ] as const) {
    const own = errors[extent];
    if (own !== undefined) errors[extent] = rounded(Math.hypot(own, (errors[centre] ?? 0) * (pitch ?? 1)));
  }
  return {
    stretches: images.length,
    errors,
    error_image: course.meanImage.map((_, cell) =>
      standardError(
        images.map((image) => image[cell] ?? 0),
        WEIGHTS.mean,
      ),
    ),
  };
}

/** The figures that the recording would have if all of it were like this stretch. */
function figuresOfStretch(stretch: Stretch, trace: Analysis["trace"], mat: MatGeometry): object {
  const { firstFrame, frames, quarters, peakSum, heldPeak } = stretch;
  const measures = measuresOf(mat);
  const spread = new CopSpread(mat);
  for (const [point, frame] of trace.frame.entries()) {
    const [col, row, load] = [trace.cop_col[point], trace.cop_row[point], trace.sum[point]];
    if (load && frame >= firstFrame && frame < firstFrame + frames) spread.add(col ?? 0, row ?? 0, load);
  }
  const seconds = trace.t_s && Math.abs((trace.t_s.at(-1) ?? 0) - (trace.t_s[0] ?? 0));
  return {
    ...figuresOf(quarters, frames, measures),
    ...spread.result(measures),
    peak_robust: heldPeak,
    pressure_time_integral: seconds && (seconds * peakSum) / frames,
  };
}

/** Every number in an object, under its path. */
function numbersIn(figures: object, path = ""): [key: string, value: number][] {
  return Object.entries(figures).flatMap(([key, value]: [string, unknown]): [string, number][] => {
    if (typeof value === "number") return [[path + key, value]];
    return value && typeof value === "object" ? numbersIn(value, `${path}${key}.`) : [];
  });
}

/**
 * The uncertainty of a figure, from its values in consecutive stretches. The steps between neighbours show the
 * quick scatter. The rest of the variance is drift, which does not average out.
 */
function standardError(values: readonly number[], weights: { all: number; drift: number }): number {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  const sumOfSquares = (from: (index: number) => number): number =>
    values.reduce((sum, value, index) => sum + (value - from(index)) ** 2, 0) / (values.length - 1);
  const variance = sumOfSquares(() => mean);
  const quick = sumOfSquares((index) => values[Math.max(0, index - 1)] ?? 0) / 2;
  return rounded(Math.sqrt(weights.all * variance + weights.drift * Math.max(0, variance - quick)));
}

/** An axis has no direction: from 89° to -89° is a turn of 2°. */
export function turnOf(fromDeg: number, toDeg: number): number {
  return toDeg - fromDeg - 180 * Math.round((toDeg - fromDeg) / 180);
}

function rounded(value: number): number {
  return Number(value.toPrecision(DIGITS));
}
