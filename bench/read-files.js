// CPU time per byte to read a Tekscan export, against a btagent log of the same images.
import assert from "node:assert/strict";
import { readRecording } from "@sattel/pressure/files";
import { median, report } from "./support/report.js";

const SIDE = 28;
const IMAGES = 4000;
const ROUNDS = 9;
const TARGET_RATIO = 2;

/** A round patch of load that pulses, inside a border without sensors. */
function rowsOf(frame) {
  return Array.from({ length: SIDE }, (_, row) =>
    Array.from({ length: SIDE }, (_, col) => {
      if (Math.min(row, col, SIDE - 1 - row, SIDE - 1 - col) < 2) return "B";
      const distance = Math.hypot(row - SIDE / 2, col - SIDE / 2);
      return Math.max(0, Math.round(200 + 50 * Math.sin(frame / 5) - 30 * distance));
    }).join(),
  );
}

const frames = Array.from({ length: IMAGES }, (_, frame) => rowsOf(frame));
const tekscan = [
  ["DATA_TYPE MOVIE", `ROWS ${SIDE}`, `COLS ${SIDE}`, "ASCII_DATA @@"],
  frames.map((rows, at) => ["", `Frame ${at + 1}, ${at / 10},, 3/1/2024 6:21:52.34PM,,,Raw Sum=,,310`, rows]),
  ["@@", ""],
].flat(3);
const log = frames.map((rows) => `${rows.join().replaceAll("B", "0")}\n`).join("");
const calibrated = tekscan.map((line) => (line.startsWith("B") ? line.replace(/[1-9]\d*/g, "$&.25") : line));
const files = [log, tekscan.join("\r\n"), calibrated.join("\r\n")].map((text) => ({
  bytes: Buffer.from(text),
  times: [],
}));

async function nanosecondsPerByte(bytes) {
  const before = process.cpuUsage();
  const { images } = await readRecording([bytes], { grid: { cols: SIDE, rows: SIDE } });
  let count = 0;
  for await (const _ of images) count++;
  const { user, system } = process.cpuUsage(before);
  assert.equal(count, IMAGES);
  return ((user + system) * 1000) / bytes.length;
}

for (let round = 0; round < ROUNDS; round++) {
  for (const { bytes, times } of files) times.push(await nanosecondsPerByte(bytes));
}

const [baseline, raw, decimal] = files.map(({ times }) => median(times));
for (const [kind, time] of Object.entries({ raw, calibrated: decimal })) {
  report({
    work: `CPU time to read a ${kind} Tekscan export`,
    baseline: `A btagent log: ${baseline.toFixed(1)} ns a byte`,
    measured: `${time.toFixed(1)} ns a byte: ${(time / baseline).toFixed(2)} times as long`,
    target: `At most ${TARGET_RATIO} times`,
    holds: time / baseline <= TARGET_RATIO,
  });
}
