import type { Grid } from "@sattel/protocol";
import type { Place } from "../types.ts";
import { leastSquares, type Residual } from "./least-squares.ts";
import { type Field, isOnGrid, type Peak } from "./peaks.ts";

const LEAST_REACH_CELLS = 2.9;
/** The fit reaches this share of the way to the other bone, with weights that fall to 0 there. */
const REACH = 0.4;
/** A tilted floor and a shifted bell look much alike, so the tilt is held back: a ridge penalty. */
const TILT_PENALTY = 0.075;
const SUSPECTS = 4;
/** A cell is faulty if the fit without it has less than this share of the error. */
const FAULTY_ERROR = 0.45;
const PARAMETERS = 9;
const TILTS = [7, 8];
/** A narrower bell is a single cell. */
const LEAST_WIDTH_CELLS = 0.4;
/** The bell's height over what the fit leaves unexplained. */
const LEAST_CLARITY = 6;
const LEAST_RISE_OVER_FLOOR = 0.4;

/** Measured from the peak, and as a share of its height. */
interface Sample extends Place {
  readonly value: number;
  readonly weight: number;
  readonly excess: number;
}

interface Bell extends Place {
  readonly height: number;
  readonly floor: number;
  readonly width: number;
  readonly error: number;
  readonly scatter: number;
}

export interface Surroundings {
  readonly grid: Grid;
  readonly image: Field;
  /** The image with its spikes cut off. */
  readonly calm: Field;
  /** To the other bone, in cells. */
  readonly distance: number;
}

/** The centre of the Gaussian bell that fits the cells around a peak, or null where no bell does. */
export function centreOfBell(peak: Peak, surroundings: Surroundings): Place | null {
  const rough = fitAround(peak, surroundings);
  // Once more around that centre, as a faulty cell may have pulled the peak aside.
  return rough && (fitAround({ ...peak, ...rough }, surroundings) ?? rough);
}

function fitAround(peak: Peak, surroundings: Surroundings): Place | null {
  const reach = Math.max(LEAST_REACH_CELLS, REACH * surroundings.distance);
  const samples = samplesAround(peak, reach, surroundings);
  if (samples.length <= PARAMETERS + 1) return null;
  const whole = fitBell(samples, reach);
  const [spared] = samples
    .toSorted((a, b) => b.excess - a.excess)
    .slice(0, SUSPECTS)
    .map((suspect) =>
      fitBell(
        samples.filter((sample) => sample !== suspect),
        reach,
      ),
    )
    .filter((bell) => isClear(bell, reach))
    .sort((a, b) => a.error - b.error);
  const bell =
    spared && (spared.error < FAULTY_ERROR * whole.error || whole.width < LEAST_WIDTH_CELLS) ? spared : whole;
  return isClear(bell, reach) ? { col: peak.col + bell.col, row: peak.row + bell.row } : null;
}

function isClear({ col, row, height, floor, width, scatter }: Bell, reach: number): boolean {
  return (
    Math.hypot(col, row) < reach / 2 &&
    width >= LEAST_WIDTH_CELLS &&
    height > LEAST_CLARITY * scatter &&
    height > LEAST_RISE_OVER_FLOOR * floor
  );
}

function samplesAround(peak: Peak, reach: number, { grid, image, calm }: Surroundings): Sample[] {
  const samples: Sample[] = [];
  for (let row = Math.ceil(peak.row - reach); row <= peak.row + reach; row++) {
    for (let col = Math.ceil(peak.col - reach); col <= peak.col + reach; col++) {
      const weight = 1 - (Math.hypot(col - peak.col, row - peak.row) / reach) ** 2;
      if (weight <= 0 || !isOnGrid(col, row, grid)) continue;
      const value = image(col, row) / peak.height;
      const neighbours =
        (calm(col - 1, row) + calm(col + 1, row) + calm(col, row - 1) + calm(col, row + 1)) / 4;
      const excess = weight * Math.abs(value - neighbours / peak.height);
      samples.push({ col: col - peak.col, row: row - peak.row, value, weight, excess });
    }
  }
  return samples;
}

/** The bell is `height * exp(-(a x² + 2 b x y + c y²) / 2)`, an ellipse at any angle, on a tilted floor. */
function fitBell(samples: readonly Sample[], reach: number): Bell {
  const sharpness = (2.5 / reach) ** 2;
  const { parameters, error } = leastSquares([0, 0, 1.5, 0, sharpness, 0, sharpness, 0, 0], (at) => [
    ...samples.map((sample) => residual(sample, at)),
    ...TILTS.map((tilt) => penalty(at, tilt, TILT_PENALTY * reach ** 2)),
  ]);
  const [col = 0, row = 0, height = 0, floor = 0, a = 0, b = 0, c = 0] = parameters;
  const narrowest = (a + c) / 2 + Math.hypot((a - c) / 2, b);
  const weights = samples.reduce((sum, { weight }) => sum + weight ** 2, 0);
  const scatter = Math.sqrt(error / weights / (1 - PARAMETERS / samples.length));
  return { col, row, height, floor, width: a * c > b * b ? narrowest ** -0.5 : 0, error, scatter };
}

function residual(sample: Sample, parameters: readonly number[]): Residual {
  const [col = 0, row = 0, height = 0, floor = 0, a = 0, b = 0, c = 0, tiltX = 0, tiltY = 0] = parameters;
  const { value, weight } = sample;
  const x = sample.col - col;
  const y = sample.row - row;
  const shape = Math.exp(-(a * x * x + 2 * b * x * y + c * y * y) / 2);
  const rise = weight * height * shape;
  return {
    miss: weight * (value - floor - tiltX * sample.col - tiltY * sample.row) - rise,
    slopes: [
      rise * (a * x + b * y),
      rise * (b * x + c * y),
      weight * shape,
      weight,
      (-rise * x * x) / 2,
      -rise * x * y,
      (-rise * y * y) / 2,
      weight * sample.col,
      weight * sample.row,
    ],
  };
}

function penalty(parameters: readonly number[], index: number, weight: number): Residual {
  return {
    miss: -weight * (parameters[index] ?? 0),
    slopes: parameters.map((_, at) => (at === index ? weight : 0)),
  };
}
