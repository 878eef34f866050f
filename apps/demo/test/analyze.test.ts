import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PNG } from "pngjs";
import { describe, expect, it } from "vitest";
import { run, scratchFile, scratchFolder } from "../../../test/support/programs.ts";
import { withProgress } from "../src/cli/progress.ts";

const LOG = '{"btevent":"debug","msg":"","n_cols":3,"n_rows":2,"simulated":true}\n0,0,0,0,2,6\n8,0,0,0,0,0\n';
const analyze = (args, input = LOG) => run("sattel", ["analyze", "-", ...args], { input });

describe("sattel analyze", () => {
  it("prints a summary that claims no more than the file shows", async () => {
    const { status, stdout } = await analyze([]);
    expect(status).toBe(0);
    expect(stdout).toMatch(/2 images of 3 x 2 cells\nSimulated/);
    expect(stdout).toMatch(/--pitch MM would.*\n--rate HZ would/);
    expect(stdout).not.toMatch(/nose|null|NaN/i);
  });

  it("prints JSON, and notices apart from it", async () => {
    const { stdout, stderr } = await analyze(["--json", "--pitch", "10", "--rate", "5"], `${LOG}1,2`);
    const figures = JSON.parse(stdout);
    expect(figures).toMatchObject({
      frames: 2,
      n_cols: 3,
      n_rows: 2,
      unit: "counts",
      pitch_mm: 10,
      rate_hz: 5,
    });
    expect(figures).toMatchObject({ simulated: true, cadence_rpm: null, sit_bone_distance_mm: null });
    expect(figures).not.toHaveProperty("mean_image");
    expect(stderr).toMatch(/^sattel: Line 4.*cut short/);
  });

  it("turns the images, and applies a threshold", async () => {
    const { lines } = await analyze(["--each", "--turn", "90", "--flip", "--threshold", "2"]);
    expect(JSON.parse(lines[0])).toMatchObject({ threshold: 2, sum: 6, cop_col: 1, cop_row: 2 });
  });

  it("zeroes the mat, and calibrates it by a known load", async () => {
    const file = (name, images) => scratchFile(name, `${LOG.split("\n")[0]}\n${images}\n`);
    const zero = ["--zero", file("empty.log", "0,0,0,0,1,1")];
    const load = ["--load", "1", "--load-file", file("weight.log", "0,0,0,0,8,8")];
    const { stdout, stderr } = await analyze(["--json", "--pitch", "10", ...zero, ...load]);
    expect(JSON.parse(stdout)).toMatchObject({ unit: "kPa", force_n: expect.closeTo(9.80665 / 2, 6) });
    expect(stderr).toMatch(/one linear factor/);
  });

  it("warns of a fault, and marks the figures that it spoils", async () => {
    const image = (spike) =>
      `${Array.from({ length: 448 }, (_, cell) => (cell === 9 ? spike : cell > 300 ? 50 : 0))}\n`;
    const { stdout } = await analyze(["--grid", "16x28"], [0, 4095, 0, 0].map(image).join(""));
    expect(stdout).toMatch(/Warning: The mat gave a stray high reading in 1 cell \(column 9, row 0\)/);
    expect(stdout).toMatch(/Peak pressure +4095 counts +in doubt\nRobust peak +50 counts\n/);
  });

  it("prints a line for each image", async () => {
    const { lines } = await analyze(["--each", "--pitch", "10"]);
    expect(lines.map((line) => JSON.parse(line))).toMatchObject([
      { frame: 0, peak: 6, mean: 4, sum: 8, area_cm2: 2, cop_col: 1.75, cop_row: 1 },
      { frame: 1, peak: 8, mean: 8, sum: 8, area_cm2: 1, cop_col: 0, cop_row: 0 },
    ]);
  });

  it("writes the heat map, brightest where the load is", async () => {
    const path = join(scratchFolder(), "map.png");
    await analyze(["--png", path]);
    const { width, height, data } = PNG.sync.read(readFileSync(path));
    const green = (x, y) => data[4 * (y * width + x) + 1];
    expect(width / height).toBeCloseTo(1.5);
    expect(green(100, 100)).toBeGreaterThan(green(width - 100, 100) + 100);
  });

  it("does not write the picture over the recording", async () => {
    const path = scratchFile("ride.log", LOG);
    expect((await run("sattel", ["analyze", path, "--png", path])).stderr).toMatch(/recording itself/);
    expect(readFileSync(path, "utf8")).toBe(LOG);
  });

  it.each([
    [["missing.log"], /missing\.log: there is no such file/],
    [["."], /it is a folder/],
    [["-", "--grid", "2x3"], /line 1: the file's grid is 3x2/],
    [["-", "--sensor", "2"], /no sensor 2/],
    [["-", "--png", "missing/map.png"], /Cannot write the heat map/],
  ])("refuses %j in one line", async (args, cause) => {
    const { status, stdout, stderr } = await run("sattel", ["analyze", ...args], { input: LOG });
    expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
    expect(stderr).toMatch(/^sattel: .+\n$/);
    expect(stderr).toMatch(cause);
  });
});

describe("progress", () => {
  async function shown(isTTY, msPerChunk) {
    const written = [];
    let ms = 0;
    const display = {
      output: { isTTY, write: (text) => written.push(text) },
      totalBytes: 2e6,
      now: () => ms,
    };
    for await (const _ of withProgress([new Uint8Array(1e6), new Uint8Array(5e5)], display)) ms += msPerChunk;
    return written;
  }

  it("shows on a terminal once a read is slow, and is wiped", async () => {
    expect(await shown(true, 600)).toEqual(["\r\x1b[KRead 1.5 MB (75 %)", "\r\x1b[K"]);
    expect(await shown(true, 10)).toEqual([]);
    expect(await shown(false, 600)).toEqual([]);
  });
});
