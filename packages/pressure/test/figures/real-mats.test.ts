import { readFileSync } from "node:fs";
import { calibrate, createAnalyzer, imageFigures, orient, thresholdOf, zeroOf } from "@sattel/pressure";
import { describe, expect, it } from "vitest";
import { describeWithData } from "../../../../test/support/shared-data.ts";
import { read } from "../files/support.ts";
import { changed, codesOf, drawn, figuresOf, simulated } from "./faulty-mats.ts";
import { drawBlobs, seeds } from "./riders.ts";

const SQUARE = { cols: 2, rows: 2 };
const valuesOf = ({ images }) => images.map(({ values }) => values);

describe("the noise floor", () => {
  it("is the mat's own where it has one, and is reported in the mat's unit", () => {
    expect(imageFigures([1, 2, 3, 9], { ...SQUARE, threshold: 2, scale: 10 })).toMatchObject({
      threshold: 20,
      loaded_cells: 2,
      sum: 120,
    });
    expect(() => imageFigures([1, 2, 3, 9], { ...SQUARE, threshold: -1 })).toThrow("`threshold`");
  });

  it("is estimated from one image, and is 0 on a clean mat", () => {
    const noisy = simulated(4, { faults: { noise: 3 } }, 1);
    expect(imageFigures(valuesOf(noisy)[0], noisy.mat).threshold).toBe(3);
    expect(thresholdOf(valuesOf(simulated(4)), noisy.mat)).toBe(0);
  });

  it("is seen through a mask, whose lines are not dead", () => {
    const { mat, images } = simulated(4, { faults: { noise: 3 } });
    const masked = Array.from(images[0].values, (_, cell) => cell < 200 || cell % 16 === 5);
    const analyzer = createAnalyzer(mat, { masked });
    for (const { values, t } of images) analyzer.add(values, t);
    expect(analyzer.result()).toMatchObject({ threshold: 3, warnings: [] });
    expect(analyzer.result().mean_image[20 * 16 + 5]).toBe(0);
  });

  it("reaches each image's figures once, however often the result is asked for", () => {
    const { mat, images } = simulated(4, { faults: { noise: 3 } });
    const seen = [];
    const analyzer = createAnalyzer(mat, {
      onImage: ({ threshold }, frame) => seen.push([frame, threshold]),
    });
    for (const [frame, { values }] of images.entries()) {
      analyzer.add(values);
      if (frame % 15 === 5) analyzer.result();
    }
    expect(seen).toEqual(images.map((_, frame) => [frame, 3]));
  });

  it("comes from zeroing, which takes large offsets away", () => {
    const faults = { noise: 3, offset: 150 };
    const empty = simulated(4, { load: 0, faults });
    const zero = zeroOf(valuesOf(empty), empty.mat);
    const [figures, right] = [figuresOf(simulated(4, { faults }), zero), figuresOf(simulated(4))];
    expect(figures.area_cm2 / right.area_cm2).toBeCloseTo(1, 1);
    expect(figures.sum / right.sum).toBeCloseTo(1, 2);
    expect(figures.warnings).toEqual([]);
    expect(codesOf(figuresOf(empty, zero))).toEqual(["empty"]);
    expect(() => zeroOf(valuesOf(simulated(4, { posture: 0 })), empty.mat)).toThrow("while someone sits");
  });
});

describe("a warning", () => {
  it("names the cells, and uses a stated saturation level", () => {
    const ride = simulated(4, { faults: { stuck: [{ col: 1, row: 2, value: 300 }] } });
    expect(figuresOf(ride).warnings).toMatchObject([{ code: "stuck-cell", cells: [{ col: 1, row: 2 }] }]);
    expect(codesOf(figuresOf(simulated(4), { saturation: 400 }))).toEqual(["saturated"]);
  });

  it.each([
    [2, [10]],
    [3, [12, 13]],
  ])("takes a cut-out's channel for no dead line (%i, %j)", (seed, cols) => {
    const ride = changed(drawn(seed), (value, col) => (cols.includes(col) ? 0 : value));
    expect(figuresOf(ride).warnings).toEqual([]);
  });

  it("takes the gap between two legs for no dead line", () => {
    const mat = { cols: 32, rows: 32, pitchMm: 14 };
    const legs = drawBlobs(
      [-100, 32].map((x) => ({ x, y: 0, height: 100, width: 28, length: 120 })),
      mat,
    );
    expect(
      figuresOf({ mat, images: [{ values: legs.map((value) => Math.max(0, value - 14)) }] }).warnings,
    ).toEqual([]);
  });
});

it("integrates the peak over time, and splits the nose", () => {
  const images = [
    { t: 0, values: [1, 3, 0, 4] },
    { t: 500, values: [1, 3, 0, 8] },
    { t: 2000, values: [1, 3, 0, 8] },
  ];
  expect(figuresOf({ mat: SQUARE, images })).toMatchObject({
    pressure_time_integral: 15,
    nose_left: { sum: 1 },
    nose_right: { sum: 3 },
  });
});

describe("turning", () => {
  const mat = { cols: 3, rows: 2, pitchMm: 10, rowPitchMm: 20, offsets: seeds(6) };
  it.each([
    [{ turn: 90 }, [4, 1, 5, 2, 6, 3], 2, 20],
    [{ turn: 180 }, [6, 5, 4, 3, 2, 1], 3, 10],
    [{ turn: 270 }, [3, 6, 2, 5, 1, 4], 2, 20],
    [{ flip: true }, [3, 2, 1, 6, 5, 4], 3, 10],
    [{ turn: 90, flip: true }, [1, 4, 2, 5, 3, 6], 2, 20],
  ])("moves the cells, pitches and offsets for %j", (orientation, values, cols, pitchMm) => {
    const turned = orient(mat, orientation);
    expect([[...turned.image(seeds(6))], [...turned.mat.offsets]]).toEqual([values, values]);
    expect(turned.mat).toMatchObject({ cols, rows: 6 / cols, pitchMm, rowPitchMm: 30 - pitchMm });
  });
});

it("calibrates by a known load, where the pitch is known", () => {
  const ride = simulated(4, { faults: { noise: 3 } });
  const mat = calibrate(ride.mat, figuresOf(ride), 40);
  expect(figuresOf(ride, mat)).toMatchObject({ unit: "kPa", force_n: expect.closeTo(392.266, 3) });
  expect(() => calibrate(SQUARE, { sum: 1 }, 40)).toThrow("`pitchMm`");
  expect(() => calibrate(ride.mat, { sum: 0 }, 40)).toThrow("no load");
});

describeWithData("real recordings", (pathOf) => {
  it.each([
    ["pressure/tekscan.csv", {}, []],
    ["pressure/xsensor.csv", { sensor: 1 }, []],
    ["pressure/xsensor.csv", { sensor: 2 }, []],
    ["pressure/bed-16x28.log", {}, []],
    // Its second image is a start-up glitch.
    ["pressure/bed-32x64.txt", { grid: { cols: 32, rows: 64 } }, ["glitch"]],
    // Four cells reach the mat's limit of 260 mmHg.
    ["files/real/tactilus-seat-3s-means.json", {}, ["saturated"]],
  ])("lose no load and get no false warning: %s %j", async (name, options, codes) => {
    const { mat, images } = await read(readFileSync(pathOf(`data/${name}`), "utf8"), options);
    const ride = { mat, images: images.map((values) => ({ values })) };
    const figures = figuresOf(ride);
    expect([figures.sum, codesOf(figures)]).toEqual([figuresOf(ride, { threshold: 0 }).sum, codes]);
  });
});
