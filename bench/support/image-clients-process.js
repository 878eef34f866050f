// Clients that note the number and the time of each image, and check every value of it.
import assert from "node:assert/strict";
import { once } from "node:events";
import { WebSocket } from "ws";
import { numberedImages, numberOf, sameValues } from "./numbered-images.js";

const imageAt = numberedImages();
let clients = [];

async function connect(url) {
  const client = { socket: new WebSocket(url), numbers: [], times: [] };
  client.socket.on("message", (data) => {
    const time = Number(process.hrtime.bigint()) / 1e6;
    const { wsevent, values } = JSON.parse(data);
    if (wsevent !== "image") return;
    const number = numberOf(values);
    assert(sameValues(values, imageAt(number)), `Image ${number} came with wrong values`);
    assert(number > (client.numbers.at(-1) ?? -1), `Image ${number} came twice or out of order`);
    client.numbers.push(number);
    client.times.push(time);
  });
  await once(client.socket, "open");
  return client;
}

const requests = {
  async connect(url, count) {
    clients = await Promise.all(Array.from({ length: count }, () => connect(url)));
  },
  stall: (index) => clients[index].socket.pause(),
  resume: (index) => clients[index].socket.resume(),
  /** A pong comes after all that was sent before it, so nothing is still on its way. */
  async finish() {
    const open = clients.filter(({ socket }) => socket.readyState === WebSocket.OPEN);
    await Promise.all(
      open.map(async ({ socket }) => {
        socket.ping();
        await once(socket, "pong");
        socket.terminate();
      }),
    );
    return clients.map(({ numbers, times }) => ({ numbers, times }));
  },
};

process.on("message", async ({ name, parameters }) => {
  process.send({ answer: await requests[name](...parameters) });
});
process.on("disconnect", () => process.exit());
