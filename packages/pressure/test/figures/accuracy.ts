import { analyze, findSitBones } from "@sattel/pressure";
import { blobRide, blobRider, MAT, seeds, simulatedRide, simulatedRider, withHotCell } from "./riders.ts";

const boneError = ({ values, distanceMm }) =>
  (findSitBones(values, MAT)?.distance_mm ?? Number.NaN) - distanceMm;
const cadenceError = ({ images, rpm }) => (analyze(images, MAT).cadence_rpm ?? Number.NaN) - rpm;

function besideBone(rider, seed) {
  return withHotCell(rider, seed, findSitBones(rider.values, MAT)?.[seed % 2 ? "left" : "right"]);
}

/** Each gives one seeded rider's error, or NaN for no result. */
export const BONE_TRIALS = {
  simulator: (seed) => boneError(simulatedRider(seed)),
  blobs: (seed) => boneError(blobRider(seed)),
  "blobs, a hot cell anywhere": (seed) => boneError(withHotCell(blobRider(seed), seed)),
  "simulator, a hot cell on or beside a bone": (seed) => boneError(besideBone(simulatedRider(seed), seed)),
  "blobs, a hot cell on or beside a bone": (seed) => boneError(besideBone(blobRider(seed), seed)),
};

export const CADENCE_TRIALS = {
  simulator: (seed) => cadenceError(simulatedRide(seed)),
  blobs: (seed) => cadenceError(blobRide(seed)),
};

export function summary(trial, count) {
  const errors = seeds(count).map(trial).map(Math.abs);
  const found = errors.filter(Number.isFinite).sort((a, b) => a - b);
  return { missed: count - found.length, median: found[found.length >> 1], worst: found.at(-1) };
}
