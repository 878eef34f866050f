import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { createWriteStream } from "node:fs";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { fileURLToPath } from "node:url";
import { writeRecording } from "@sattel/pressure/files";
import { GRID, IMAGE_KIND, plainImages } from "../support/numbered-images.js";
import { median, report } from "../support/report.js";
import { scratchFolder } from "../support/served-stack.js";

const SIZES = [10_000, 100_000];
const REPEATS = 3;
const MOST_MEMORY_GROWTH = 1.15;
const SATTEL = fileURLToPath(new URL("../../apps/demo/bin/sattel.js", import.meta.url));
const USAGE = new URL("usage.js", import.meta.url).href;

/** With a rate, so that the search for a cadence runs too. */
async function writeLog(count) {
  const file = join(scratchFolder(), "recording.log");
  const pool = plainImages();
  const images = Array.from({ length: count }, (_, index) => ({ values: pool[index % pool.length] }));
  await pipeline(writeRecording("log", { mat: GRID, rateHz: 100, images }), createWriteStream(file));
  const sums = new Map(pool.map((values) => [values, values.reduce((sum, value) => sum + value, 0)]));
  return { file, count, meanSum: images.reduce((sum, { values }) => sum + sums.get(values), 0) / count };
}

function analyze({ file, count, meanSum }) {
  const { status, output } = spawnSync(
    process.execPath,
    ["--import", USAGE, SATTEL, "analyze", "--json", file],
    {
      stdio: ["ignore", "pipe", "inherit", "pipe"],
      encoding: "utf8",
      timeout: 120_000,
    },
  );
  assert.equal(status, 0, "sattel analyze failed");
  const { frames, sum } = JSON.parse(output[1]);
  assert.equal(frames, count);
  assert(Math.abs(sum / meanSum - 1) < 1e-4, `The mean load is ${meanSum}, not ${sum}`);
  return JSON.parse(output[3]);
}

export async function measureAnalyze() {
  const logs = await Promise.all(SIZES.map(writeLog));
  const rounds = Array.from({ length: REPEATS }, () => logs.map(analyze));
  const [small, large] = logs.map(({ count }, index) => ({
    count,
    cpuS: median(rounds.map((runs) => runs[index].cpuS)),
    peakMB: median(rounds.map((runs) => runs[index].peakMB)),
  }));
  const summary = ({ count, cpuS, peakMB }) =>
    `${count.toLocaleString("en")} images: ${cpuS.toFixed(2)} s of CPU, ${peakMB.toFixed(0)} MB at the peak`;
  const [time, memory] = [large.cpuS / small.cpuS, large.peakMB / small.peakMB];
  report({
    work: `\`sattel analyze\`, start included (${IMAGE_KIND})`,
    baseline: summary(small),
    measured: `${summary(large)}: ${time.toFixed(1)} and ${memory.toFixed(2)} times as much`,
    target: `Time no worse than linear; nearly the same memory (at most ${MOST_MEMORY_GROWTH} times)`,
    holds: time <= large.count / small.count && memory <= MOST_MEMORY_GROWTH,
  });
}
