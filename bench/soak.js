// Eight simulated hours with faults, and beside them the real `btagent` under pressure in real time.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { pressedAgent } from "./soak/pressed-agent.js";
import { report } from "./support/report.js";

const HOURS = 8;
const PRESSURE = { rateHz: 1000, seconds: 60 };
const MOST_RESIDENT_BYTES = 80e6;
/** Less than one byte for each five images. */
const MOST_GROWTH_BYTES = 300e3;

const megabytes = (bytes, digits = 1) => `${(bytes / 1e6).toFixed(digits)} MB`;
const count = (number) => number.toLocaleString("en");

async function soak() {
  const script = fileURLToPath(new URL("soak/eight-hours.js", import.meta.url));
  const args = ["--expose-gc", script, String(HOURS)];
  const found = JSON.parse((await promisify(execFile)(process.execPath, args, { timeout: 900_000 })).stdout);
  assert.equal(found.wrong, 0, "No image may be damaged, repeated or out of order");
  assert.equal(found.connections, found.outages + 1, "Each outage must end in one new connection");
  assert.equal(found.state, "streaming");
  assert(found.delivered > 0.9 * HOURS * 3600 * 60 && found.delivered < found.sent);
  return found;
}

const [soaked, pressed] = await Promise.all([soak(), pressedAgent(PRESSURE)]);
console.error(
  `Heap and buffers after each hour: ${soaked.heap.map((bytes) => megabytes(bytes, 2)).join(", ")}`,
);

const [warm] = soaked.heap;
const highest = Math.max(...soaked.heap);
report({
  work: `Eight simulated hours at 60 images a second: ${count(soaked.delivered)} images, ${soaked.outages} outages, packet faults`,
  baseline: `Heap after the first hour: ${megabytes(warm, 2)}`,
  measured: `Heap at most ${megabytes(highest, 2)}; peak resident ${megabytes(soaked.peakBytes)} with simulator and interface`,
  target: `Heap flat (within ${megabytes(MOST_GROWTH_BYTES)}); under ${megabytes(MOST_RESIDENT_BYTES, 0)}`,
  holds: highest - warm <= MOST_GROWTH_BYTES && soaked.peakBytes < MOST_RESIDENT_BYTES,
});
report({
  work: `\`btagent\` with the simulator at ${PRESSURE.rateHz} images a second for ${PRESSURE.seconds} s, with a reader that stalls`,
  measured: `Peak resident ${megabytes(pressed.peakBytes)}; ${count(pressed.images)} images read, ${count(pressed.dropped)} reported dropped`,
  target: `Under ${megabytes(MOST_RESIDENT_BYTES, 0)}`,
  holds: pressed.peakBytes < MOST_RESIDENT_BYTES,
});
