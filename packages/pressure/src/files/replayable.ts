import { type Grid, type ImageValues, type MatProfile, maxSample, withGrid } from "@sattel/protocol";
import type { MatGeometry, TimedImage, Values } from "../index.ts";
import { type Recording, readRecording } from "./read.ts";
import { RecordingError } from "./recording-error.ts";

/** Gives a file's bytes from the start, each time that it is called. */
type Opener = () => Parameters<typeof readRecording>[0];

/** Finer steps than this are rounding noise, and would fit no profile's samples. */
const MAX_DECIMALS = 6;

export interface Replayable {
  /** The given profile, with the recording's grid, pitch and unit. */
  readonly profile: MatProfile;
  /** The recording's mean rate, where it has times. */
  readonly rateHz: number | undefined;
  readonly notices: readonly string[];
  source(): AsyncIterable<ImageValues>;
}

interface Survey {
  readonly highest: number;
  /** How many decimal places the values need. */
  readonly decimals: number;
  readonly rateHz: number | undefined;
}

/**
 * Fits a recording to a mat's profile, for a simulated mat to send. The recording is read through once,
 * so that a fault shows before any image is played.
 */
export async function prepareReplay(
  open: Opener,
  base: MatProfile,
  { grid }: { readonly grid?: Grid | undefined } = {},
): Promise<Replayable> {
  const recording = await openWithGrid(open, grid, base.grid);
  const { mat } = recording;
  const { highest, decimals, rateHz } = await survey(recording.images);
  const kept = decimalsThatFit(highest, decimals, maxSample(base));
  const notices = [...recording.notices];
  if (kept < decimals)
    notices.push(`Values are rounded to steps of ${1 / 10 ** kept}, to fit the profile's samples.`);
  if (!isSquare(mat))
    notices.push("The cells are not square, which a profile cannot express, so no pitch is given.");
  return {
    profile: profileFor(base, mat, 10 ** kept),
    rateHz: rateHz ?? recording.rateHz,
    notices,
    async *source() {
      const { images } = await readRecording(open(), { grid: mat });
      for await (const { values } of images) yield samplesOf(values, 10 ** kept);
    },
  };
}

/** The profile's grid is used only if the file cannot be read without one. */
async function openWithGrid(open: Opener, given: Grid | undefined, fallback: Grid): Promise<Recording> {
  try {
    return await readRecording(open(), { grid: given });
  } catch (error) {
    if (given || !(error instanceof RecordingError)) throw error;
    return readRecording(open(), { grid: fallback }).catch(() => Promise.reject(error));
  }
}

async function survey(images: AsyncIterable<TimedImage>): Promise<Survey> {
  let [highest, decimals, count, spanMs] = [0, 0, 0, 0];
  let firstMs: number | undefined;
  for await (const { values, t } of images) {
    for (let at = 0; at < values.length; at++) {
      const value = values[at] as number;
      if (value > highest) highest = value;
      while (decimals < MAX_DECIMALS && !hasAtMost(decimals, value)) decimals++;
    }
    if (t === undefined) continue;
    firstMs ??= t;
    spanMs = t - firstMs;
    count++;
  }
  return { highest, decimals, rateHz: spanMs > 0 ? ((count - 1) * 1000) / spanMs : undefined };
}

function hasAtMost(decimals: number, value: number): boolean {
  return Number.isInteger(value) || Math.round(value * 10 ** decimals) / 10 ** decimals === value;
}

function decimalsThatFit(highest: number, wanted: number, limit: number): number {
  for (let decimals = wanted; decimals >= 0; decimals--) {
    if (Math.round(highest * 10 ** decimals) <= limit) return decimals;
  }
  throw new RecordingError(`it holds ${highest}, and the profile's samples end at ${limit}`);
}

function isSquare({ pitchMm, rowPitchMm = pitchMm }: MatGeometry): boolean {
  return pitchMm === rowPitchMm;
}

/** The mat sends each value times `factor`, and the profile's scale undoes that. */
function profileFor(base: MatProfile, mat: MatGeometry, factor: number): MatProfile {
  const { pitchMm: basePitch, unit: baseUnit, scale: baseScale, ...rest } = base;
  const pitchMm = isSquare(mat) ? (mat.pitchMm ?? basePitch) : undefined;
  const isCalibrated = mat.unit !== undefined || mat.scale !== undefined;
  const { unit, scale = 1 } = isCalibrated ? mat : { unit: baseUnit, scale: baseScale };
  const profile = {
    ...rest,
    ...(pitchMm !== undefined && { pitchMm }),
    ...(unit !== undefined && { unit }),
    ...(scale !== factor && { unit: unit ?? "counts", scale: scale / factor }),
  };
  return withGrid(profile, { cols: mat.cols, rows: mat.rows });
}

function samplesOf(values: Values, factor: number): ImageValues {
  if (factor === 1 && values instanceof Uint16Array) return values;
  return Uint32Array.from(values, (value) => Math.round(value * factor));
}
