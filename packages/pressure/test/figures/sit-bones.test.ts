import { findSitBones } from "@sattel/pressure";
import { createRider, RIDER_POSITIONS } from "@sattel/transport-sim";
import { describe, expect, it } from "vitest";
import { blobRider, dice, drawBlobs, MAT, seeds } from "./riders.ts";

const bone = (x, height = 600) => ({ x, y: 30, width: 14, height });
const tailbone = { x: 0, y: 56, width: 10, height: 1500 };
const near = (value) => expect.closeTo(value, 1);

describe("sit bones", () => {
  it("lie between cells, and share the load", () => {
    expect(findSitBones(drawBlobs([bone(-50, 600), bone(64, 400)]), MAT)).toEqual({
      left: { col: near(7.5 - 50 / 15), row: near(15.5) },
      right: { col: near(7.5 + 64 / 15), row: near(15.5) },
      distance_cells: near(7.6),
      distance_mm: near(114),
      left_pct: near(60),
      right_pct: near(40),
    });
  });

  it("have a distance in cells alone without a pitch, whatever the size of the values", () => {
    const values = drawBlobs([bone(-60), bone(60)]).map((value) => value / 1e6);
    expect(findSitBones(values, { cols: 16, rows: 28 })).toMatchObject({
      distance_cells: near(8),
      distance_mm: null,
    });
  });

  it.each([
    { cols: 48, rows: 48, pitchMm: 5 },
    { cols: 31, rows: 21, pitchMm: 8, rowPitchMm: 13 },
    { cols: 32, rows: 32, pitchMm: 12.7 },
  ])("are found on %j", (mat) => {
    for (const { values, distanceMm } of seeds(8).map((seed) => blobRider(seed, mat))) {
      expect(Math.abs(findSitBones(values, mat).distance_mm - distanceMm)).toBeLessThan(2);
    }
  });

  it("are preferred to a far hotter tailbone", () => {
    const values = drawBlobs([bone(-70), bone(70, 300), tailbone]);
    expect(Math.abs(findSitBones(values, MAT).distance_mm - 140)).toBeLessThan(2);
  });

  it.each(
    Object.entries({
      "an empty mat": drawBlobs([]),
      "a flat load": drawBlobs([]).fill(300),
      "one blob": drawBlobs([{ ...bone(0), width: 40 }]),
      "a ridge": drawBlobs([{ ...bone(0), width: 90, length: 15 }]),
      "one side": drawBlobs([bone(-60)]),
      "one side and a tailbone": drawBlobs([bone(-60), tailbone]),
      "one side and a hot cell": drawBlobs([bone(-60)]).with(15 * 16 + 11, 900),
      "two hot cells": drawBlobs([])
        .with(15 * 16 + 4, 900)
        .with(15 * 16 + 11, 900),
      "two peaks in line": drawBlobs([bone(0), { ...bone(0), y: -80 }]),
      "a rider on one side": createRider({
        ...RIDER_POSITIONS.sitting,
        pitchMm: 15,
        asymmetry: 1,
        tailbone: 1,
      }).image(0),
    }),
  )("are not found in %s", (_, values) => {
    expect(findSitBones(values, MAT)).toBeNull();
    expect(findSitBones(values, { cols: 16, rows: 28 })).toBeNull();
  });

  it("are not found in noise", () => {
    for (const { between, normal } of seeds(40).map(dice)) {
      for (const draw of [() => between(0, 100), normal, () => 500 + 20 * normal()]) {
        expect(findSitBones(seeds(448).map(draw), MAT)).toBeNull();
      }
    }
  });
});
