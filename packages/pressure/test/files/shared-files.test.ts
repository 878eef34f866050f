import { readFileSync } from "node:fs";
import { imageFigures } from "@sattel/pressure";
import { expect, it } from "vitest";
import { describeWithData } from "../../../../test/support/shared-data.ts";
import { GRID, read } from "./support.ts";

describeWithData("files that users bring", (pathOf) => {
  const bytesOf = (name) => readFileSync(pathOf(`data/files/${name}`));
  const printed = (name, pattern) =>
    [...bytesOf(name).toString("latin1").matchAll(pattern)].map((match) => match.slice(1).map(Number));
  const figuresOf = async (name) => {
    const { images, mat, notices } = await read(bytesOf(name));
    expect(notices).toEqual([]);
    return { mat, figures: images.map((values) => imageFigures(values, mat)) };
  };
  const expectNear = (ours, theirs, tolerance) =>
    expect(Math.abs(ours - theirs)).toBeLessThanOrEqual(tolerance);

  it.each([
    ...[
      "tactilus-like.txt",
      "pliance-like.asc",
      "emed-like.lst",
      "footscan-like.csv",
      "frames.npy",
      "resaved.xlsx",
    ],
    ...[
      "tekscan-ok.asf.gz",
      "tekscan-comment-rows.asf",
      "tekscan-comment-units.asf",
      "tekscan-frames-skipped.asf",
    ],
    ...[
      "table-stats-columns.csv",
      "table-time-column.csv",
      "table-label-column.csv",
      "table-index-columns.txt",
    ],
    ...["table-numbered-header-small.csv", "table-blocks-cut.csv", "unit-unknown.asf"],
  ])("reads the three images of %s", async (name) => {
    const { images } = await read(bytesOf(`small/${name}`), name.startsWith("table") ? { grid: GRID } : {});
    expect(images).toEqual([
      [0, 10, 0, 20, 40, 5],
      [0, 12, 0, 22, 44, 6],
      [1, 14, 0, 24, 48, 7],
    ]);
  });

  it("agrees with Tactilus' peak, average, centre and area", async () => {
    const name = "real/tactilus-seat.txt";
    const { mat, figures } = await figuresOf(name);
    const theirs = printed(
      name,
      /Maximum\D+([\d.]+).*?Average\D+([\d.]+)\D+([\d.]+)\D+([\d.]+)\D+([\d.]+)/gs,
    );
    expect(figures).toHaveLength(58);
    for (const [at, { peak, sum, cop_col, cop_row, area_cm2 }] of figures.entries()) {
      const [maximum, average, x, y, area] = theirs[at];
      expect(peak).toBe(maximum);
      expectNear(((cop_col + 0.5) * mat.pitchMm) / 10, x, 0.1);
      expectNear(((cop_row + 0.5) * mat.pitchMm) / 10, y, 0.1);
      // The vendor also counts a cell whose value is printed as 0.0.
      expectNear(area_cm2, area, area * 0.005);
      expectNear(sum / Math.round((area * 100) / mat.pitchMm ** 2), average, 0.06);
    }
  });

  it("agrees with pliance's force and centre", async () => {
    const { mat, figures } = await figuresOf("real/pliance.asc");
    const theirs = printed("real/pliance.asc", /^ +[\d.]+ +([\d.]+) +([\d.]+) +([\d.]+)\s*$/gm);
    expect(figures).toHaveLength(20);
    for (const [at, { force_n, cop_col, cop_row }] of figures.entries()) {
      expectNear(force_n, theirs[at][0], 0.005);
      // The vendor measures x from the last column.
      expectNear(((mat.cols - cop_col - 0.5) * mat.pitchMm) / 10, theirs[at][1], 0.002);
      expectNear(((cop_row + 0.5) * mat.rowPitchMm) / 10, theirs[at][2], 0.002);
    }
  });

  it("agrees with emed's force", async () => {
    const { figures } = await figuresOf("real/emed.lst");
    const theirs = printed("real/emed.lst", /^Force.*\t([\d.]+)\s*$/gm);
    expect(figures).toHaveLength(30);
    for (const [at, { force_n }] of figures.entries()) expectNear(force_n, theirs[at][0], 0.006);
  });
});
