// One of 100 clients stops reading. Once its buffers are full, a recording runs.
import assert from "node:assert/strict";
import { subscribe } from "node:diagnostics_channel";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { openStore } from "@sattel/app-api/sqlite";
import { ask, openSocket } from "./support/ask-saddle.js";
import { forkClients } from "./support/image-clients.js";
import { countMissing, IMAGE_KIND, numberedImages, numberOf, sameValues } from "./support/numbered-images.js";
import { report } from "./support/report.js";
import { now, scratchFolder, serveStack, until } from "./support/served-stack.js";

const RATE_HZ = 100;
const CLIENTS = 100;
const RECORDING_S = 12;
/** Bytes wait in the server only when the kernel takes no more, which on loopback is after megabytes. */
const FULL_BYTES = 65_536;

/** Returns a function that tells the most bytes that wait in any one socket of the server. */
function watchBacklog() {
  const sockets = [];
  subscribe("net.server.socket", ({ socket }) => sockets.push(socket));
  return () => Math.max(...sockets.map((socket) => socket.writableLength));
}

/** Returns the recording's id, and the first and the last image that certainly arrived while it ran. */
async function record({ socketUrl, arrivals }) {
  const socket = await openSocket(socketUrl);
  const earliestEnd = now() + 1000 * RECORDING_S;
  await ask(socket, `record ${RECORDING_S}`, "state");
  const first = arrivals.length;
  await ask(socket, "status", "result1");
  const { recording_id: id } = await ask(socket, "store 1 fan-out", "stored");
  socket.terminate();
  return { id, first, last: arrivals.findLastIndex((time) => time < earliestEnd) - 1 };
}

function recordedNumbers(file, id) {
  const imageAt = numberedImages();
  const store = openStore(file);
  const { take_id, frames } = store.recordings.get(id);
  const images = store.takes.images(take_id, 0, frames);
  store.close();
  return images.map(({ values }) => {
    assert(sameValues(values, imageAt(numberOf(values))), "The recording holds wrong values");
    return numberOf(values);
  });
}

const file = join(scratchFolder(), "sattel.db");
const backlog = watchBacklog();
const stack = await serveStack({ rateHz: RATE_HZ, file });
const clients = forkClients();
await clients.ask("connect", stack.socketUrl, CLIENTS);
await clients.ask("stall", 0);
await stack.start();
const cpuAtStart = process.cpuUsage();
console.error("fan-out: filling the stalled client's buffers");
await until("the stalled client's buffers to fill", () => backlog() >= FULL_BYTES, 150);
console.error("fan-out: recording");
const recording = await record(stack);
const stall = { seconds: (now() - stack.arrivals[0]) / 1000, backlog: backlog() };
await clients.ask("resume", 0);
await sleep(2000);
const last = stack.arrivals.length - 1;
const cpu = process.cpuUsage(cpuAtStart);
const [stalled, ...others] = await clients.ask("finish");
clients.close();
await stack.close();

const recorded = recordedNumbers(file, recording.id);
const lostFromRecording = countMissing(
  recorded,
  Math.min(recording.first, recorded[0]),
  Math.max(recording.last, recorded.at(-1)),
);
const lostByOthers = others.reduce((sum, { numbers }) => sum + countMissing(numbers, 0, last), 0);
const lostByStalled = countMissing(stalled.numbers, 0, last);
const rateHz = (1000 * last) / (stack.arrivals[last] - stack.arrivals[0]);
const pauses = stack.arrivals.slice(1, last + 1).map((time, index) => time - stack.arrivals[index]);
const cpuMs = (cpu.user + cpu.system) / 1000 / last;
assert(lostByStalled > 0, "The stalled client lost nothing, so its buffers were never full");

report({
  work: `${CLIENTS} clients, one of them stalled, while recording at ${RATE_HZ} images a second (${IMAGE_KIND})`,
  measured: [
    `The recording lost ${lostFromRecording} of ${recorded.length + lostFromRecording} images`,
    `the other ${others.length} clients lost ${lostByOthers} of ${last + 1} each, at ${rateHz.toFixed(1)} a second`,
    `the client stalled for ${stall.seconds.toFixed(0)} s lost ${lostByStalled}, with ${Math.round(stall.backlog / 1024)} KiB held for it`,
    `the server took ${cpuMs.toFixed(1)} ms of CPU an image, and paused for at most ${Math.max(...pauses).toFixed(0)} ms`,
  ].join("; "),
  target: `No image lost from the recording or by the other ${others.length}`,
  holds: lostFromRecording === 0 && lostByOthers === 0 && rateHz >= 0.99 * RATE_HZ,
});
