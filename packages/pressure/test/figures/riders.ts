import { createRider } from "@sattel/transport-sim";

export const MAT = { cols: 16, rows: 28, pitchMm: 15 };

/** Seeded draws, from Mulberry32. */
export function dice(seed) {
  let state = Math.imul(seed, 0x9e3779b1);
  function unit() {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  }
  return {
    between: (low, high) => low + (high - low) * unit(),
    normal: () => Math.sqrt(-2 * Math.log(1 - unit())) * Math.cos(2 * Math.PI * unit()),
  };
}

export const seeds = (count) => Array.from({ length: count }, (_, index) => index + 1);

/** Elliptic Gaussian blobs, placed in mm from the middle of the mat, with y towards the back. */
export function drawBlobs(blobs, { cols, rows, pitchMm, rowPitchMm = pitchMm } = MAT) {
  return Array.from({ length: cols * rows }, (_, cell) => {
    const cellX = ((cell % cols) - (cols - 1) / 2) * pitchMm;
    const cellY = (Math.floor(cell / cols) - (rows - 1) / 2) * rowPitchMm;
    return blobs.reduce((sum, { x, y, height, width, length = width, turn = 0 }) => {
      const across = (cellX - x) * Math.cos(turn) + (cellY - y) * Math.sin(turn);
      const along = (cellY - y) * Math.cos(turn) - (cellX - x) * Math.sin(turn);
      return sum + height * Math.exp(-((across / width) ** 2 + (along / length) ** 2) / 2);
    }, 0);
  });
}

/** One image of a rider who owes nothing to the simulator: two bones, soft tissue, a tailbone and noise. */
export function blobRider(seed, mat = MAT) {
  const { between, normal } = dice(seed);
  const distanceMm = between(90, 150);
  const [x, y, turn] = [between(-15, 15), between(20, 60), between(-0.17, 0.17)];
  const at = (across, back) => ({
    x: x + across * Math.cos(turn) - back * Math.sin(turn),
    y: y + across * Math.sin(turn) + back * Math.cos(turn),
  });
  const width = between(11, 20);
  const shape = { width, length: width * between(1, 1.4) };
  const lean = between(-0.3, 0.3);
  const bones = [-1, 1].map((side) => ({
    ...at((side * distanceMm) / 2, 0),
    ...shape,
    turn: turn + side * 0.2,
    height: 800 * (1 + side * lean),
  }));
  const tailbone = { ...at(0, between(35, 60)), width: between(8, 12), height: between(0, 1200) };
  const tissue = { ...at(0, -10), width: 80, length: 70, height: between(0, 100) };
  const values = drawBlobs([...bones, tailbone, tissue], mat).map((value) =>
    Math.max(0, value * (1 + 0.02 * normal()) + 4 * normal()),
  );
  return { values, distanceMm };
}

/** The mean of half a second of the simulator's rider. */
export function simulatedRider(seed) {
  const { between } = dice(seed);
  const distanceMm = between(90, 150);
  const rider = createRider({
    seed,
    grid: { cols: MAT.cols, rows: MAT.rows },
    pitchMm: MAT.pitchMm,
    sitBoneDistanceMm: distanceMm,
    cadenceRpm: 0,
    posture: between(0, 0.35),
    asymmetry: between(-0.3, 0.3),
    pelvicRotationDeg: between(-8, 8),
    tailbone: between(0, 1),
    noise: 0.05,
  });
  const images = seeds(15).map((count) => rider.image(count / 30));
  const values = Array.from(images[0], (_, cell) => images.reduce((sum, image) => sum + image[cell], 0) / 15);
  return { values, distanceMm };
}

/** Makes one cell 1.2 to 5 times as hot as the hottest: anywhere, or within two cells of the hottest bone. */
export function withHotCell({ values, distanceMm }, seed, bone = undefined) {
  const { between } = dice(seed + 1e6);
  const cell = bone
    ? Math.round(bone.row + between(-2, 2)) * MAT.cols + Math.round(bone.col + between(-2, 2))
    : Math.floor(between(0, values.length));
  return { values: values.with(cell, between(1.2, 5) * Math.max(...values)), distanceMm };
}

/** 12 s at 10 to 100 images a second: uneven, with a tenth lost, a gap of up to 2 s, and times up to 10 ms late. */
function ride(seed, imageAt) {
  const { between } = dice(seed + 2e6);
  const rateHz = [10, 15, 30, 50, 100][seed % 5];
  const [gapStart, gapLength] = [between(2, 8), between(0, 2)];
  return seeds(12 * rateHz)
    .map((count) => (count + between(-0.3, 0.3)) / rateHz)
    .filter((seconds) => between(0, 1) > 0.1 && (seconds < gapStart || seconds > gapStart + gapLength))
    .map((seconds) => ({ values: imageAt(seconds), t: 1000 * seconds + between(0, 10) }));
}

export function simulatedRide(seed) {
  const { between } = dice(seed);
  const rpm = between(40, 140);
  const rider = createRider({
    seed,
    cadenceRpm: rpm,
    sway: between(0.08, 0.35),
    asymmetry: between(-0.3, 0.3),
    posture: between(0, 1),
    tailbone: between(0, 1),
    noise: 0.1,
  });
  return { rpm, images: ride(seed, rider.image) };
}

const SIDES = [-55, 55].map((x) => drawBlobs([{ x, y: 40, width: 16, height: 600 }]));

/** Two blobs, with `lean` of the left one's load moved to the right. */
export const leaning = (lean) =>
  SIDES[0].map((left, cell) => left * (1 - lean) + SIDES[1][cell] * (1 + lean));

/** A sway whose second harmonic is up to 1.5 times its fundamental, with a third, drift and noise. */
export function blobRide(seed) {
  const { between, normal } = dice(seed);
  const rpm = between(40, 140);
  const [second, third, drift] = [between(0, 1.5), between(0, 0.4), between(-0.02, 0.02)];
  const phases = seeds(3).map(() => between(0, 2 * Math.PI));
  const images = ride(seed, (seconds) => {
    const wave = (harmonic) => Math.sin((2 * Math.PI * harmonic * seconds * rpm) / 60 + phases[harmonic - 1]);
    return leaning(0.1 * (wave(1) + second * wave(2) + third * wave(3)) + drift * seconds + 0.02 * normal());
  });
  return { rpm, images };
}
