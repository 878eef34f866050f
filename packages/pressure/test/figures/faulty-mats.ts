import { analyze } from "@sattel/pressure";
import { createRider } from "@sattel/transport-sim";
import { dice, drawBlobs, seeds } from "./riders.ts";

const GRIDS = [
  { cols: 16, rows: 28, pitchMm: 10 },
  { cols: 12, rows: 20, pitchMm: 16 },
  { cols: 21, rows: 31, pitchMm: 10 },
  { cols: 26, rows: 38, pitchMm: 8 },
];

const timed = (imageAt, frames) => seeds(frames).map((n) => ({ values: imageAt(n / 20), t: 50 * n }));

/** A seeded rider of the simulator, who may be crooked, on one of four grids. */
export function simulated(seed, options = {}, frames = 40) {
  const { between } = dice(seed);
  const mat = GRIDS[seed % GRIDS.length];
  const rider = createRider({
    seed,
    grid: { cols: mat.cols, rows: mat.rows },
    pitchMm: mat.pitchMm,
    sitBoneDistanceMm: between(90, 125),
    cadenceRpm: between(60, 110),
    sway: between(0.08, 0.35),
    asymmetry: between(-0.3, 0.3),
    posture: between(0, 1),
    pelvicRotationDeg: between(-10, 10),
    ...options,
  });
  return { mat, images: timed(rider.image, frames) };
}

/** A rider in kPa who owes nothing to the simulator: blobs, less a margin so that the contact has an edge. */
export function drawn(seed, { shiftMm = 0, frames = 40 } = {}) {
  const { between, normal } = dice(seed);
  const mat = { ...GRIDS[2 + (seed % 2)], unit: "kPa" };
  const [half, lean] = [between(45, 60), between(-0.25, 0.25)];
  const blob = (x, y, height, width, length) =>
    drawBlobs([{ x: x + shiftMm, y, height, width, length }], mat);
  const [left, right] = [-half, half].map((x) => blob(x, 70, 50, 13, 16));
  const [seat, nose] = [blob(0, 55, 30, 42, 35), blob(0, -20, between(15, 35), 12, 50)];
  const images = timed((seconds) => {
    const sway = lean + 0.15 * Math.sin(9 * seconds);
    return left.map((value, cell) => {
      const load = value * (1 - sway) + right[cell] * (1 + sway) + seat[cell] + nose[cell];
      return Math.max(0, load - 6) * (1 + 0.02 * normal());
    });
  }, frames);
  return { mat, images };
}

/** The same ride, with `change(value, col, row, frame)` in place of each value. */
export function changed({ mat, images }, change) {
  const place = (value, cell, frame) => change(value, cell % mat.cols, Math.floor(cell / mat.cols), frame);
  return {
    mat,
    images: images.map(({ values, t }, frame) => ({
      t,
      values: Array.from(values, (value, cell) => place(value, cell, frame)),
    })),
  };
}

/** Adds Gaussian noise with a deviation of half of `level`, and offsets of up to `level`. */
export function withGaussianNoise(ride, level, seed) {
  const { between, normal } = dice(seed + 5e6);
  const offsets = Array.from(ride.images[0].values, () => between(0, level));
  return changed(ride, (value, col, row) =>
    Math.max(0, value + offsets[row * ride.mat.cols + col] + (level / 2) * normal()),
  );
}

export const figuresOf = ({ mat, images }, known = {}) => analyze(images, { ...mat, ...known });
export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
