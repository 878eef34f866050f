import { describe, expect, it } from "vitest";
import { sized } from "../../../../test/support/long-runs.ts";
import { changed, codesOf, drawn, figuresOf, simulated, withGaussianNoise } from "./faulty-mats.ts";
import { seeds } from "./riders.ts";

const SEEDS = seeds(sized({ quick: 1, full: 24 }));
const errorPct = (value, right) => 100 * Math.abs(value / right - 1);

describe("noise and offsets of 1 % of the peak", { timeout: 120_000 }, () => {
  it.each([
    [
      "simulator, even noise",
      simulated,
      (seed, level) => simulated(seed, { faults: { noise: Math.floor(level), offset: Math.floor(level) } }),
    ],
    [
      "simulator, Gaussian noise",
      simulated,
      (seed, level) => withGaussianNoise(simulated(seed), level, seed),
    ],
    ["blobs, Gaussian noise", drawn, (seed, level) => withGaussianNoise(drawn(seed), level, seed)],
  ])("keep the area and the mean: %s", (name, clean, noisy) => {
    const worst = { area: 0, mean: 0 };
    for (const seed of SEEDS) {
      const right = figuresOf(clean(seed));
      const figures = figuresOf(noisy(seed, right.peak / 100));
      expect([seed, right.threshold, codesOf(right), codesOf(figures)]).toEqual([seed, 0, [], []]);
      worst.area = Math.max(worst.area, errorPct(figures.area_cm2, right.area_cm2));
      worst.mean = Math.max(worst.mean, errorPct(figures.mean, right.mean));
    }
    console.log(`${name}: area ${worst.area.toFixed(1)} %, mean ${worst.mean.toFixed(1)} %`);
    expect(worst.area).toBeLessThan(10);
    expect(worst.mean).toBeLessThan(15);
  });
});

describe.each([
  ["simulator", simulated, (seed, offCentreMm) => simulated(seed, { faults: { offCentreMm } })],
  ["blobs", drawn, (seed, shiftMm) => drawn(seed, { shiftMm })],
])("a fault under a rider of the %s", { timeout: 120_000 }, (_, clean, shifted) => {
  const cases = SEEDS.map((seed) => ({ seed, ride: clean(seed), right: figuresOf(clean(seed)) }));
  /** Checks each seed's warning, with noise in every third, and hands on the figures. */
  function each(code, faulty, check) {
    for (const { seed, ride, right } of cases) {
      const noisy = (one) => (seed % 3 === 2 ? withGaussianNoise(one, right.peak / 200, seed) : one);
      const figures = figuresOf(faulty({ ride: noisy(ride), right, seed, noisy, mat: ride.mat }));
      expect.soft([seed, codesOf(figures)]).toEqual([seed, [code]]);
      check(figures, right);
    }
  }
  const hasRightRobustPeak = (figures, right) => {
    expect(errorPct(figures.peak_robust, right.peak_robust)).toBeLessThan(3);
    expect(figures.warnings[0].spoils).toContain("peak");
  };

  it("is saturation, which costs the sit bones and the sway", () =>
    each(
      "saturated",
      ({ ride, right }) => changed(ride, (value) => Math.min(value, Math.round(0.35 * right.peak))),
      (figures) => expect(figures).toMatchObject({ sit_bone_distance_mm: null, cop_extent_across: null }),
    ));

  it("is a dead column, which costs the balance", () =>
    each(
      "dead-line",
      ({ ride, mat, seed }) =>
        changed(ride, (value, col) => (col === Math.floor(mat.cols / 2) - 1 - (seed % 3) ? 0 : value)),
      (figures) => expect(figures.left_pct).toBeNull(),
    ));

  it("is a dead row, which costs front against rear", () =>
    each(
      "dead-line",
      ({ ride, mat, seed }) =>
        changed(ride, (value, _, row) => (row === Math.floor(mat.rows / 2) + (seed % 5) ? 0 : value)),
      (figures) => expect(figures.front_pct).toBeNull(),
    ));

  it("is a mat 1 cm off centre, which costs the balance", () =>
    each(
      "off-centre",
      ({ seed, noisy }) => noisy(shifted(seed, seed % 4 < 2 ? 10 : -10)),
      (figures) => expect(figures.left_pct).toBeNull(),
    ));

  const isCellOf = (seed, { cols, rows }, col, row) =>
    col === (5 * seed) % cols && row === (11 * seed) % rows;

  it("is a glitch, which the robust peak leaves out", () =>
    each(
      "glitch",
      ({ ride, mat, seed }) =>
        changed(ride, (value, col, row, frame) =>
          frame === seed % 40 && isCellOf(seed, mat, col, row) ? 4095 : value,
        ),
      hasRightRobustPeak,
    ));

  it("is a stuck cell, which the robust peak leaves out", () =>
    each(
      "stuck-cell",
      ({ ride, mat, seed, right }) =>
        changed(ride, (value, col, row) => (isCellOf(seed, mat, col, row) ? 1.5 * right.peak : value)),
      hasRightRobustPeak,
    ));

  it("is an empty mat, which has no area", () =>
    each(
      "empty",
      ({ ride, right, seed }) =>
        withGaussianNoise(
          changed(ride, () => 0),
          right.peak / 100,
          seed,
        ),
      (figures) => expect(figures).toMatchObject({ area_cm2: 0, peak: 0, left_pct: null }),
    ));
});

it("gives no warning for a single image, a short ride or a still sitter", { timeout: 120_000 }, () => {
  for (const seed of SEEDS) {
    const rides = [
      simulated(seed, {}, 1),
      simulated(seed, { faults: { noise: 3 } }, 4),
      simulated(seed, { noise: 0 }),
      simulated(seed, { cadenceRpm: 0, noise: 0, asymmetry: 0, pelvicRotationDeg: 0 }),
      simulated(seed, { cadenceRpm: 0, noise: 0.003 }),
      simulated(seed, { load: 0.1 }),
      drawn(seed, { frames: 1 }),
    ];
    expect.soft([seed, rides.map((ride) => codesOf(figuresOf(ride)))]).toEqual([seed, rides.map(() => [])]);
  }
});
