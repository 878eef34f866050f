// The soak's own process. It has the modules and heap settings of `btagent --transport sim`, and the interface.
// Usage: node --expose-gc eight-hours.js HOURS. Prints its findings as JSON.
import { inProcessAgent } from "@sattel/agent";
import "@sattel/agent/node";
import { BTSattel } from "@sattel/interface";
import { createRider, ManualClock, SimRadio, simulatedMat } from "@sattel/transport-sim";
import "../../apps/demo/dist/stack/agent-options.js";
import "../../apps/demo/dist/transports/simulation.js";
import { keepHeapSmall } from "../../apps/demo/dist/cli/small-heap.js";

const RATE_HZ = 60;
const MINUTE_MS = 60_000;
const STAMP_RANGE = 0x1_0000;

const stroke = [];
for (const image of createRider().source(RATE_HZ)()) if (stroke.push(image) === RATE_HZ) break;

const found = { sent: 0, delivered: 0, wrong: 0, connections: 0, outages: 0, heap: [] };

/** A second of the rider again and again. The first two values number the image. */
function* source() {
  for (;;) {
    const image = stroke[++found.sent % stroke.length];
    image[0] = found.sent % STAMP_RANGE;
    image[1] = found.sent / STAMP_RANGE;
    yield image;
  }
}

let lastStamp = 0;
function check(values) {
  const stamp = values[0] + values[1] * STAMP_RANGE;
  const sent = stroke[stamp % stroke.length];
  let right = stamp > lastStamp;
  for (let i = 0; i < sent.length; i++) right &&= values[i] === sent[i];
  found[right ? "delivered" : "wrong"]++;
  lastStamp = stamp;
}

const clock = new ManualClock();
const radio = new SimRadio({ clock, seed: 1 });
const peripheral = radio.add(simulatedMat({ source, rateHz: RATE_HZ }));
peripheral.setPacketFaults({ lose: 0.001, repeat: 0.001, damage: 0.001 });
const agent = inProcessAgent({ transport: radio.transport(), clock });
const mat = new BTSattel({ agent, clock, reconnect: true });
mat.addDataHandler(check);
mat.addConnectionHandler(({ btevent }) => btevent === "data" && found.connections++);

/** Each is called with true, and 15 s later with false. */
const OUTAGES = [
  (on) => on && peripheral.dropLink(),
  (on) => peripheral.setSilent(on),
  (on) => radio.setState(on ? "poweredOff" : "poweredOn"),
  (on) => peripheral.setInRange(!on),
];

async function fiveMinutes() {
  const outage = OUTAGES[found.outages++ % OUTAGES.length];
  await clock.advance(MINUTE_MS);
  outage(true);
  await clock.advance(15_000);
  outage(false);
  await clock.advance(4 * MINUTE_MS - 15_000);
}

keepHeapSmall();
await clock.runUntil(mat.tryConnect());
for (let hour = 0; hour < Number(process.argv[2]); hour++) {
  for (let i = 0; i < 12; i++) await fiveMinutes();
  // The second collection waits for the buffers that the first set free.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  found.heap.push(heapUsed + arrayBuffers);
}
const { state } = mat;
await clock.runUntil(mat.close());
console.log(JSON.stringify({ ...found, state, peakBytes: process.resourceUsage().maxRSS * 1024 }));
