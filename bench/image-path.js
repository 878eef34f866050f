// Packets to image to line to handler: the real stack in one process, against plain Python and Tcl.
// Neither side pays for a radio or a pipe.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { inProcessAgent } from "@sattel/agent";
import { BTSattel } from "@sattel/interface";
import { createEncoder, referenceProfile, toHex } from "@sattel/protocol";
import { sampleImages } from "./image-path/images.js";
import { readyPackets } from "./image-path/ready-packets.js";
import { median, report } from "./support/report.js";

const ROUNDS = 9;
const PASSES = 400;
const PLAIN_PASSES = 60;
const PACKET_BYTES = 244;
const MIDDLE = 224;
const TARGET = 8;

const { images, origin } = sampleImages();
const encoder = createEncoder(referenceProfile);
const packets = images.flatMap((image) => encoder.encode(image, PACKET_BYTES));
const middles = images.reduce((sum, image) => sum + image[MIDDLE], 0);

async function connectedStack() {
  const { transport, notify } = readyPackets();
  const mat = new BTSattel({ agent: inProcessAgent({ transport, scanMs: 10 }) });
  const outcome = mat.tryConnect();
  while (!mat.mat) {
    assert(performance.now() < 60_000, "The stack did not connect");
    await nextTurn();
  }
  function pass() {
    for (const packet of packets) notify(packet);
  }
  const kept = [];
  const remove = mat.addDataHandler((values) => kept.push(values));
  pass();
  remove();
  assert((await outcome).connected);
  return { mat, pass, kept };
}

function timeSattel({ mat, pass }) {
  let [count, total] = [0, 0];
  const remove = mat.addDataHandler((values) => {
    count++;
    total += values[MIDDLE];
  });
  const start = process.cpuUsage();
  for (let i = 0; i < PASSES; i++) pass();
  const { user, system } = process.cpuUsage(start);
  remove();
  assert.deepEqual([count, total], [PASSES * images.length, PASSES * middles]);
  return (user + system) / count;
}

function runPlain(program, script, ...args) {
  const path = fileURLToPath(new URL(`image-path/${script}`, import.meta.url));
  const output = execFileSync(program, [path, ...args, String(PLAIN_PASSES)], { timeout: 60_000 });
  return String(output).split(" ").map(Number);
}

function timePlain(folder) {
  const lines = join(folder, "lines");
  const [python] = runPlain("python3", "plain.py", join(folder, "packets"), lines);
  assert.equal(readFileSync(lines, "utf8"), images.map((image) => `${image.join()}\n`).join(""));
  const [tcl, ...counts] = runPlain("tclsh", "plain.tcl", lines);
  assert.deepEqual(counts, [PLAIN_PASSES * images.length, PLAIN_PASSES * middles]);
  return { python, tcl };
}

if (["python3", "tclsh"].some((program) => spawnSync(program, { input: "" }).error)) {
  // Node 20 cannot load TypeScript by itself.
  const { runnerImport } = await import("vite");
  const debian = await runnerImport(
    fileURLToPath(new URL("../test/system/support/debian.ts", import.meta.url)),
  );
  debian.module.ensureDebianPackages("python3", "tcl");
}
const stack = await connectedStack();
const folder = mkdtempSync(join(tmpdir(), "sattel-bench-"));
const rounds = [];
try {
  writeFileSync(join(folder, "packets"), packets.map((packet) => toHex(packet)).join("\n"));
  timeSattel(stack); // Warms the compiler up.
  while (rounds.length < ROUNDS) rounds.push({ sattel: timeSattel(stack), ...timePlain(folder) });
} finally {
  rmSync(folder, { recursive: true });
}
assert.deepEqual(stack.kept, images, "What a handler kept must stay as it was");
await stack.mat.close();

const [sattel, python, tcl] = ["sattel", "python", "tcl"].map((key) => median(rounds.map((r) => r[key])));
const times = (python + tcl) / sattel;
report({
  work: `Packets to image to line to handler, 448 values (${origin})`,
  baseline: `${(python + tcl).toFixed(1)} µs (Python ${python.toFixed(1)}, Tcl ${tcl.toFixed(1)})`,
  measured: `${sattel.toFixed(1)} µs: ${times.toFixed(1)} times faster`,
  target: `${TARGET} times faster`,
  holds: times >= TARGET,
});
