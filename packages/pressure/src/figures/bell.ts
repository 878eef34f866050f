import type { Grid } from "@sattel/protocol";
import type { Place } from "../types.ts";
import { leastSquares, type Residual } from "./least-squares.ts";
import { type Field, isOnGrid, type Peak } from "./peaks.ts";

/** The fit's smallest radius. It takes in 5 x 5 cells, which is well over the number of parameters. */
const MIN_REACH_CELLS = 2.9;
/** The fit's radius, as a share of the distance to the other bone. The weights fall to 0 at that radius. */
const REACH = 0.4;
/** A tilted background looks much like a shifted Gaussian, so a ridge penalty keeps the tilt small. */
const TILT_PENALTY = 0.075;
/** How many of the cells that differ most from their neighbours are tested for being faulty. */
const SUSPECTS = 4;
/** A cell is faulty if the fit without it has less than this share of the error. */
const FAULTY_ERROR = 0.45;
/** The model has a centre (2), a height, a background level, an ellipse (3) and a tilt (2). */
const PARAMETERS = 9;
const TILT_INDICES = [7, 8];
/** A Gaussian that is narrower than this describes a single cell, not a bone. */
const MIN_WIDTH_CELLS = 0.4;
/** The Gaussian's height must be this many times the scatter of the residuals. */
const MIN_SIGNAL_TO_NOISE = 6;
/** A Gaussian that is less than this many times the background level must fit more closely, or it may be a lump. */
const MIN_TALL_RISE = 3;
const MIN_LOW_SIGNAL_TO_NOISE = 16;
/** The Gaussian's height must be this share of the background level, or it is only a ripple on it. */
const MIN_RISE_OVER_FLOOR = 0.4;
/** The first guess is higher than the peak, because smoothing has flattened the peak. */
const START_HEIGHT = 1.5;
/** The first guess has nearly vanished at the fit's radius, which is this many standard deviations out. */
const START_SIGMAS_IN_REACH = 2.5;

/**
 * A cell near a peak. Its position is relative to the peak, and its value is a share of the peak's height.
 */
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
  readonly withoutSpikes: Field;
  /** The distance to the other bone, in cells. */
  readonly distance: number;
}

/** Fits a Gaussian bell to the cells around a peak. Returns its centre, or null if the fit is poor. */
export function centreOfBell(peak: Peak, surroundings: Surroundings): Place | null {
  const rough = fitAround(peak, surroundings);
  // Fit again around the centre just found, because a faulty cell may have pulled the peak aside.
  return rough && (fitAround({ ...peak, ...rough }, surroundings) ?? rough);
}

function fitAround(peak: Peak, surroundings: Surroundings): Place | null {
  const reach = Math.max(MIN_REACH_CELLS, REACH * surroundings.distance);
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
    spared && (spared.error < FAULTY_ERROR * whole.error || whole.width < MIN_WIDTH_CELLS) ? spared : whole;
  return isClear(bell, reach) ? { col: peak.col + bell.col, row: peak.row + bell.row } : null;
}

function isClear({ col, row, height, floor, width, scatter }: Bell, reach: number): boolean {
  return (
    Math.hypot(col, row) < reach / 2 &&
    width >= MIN_WIDTH_CELLS &&
    height > (height > MIN_TALL_RISE * floor ? MIN_SIGNAL_TO_NOISE : MIN_LOW_SIGNAL_TO_NOISE) * scatter &&
    height > MIN_RISE_OVER_FLOOR * floor
  );
}

function samplesAround(peak: Peak, reach: number, { grid, image, withoutSpikes }: Surroundings): Sample[] {
  const samples: Sample[] = [];
  for (let row = Math.ceil(peak.row - reach); row <= peak.row + reach; row++) {
    for (let col = Math.ceil(peak.col - reach); col <= peak.col + reach; col++) {
      const weight = 1 - (Math.hypot(col - peak.col, row - peak.row) / reach) ** 2;
      if (weight <= 0 || !isOnGrid(col, row, grid)) continue;
      const value = image(col, row) / peak.height;
      const neighbours =
        (withoutSpikes(col - 1, row) +
          withoutSpikes(col + 1, row) +
          withoutSpikes(col, row - 1) +
          withoutSpikes(col, row + 1)) /
        4;
      const excess = weight * Math.abs(value - neighbours / peak.height);
      samples.push({ col: col - peak.col, row: row - peak.row, value, weight, excess });
    }
  }
  return samples;
}

/**
 * Fits `height * exp(-(a x² + 2 b x y + c y²) / 2)`, an elliptic Gaussian at any angle, on top of a tilted
 * plane (the floor).
 */
function fitBell(samples: readonly Sample[], reach: number): Bell {
  const sharpness = (START_SIGMAS_IN_REACH / reach) ** 2;
  const start = [0, 0, START_HEIGHT, 0, sharpness, 0, sharpness, 0, 0];
  const { parameters, error } = leastSquares(start, (at) => [
    ...samples.map((sample) => residual(sample, at)),
    ...TILT_INDICES.map((tilt) => penalty(at, tilt, TILT_PENALTY * reach ** 2)),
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
