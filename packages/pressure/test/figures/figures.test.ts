import { analyze, compare, createAnalyzer, imageFigures, listFigures } from "@sattel/pressure";
import { describe, expect, it } from "vitest";
import { seeds, simulatedRide } from "./riders.ts";

const SQUARE = { cols: 2, rows: 2 };
const near = (value) => expect.closeTo(value, 6);
const of = (images, mat = SQUARE) =>
  analyze(
    images.map((values, index) => ({ values, t: 100 * index })),
    mat,
  );

describe("an image", () => {
  it("has its figures in the mat's unit", () => {
    expect(
      imageFigures([0, 2, 6, 12], { ...SQUARE, pitchMm: 10, rowPitchMm: 20, unit: "kPa", scale: 0.5 }),
    ).toMatchObject({
      peak: 6,
      mean: near(10 / 3),
      sum: 10,
      loaded_cells: 3,
      area_cm2: 6,
      force_n: near(2),
      cop_col: 0.7,
      cop_row: 0.9,
      left_pct: near(30),
      right_pct: near(70),
      front_pct: near(10),
      rear_pct: near(90),
      zones: {
        nose: { peak: 1, loaded_cells: 1 },
        left_rear: { share_pct: near(30) },
        right_rear: { force_n: near(1.2) },
      },
    });
  });

  it.each([
    [{ pitchMm: 10 }, 4, null],
    [{ unit: "kPa" }, null, null],
    [{ pitchMm: 10, unit: "constructor" }, 4, null],
    [{ pitchMm: 10, unit: "N/cm²" }, 4, near(4)],
  ])("invents no unit for %j", (known, area_cm2, force_n) => {
    expect(imageFigures([1, 1, 1, 1], { ...SQUARE, ...known })).toMatchObject({ area_cm2, force_n });
  });

  it("shares an odd grid's middle column between the sides", () => {
    expect(imageFigures([1, 2, 1], { cols: 3, rows: 1 })).toMatchObject({
      left_pct: 50,
      loaded_cells: 3,
      cop_col: 1,
    });
  });

  it("is unloaded where a value is negative or no number", () => {
    expect(imageFigures([-1, Number.NaN, 0, 1 / 0], SQUARE)).toMatchObject({
      peak: 0,
      mean: 0,
      cop_col: null,
      left_pct: null,
    });
  });

  it("is refused if it does not fit its grid", () => {
    expect(() => imageFigures([1], SQUARE)).toThrow("has 4 values, not 1");
    expect(() => createAnalyzer({ cols: 0, rows: 2 })).toThrow(RangeError);
    expect(() => createAnalyzer({ ...SQUARE, pitchMm: -1 })).toThrow("pitchMm");
  });
});

describe("a recording", () => {
  it("has the highest peak, the mean sum and area, and the mean image's balance", () => {
    expect(
      of([
        [0, 0, 8, 0],
        [0, 0, 2, 2],
      ]),
    ).toMatchObject({
      frames: 2,
      duration_s: 0.1,
      rate_hz: 10,
      unit: "counts",
      length_unit: "cells",
      peak: 8,
      sum: 6,
      loaded_cells: 1.5,
      mean: 4,
      cop_col: near(1 / 6),
      cop_extent_across: 0.5,
      cop_extent_along: 0,
      mean_image: [0, 0, 5, 1],
      peak_image: [0, 0, 8, 2],
      trace: { t_s: [0, 0.1], left_pct: [100, 50] },
    });
  });

  it("has a positive angle with the right side forward, measured in mm", () => {
    expect(
      of(
        [
          [0, 1, 0, 0],
          [0, 0, 1, 0],
        ],
        { ...SQUARE, pitchMm: 10, rowPitchMm: 10 / Math.sqrt(3) },
      ),
    ).toMatchObject({
      cop_angle_deg: near(30),
      cop_extent_across: 10,
      length_unit: "mm",
    });
  });

  it("keeps a glitch out of the extent", () => {
    const images = seeds(300).map((count) => (count % 2 ? [0, 0, 6, 4] : [0, 0, 4, 6]));
    expect(of([...images, [9, 0, 0, 0]])).toMatchObject({
      cop_extent_across: near(0.2),
      cop_extent_along: 0,
    });
  });

  it.each([[[]], [[[0, 0, 0, 0]]], [[[1, 2, 3, 4]]]])("survives JSON with the images %j", (images) => {
    expect(JSON.parse(JSON.stringify(of(images)))).toEqual(of(images));
  });

  it("has no times if one image has none", () => {
    const values = [1, 1, 1, 1];
    expect(analyze([{ values, t: 0 }, { values }, { values, t: 9 }], SQUARE)).toMatchObject({
      duration_s: null,
      rate_hz: null,
      trace: { t_s: null },
    });
  });

  it("is the same however often it is asked for on the way", () => {
    const mat = { cols: 16, rows: 28 };
    const { images } = simulatedRide(5);
    const analyzer = createAnalyzer(mat);
    for (const [index, { values, t }] of images.entries()) {
      analyzer.add(values, t);
      if (index % 20 === 0) analyzer.result();
    }
    expect(analyzer.result()).toEqual(analyze(images, mat));
  });

  it("keeps a bounded trace of 100,000 images", { timeout: 30_000 }, () => {
    const analyzer = createAnalyzer(SQUARE);
    for (let frame = 0; frame < 100_000; frame++)
      analyzer.add([0, 0, 2, 2 + Math.sin((frame * Math.PI) / 20)], 20 * frame);
    const { trace, cadence_rpm } = analyzer.result();
    expect(trace.frame.length).toBeLessThanOrEqual(2000);
    expect(trace.frame.at(-1)).toBeGreaterThan(99_900);
    expect(cadence_rpm).toBeCloseTo(75, 0);
  });
});

describe("before and after", () => {
  it("gives each change, and one scale", () => {
    const { changes, ...images } = compare(of([[4, 0, 4, 2]]), of([[1, 0, 4, 5]]));
    expect(images).toEqual({
      margin_image: null,
      notes: [expect.objectContaining({ code: "no-interval" })],
      difference_image: [-3, 0, 0, 3],
      scale_max: 5,
      difference_max: 3,
    });
    expect(changes).toContainEqual({
      key: "peak",
      label: "Peak pressure",
      unit: "counts",
      before: 4,
      after: 5,
      change: 1,
      change_pct: 25,
      interval: null,
      stands_out: null,
    });
    expect(changes.find(({ key }) => key === "cadence_rpm").change).toBeNull();
  });

  it.each([
    ["grids", { cols: 4, rows: 1 }],
    ["units", { ...SQUARE, unit: "kPa" }],
    ["pitches", { ...SQUARE, pitchMm: 10 }],
  ])("is refused where the %s differ", (what, mat) => {
    expect(() => compare(of([[1, 1, 1, 1]]), of([[1, 1, 1, 1]], mat))).toThrow(`their ${what} differ`);
  });

  it.each([{}, { pitchMm: 10, unit: "mbar" }])("lists each figure under its path for %j", (known) => {
    const figures = analyze(simulatedRide(5).images, { cols: 16, rows: 28, ...known });
    for (const { key, value } of listFigures(figures)) {
      expect(key.split(".").reduce((part, name) => part?.[name], figures) ?? null).toBe(value);
    }
  });
});
