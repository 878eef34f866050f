import { prepareReplay } from "@sattel/pressure/files";
import { referenceProfile, withGrid } from "@sattel/protocol";
import { describe, expect, it } from "vitest";
import { isImage, scratchFile, start } from "../../../test/support/programs.ts";

const tekscan = (peak) =>
  "ROWS 2\nCOLS 2\nROW_SPACING 8 mm\nCOL_SPACING 8 mm\nUNITS kPa\nASCII_DATA @@\n" +
  `Frame 1, 0\nB,1.25\n${peak},0\nFrame 2, 0.02\nB,0.07\n3,0\n@@\n`;
const open = (text, profile = referenceProfile) => prepareReplay(() => [Buffer.from(text)], profile);

describe("replay", () => {
  it("plays an export with its grid, pitch and unit, and its fractions through the scale", async () => {
    const agent = start("btagent", ["--transport", `replay:${scratchFile("ride.csv", tekscan(20))}`]);
    agent.send("scan", "notify SmartCover-SIM");
    const lines = await agent.readUntil("Unexpected disconnect");
    const description = JSON.parse(lines.find((line) => line.includes("n_cols")));
    expect(description).toMatchObject({ n_cols: 2, n_rows: 2, pitch_mm: 8, unit: "kPa", scale: 0.01 });
    expect(lines.filter(isImage)).toEqual(["0,125,2000,0", "0,7,300,0"]);
  });

  it("takes the rate from the times, and says when it must round", async () => {
    const { rateHz, profile, notices } = await open(tekscan(2000));
    expect({ rateHz, scale: profile.scale }).toEqual({ rateHz: 50, scale: 0.1 });
    expect(notices).toEqual([expect.stringMatching(/steps of 0\.1,/)]);
  });

  it("takes the profile's grid for a file that has none", async () => {
    const grid = { cols: 3, rows: 2 };
    expect((await open("1,2,3,4,5,6\n", withGrid(referenceProfile, grid))).profile.grid).toEqual(grid);
  });

  it.each([
    [tekscan(70_000), /holds 70000.*end at 65535/],
    [tekscan(1).replace("3,0", "3,x"), /line 12/],
  ])("refuses before it starts: %#", (text, cause) => expect(open(text)).rejects.toThrow(cause));
});
