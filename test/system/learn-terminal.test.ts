import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { executable, scratchFile, scratchFolder } from "../support/programs.ts";
import { captureOf, riderCapture, UNKNOWN_FORMAT } from "../support/rider-capture.ts";
import { ensureDebianPackages } from "./support/debian.ts";

const RATE_HZ = 20;
const PHASE_SECONDS = 6;

function pressAt(col, row) {
  const near = (cell) => Math.abs((cell % 16) - col) <= 1 && Math.abs(Math.floor(cell / 16) - row) <= 1;
  return Array(PHASE_SECONDS * RATE_HZ).fill(
    Array.from({ length: 448 }, (_, cell) => (near(cell) ? 500 : 0)),
  );
}

// The replayed mat lies the wrong way round: its last row is at the nose, and its last column at the left.
it("on a terminal, sattel learn settles the orientation by two presses", async () => {
  ensureDebianPackages("bsdutils");
  const sitting = riderCapture(UNKNOWN_FORMAT, 3 * RATE_HZ).lines.map((line) =>
    line.split(",").map(Number).reverse(),
  );
  // The first unloaded phase is for the learner, which takes seconds on a busy machine.
  const unloaded = pressAt(-9, -9);
  const images = [...sitting, ...unloaded, ...unloaded, ...pressAt(8, 26), ...pressAt(14, 6)];
  const capture = scratchFile("mat.jsonl", captureOf(UNKNOWN_FORMAT, images).text);
  const profile = join(scratchFolder(), "profile.json");
  const command = `"${process.execPath}" "${executable("sattel")}" learn SmartCover-TEST --seconds 2.5 --transport "replay:${capture}" -o "${profile}"`;
  const terminal = spawn("script", ["--quiet", "--return", "--command", command, "/dev/null"]);
  onTestFinished(() => terminal.kill());

  let output = "";
  terminal.stdout.on("data", (text) => {
    output += text;
    if (!String(text).includes("Listening for")) return;
    // A replay keeps its own time, so each Enter comes one second into its phase.
    for (const phase of [1, 2, 3])
      setTimeout(() => terminal.stdin.write("\n"), (4 + phase * PHASE_SECONDS) * 1000);
  });
  expect(await once(terminal, "close"), output).toEqual([0, null]);
  expect(output).toMatch(/Press on the nose.*Press on the rider's left.*settled the orientation/s);
  expect(JSON.parse(readFileSync(profile, "utf8")).orientation).toMatchObject({
    flipCols: true,
    flipRows: true,
    transpose: false,
  });
});
