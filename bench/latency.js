// From an image's last packet at the transport to its message at each client, beside a bare `ws` server.
import assert from "node:assert/strict";
import { serveBare } from "./latency/bare-server.js";
import { forkClients } from "./support/image-clients.js";
import { countMissing, IMAGE_KIND } from "./support/numbered-images.js";
import { median, percentile, report } from "./support/report.js";
import { serveStack, until } from "./support/served-stack.js";

const RATE_HZ = 100;
const CLIENTS = 10;
const ROUNDS = 4;
const WARM_UP_IMAGES = 50;
const IMAGES_A_ROUND = 400;
const ALLOWED_MS = 5;

async function delaysOf(serve, clients) {
  const [first, last] = [WARM_UP_IMAGES, WARM_UP_IMAGES + IMAGES_A_ROUND - 1];
  const server = await serve({ rateHz: RATE_HZ });
  await clients.ask("connect", server.socketUrl, CLIENTS);
  await server.start();
  await until("the images", () => server.arrivals.length > last + 1, 30);
  const received = await clients.ask("finish");
  await server.close();
  return received.flatMap(({ numbers, times }) => {
    assert.equal(countMissing(numbers, first, last), 0, "A client lost images");
    return numbers.flatMap((number, index) =>
      number >= first && number <= last ? [times[index] - server.arrivals[number]] : [],
    );
  });
}

const clients = forkClients();
const [bare, stack] = [[], []];
for (let round = 1; round <= ROUNDS; round++) {
  console.error(`latency: round ${round} of ${ROUNDS}`);
  bare.push(...(await delaysOf(serveBare, clients)));
  stack.push(...(await delaysOf(serveStack, clients)));
}
clients.close();
assert(
  [...bare, ...stack].every((delay) => delay > 0),
  "An image was received before it was sent",
);

const p99 = (delays) => percentile(delays, 0.99);
const summary = (delays) =>
  `99th percentile ${p99(delays).toFixed(2)} ms, median ${median(delays).toFixed(2)} ms`;
report({
  work: `Last packet in to message received, ${RATE_HZ} images a second, ${CLIENTS} clients (${IMAGE_KIND})`,
  baseline: `Bare \`ws\`: ${summary(bare)}`,
  measured: `${summary(stack)}, of ${stack.length.toLocaleString("en")} messages`,
  target: `99th percentile within ${ALLOWED_MS} ms of the baseline's`,
  holds: p99(stack) - p99(bare) <= ALLOWED_MS,
});
