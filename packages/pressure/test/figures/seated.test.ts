import { readFileSync } from "node:fs";
import { analyze, findSitBones, readSitBones } from "@sattel/pressure";
import { createRider } from "@sattel/transport-sim";
import { describe, expect, it } from "vitest";
import { describeWithData } from "../../../../test/support/shared-data.ts";
import { BED_MAT, feet, hand, quarterTurned, SEAT_MAT, sitter, sleeper } from "./bodies.ts";
import { dice, drawBlobs, MAT, seeds } from "./riders.ts";

const codeOf = (values, mat) => readSitBones(values, mat).reason?.code;
const turnedGrid = ({ cols, rows }) => ({ cols: rows, rows: cols });
const bones = (distanceMm, middle = 0) =>
  drawBlobs([-0.5, 0.5].map((side) => ({ x: middle + side * distanceMm, y: 30, width: 14, height: 600 })));

describe("a load on the mat", () => {
  it("gives the distance of somebody on a chair, facing either way, and asks to turn one who sits sideways", () => {
    for (const { values, distanceMm } of seeds(6).map(sitter)) {
      for (const image of [values, values.toReversed()])
        expect(Math.abs(findSitBones(image, SEAT_MAT).distance_mm - distanceMm)).toBeLessThan(10);
      expect(codeOf(quarterTurned(values, SEAT_MAT), SEAT_MAT)).toBe("turned");
    }
  });

  it.each([
    ["feet", feet, SEAT_MAT],
    ["a hand", hand, SEAT_MAT],
    ["somebody lying", sleeper, BED_MAT],
  ])("is not taken for a seated person if it is %s", (_, draw, mat) => {
    for (const values of seeds(6).map(draw)) {
      expect(findSitBones(values, mat)).toBeNull();
      expect(findSitBones(quarterTurned(values, mat), turnedGrid(mat))).toBeNull();
      expect(codeOf(values, { cols: mat.cols, rows: mat.rows })).toBe("not-seated");
    }
  });

  it("gives no distance where one side has two summits", () => {
    const blobs = [-60, 45, 80].map((x) => ({ x, y: 30, width: 13, height: x < 0 ? 800 : 600 }));
    expect(codeOf(drawBlobs(blobs, SEAT_MAT), SEAT_MAT)).toBe("ambiguous");
  });

  it.each([600, 500, 400, 330, 255, 180])(
    "gives the right distance or none when clipped at %i",
    (ceiling) => {
      const rider = createRider();
      const images = seeds(20).map((count) => ({
        values: rider.image(count / 30).map((value) => Math.min(value, ceiling)),
      }));
      const { bones: found, reason } = readSitBones(analyze(images, MAT).mean_image, { ...MAT, pitchMm: 10 });
      if (ceiling <= 255 || !found) expect(reason.code).toBe("clipped");
      else expect(Math.abs(found.distance_mm - 110)).toBeLessThan(4);
    },
  );
});

describe("a sitting", () => {
  const sitting = (imageAt) =>
    analyze(
      seeds(60).map((count) => ({ values: imageAt(count), t: 500 * count })),
      MAT,
    );

  it("states the range of its distances", () => {
    expect(sitting((count) => bones(count < 30 ? 110 : 118))).toMatchObject({
      sit_bone_distance_mm: expect.closeTo(114, 0),
      sit_bone_spread_mm: expect.closeTo(8, 0),
      sit_bones_reason: null,
    });
  });

  it("has no spread from one image, and a reason where it has no distance", () => {
    expect(analyze([{ values: bones(110) }], MAT).sit_bone_spread_mm).toBeNull();
    expect(sitting(() => drawBlobs([]))).toMatchObject({
      sit_bone_spread_mm: null,
      sit_bones_reason: { code: "no-pair" },
    });
  });

  it("gives no distance that only the mean of two places shows", () => {
    expect(sitting((count) => bones(count < 30 ? 100 : 128)).sit_bones_reason.code).toBe("moved");
  });
});

describeWithData("sit bones in outside data", (pathOf) => {
  function recording(name) {
    const { n_cols, n_rows, pitch_mm, images } = JSON.parse(
      readFileSync(pathOf(`data/files/${name}.json`), "utf8"),
    );
    return { mat: { cols: n_cols, rows: n_rows, pitchMm: pitch_mm }, images };
  }

  it.each([
    ["no noise", (value) => value],
    ["noise of 2 % of each value", (value, normal) => value * (1 + 0.02 * normal())],
    ["noise of 2 % of the peak", (value, normal) => value + 0.02 * 260 * normal()],
  ])("lie within 20 mm for a real sitter, with %s", { timeout: 60_000 }, (name, disturb) => {
    const { mat, images } = recording("real/tactilus-seat-3s-means");
    const { normal } = dice(1);
    const noisy = images.map(({ values }) => ({ values: values.map((value) => disturb(value, normal)) }));
    const distances = noisy.flatMap(({ values }) => findSitBones(values, mat)?.distance_mm ?? []);
    const [least, most] = [Math.min(...distances), Math.max(...distances)];
    const { sit_bone_distance_mm: whole, sit_bone_spread_mm: spread } = analyze(noisy, mat);
    if (process.env.SATTEL_RIDERS) console.log(name, distances.length, { least, most, whole, spread });
    expect(distances.length).toBeGreaterThanOrEqual(25);
    expect(most - least).toBeLessThan(20);
    expect(whole).toBeGreaterThan(least);
    expect(whole).toBeLessThan(most);
    expect(spread).toBeLessThan(20);
  });

  it.each(["a", "b"])("are withheld where two bumps compete (%s)", (name) => {
    const { mat, images } = recording(`small/sitbones-two-bumps-${name}`);
    expect(analyze(images, mat)).toMatchObject({ sit_bones: null, sit_bones_reason: { code: "ambiguous" } });
  });

  it.each([
    ["bed-32x64.txt", { cols: 32, rows: 64 }],
    ["bed-16x28.log", { cols: 16, rows: 28 }],
  ])("are not found in %s, either way round", { timeout: 60_000 }, (name, grid) => {
    for (const line of readFileSync(pathOf(`data/pressure/${name}`), "utf8")
      .trim()
      .split("\n")) {
      const values = line
        .trim()
        .split(/[\s,]+/)
        .map(Number);
      expect(findSitBones(values, grid)).toBeNull();
      expect(findSitBones(quarterTurned(values, grid), turnedGrid(grid))).toBeNull();
    }
  });
});
