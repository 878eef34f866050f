import { createRider, RIDER_POSITIONS, SIMULATED_PITCH_MM } from "@sattel/transport-sim";
import { expect, test } from "vitest";

const still = { ...RIDER_POSITIONS.sitting, noise: 0 };
const sum = (image, where = () => true) =>
  image.reduce((total, value, index) => total + (where(index % 16, index >> 4) ? value : 0), 0);
const leftShare = (image) => sum(image, (col) => col < 8) / sum(image);

/** The highest cell of one half, refined across by the parabola through its neighbours. */
function peak(image, cols, side) {
  const half = image.map((value, index) => (index % cols < cols / 2 === (side === "left") ? value : 0));
  const at = half.indexOf(Math.max(...half));
  const [before, top, after] = image.subarray(at - 1, at + 2);
  return {
    col: (at % cols) + (after - before) / (2 * (2 * top - before - after)),
    row: Math.floor(at / cols),
  };
}

test("has a saddle's outline: a narrow nose at row 0, a wide rear, and nothing outside", () => {
  const image = createRider({ noise: 0.2 }).image(0);
  const width = (row) => image.subarray(row * 16, row * 16 + 16).filter(Boolean).length;
  expect([width(4), width(21)]).toEqual([4, 16]);
  expect(sum(image, (col, row) => row < 12 && (col < 5 || col > 10))).toBe(0);
});

test.each([90, 100, 105, 110, 118, 125, 130])("puts the sit bones %i mm apart", (sitBoneDistanceMm) => {
  const image = createRider({ ...still, sitBoneDistanceMm }).image(0);
  const measured = (peak(image, 16, "right").col - peak(image, 16, "left").col) * SIMULATED_PITCH_MM;
  expect(Math.abs(measured - sitBoneDistanceMm)).toBeLessThan(1.5);
});

test("keeps that distance while pedalling, on another grid", () => {
  const rider = createRider({ grid: { cols: 64, rows: 112 }, noise: 0, sitBoneDistanceMm: 123 });
  const image = rider.image(0.1);
  const cells = peak(image, 64, "right").col - peak(image, 64, "left").col;
  expect(cells * rider.settings.pitchMm).toBeCloseTo(123, 0);
});

test("the rami converge towards the nose", () => {
  const image = createRider({ noise: 0 }).image(0);
  const crests = [19, 17, 15, 13].map((row) => peak(image.subarray(row * 16, row * 16 + 16), 16, "left").col);
  expect(crests).toEqual(crests.toSorted((a, b) => a - b));
  expect(crests[3] - crests[0]).toBeGreaterThan(2);
});

test("sways once a crank turn", () => {
  const rider = createRider({ cadenceRpm: 72 });
  const onLeft = Array.from({ length: 1800 }, (_, count) => leftShare(rider.image(0.01 + count / 30)) > 0.5);
  expect(onLeft.filter((left, count) => left && !onLeft[count - 1])).toHaveLength(72);
});

test("asymmetry, posture, rotation, tailbone and load each move the picture their way", () => {
  const draw = (changes) => createRider({ ...still, ...changes }).image(0);
  const frontShare = (image) => sum(image, (_, row) => row < 17) / sum(image);
  const tail = (image) => sum(image, (col, row) => row > 23 && (col === 7 || col === 8));
  expect(leftShare(draw({}))).toBe(0.5);
  expect(leftShare(draw({ asymmetry: -0.2 }))).toBeCloseTo(0.59, 1);
  expect(frontShare(draw({}))).toBeLessThan(0.25);
  expect(frontShare(draw({ posture: 1 }))).toBeGreaterThan(0.6);
  const turned = draw({ pelvicRotationDeg: 10 });
  expect(peak(turned, 16, "left").row - peak(turned, 16, "right").row).toBe(2);
  expect(tail(draw({ tailbone: 1 }))).toBeGreaterThan(3 * tail(draw({})));
  expect(sum(draw({ load: 2 })) / sum(draw({}))).toBeCloseTo(2);
  expect(sum(createRider(RIDER_POSITIONS.empty).image(1))).toBe(0);
});

test("noise depends only on the seed and the time", () => {
  const draw = (seed, seconds) => createRider({ ...RIDER_POSITIONS.sitting, seed }).image(seconds);
  expect(draw(1, 2)).toEqual(draw(1, 2));
  expect(draw(1, 2)).not.toEqual(draw(2, 2));
  expect(draw(1, 2)).not.toEqual(draw(1, 3));
});

test("a new cadence does not make the picture jump, and a wrong setting changes nothing", () => {
  const rider = createRider();
  const before = rider.image(12.3);
  rider.set({ cadenceRpm: 61, sway: undefined });
  expect(() => rider.set({ load: 2, posture: 7 })).toThrow("posture must be a number from 0 to 1");
  expect(rider.image(12.3)).toEqual(before);
  expect(rider.settings).toMatchObject({ cadenceRpm: 61, load: 1 });
});
