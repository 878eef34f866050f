import { once } from "node:events";
import { WebSocketServer } from "ws";
import { GRID, numberedImages } from "../support/numbered-images.js";
import { now } from "../support/served-stack.js";

/** Sends the stack's messages with `ws` alone. Each is ready before its time is taken. */
export async function serveBare({ rateHz }) {
  const imageAt = numberedImages();
  const server = new WebSocketServer({ host: "127.0.0.1", port: 0 });
  await once(server, "listening");
  const arrivals = [];
  let timer;

  function send(start) {
    const values = Array.from(imageAt(arrivals.length));
    const event = { wsevent: "image", t: performance.now(), n_cols: GRID.cols, n_rows: GRID.rows, values };
    const bytes = Buffer.from(JSON.stringify(event));
    arrivals.push(now());
    for (const client of server.clients) client.send(bytes, { binary: false });
    timer = setTimeout(send, Math.max(0, start + (1000 * arrivals.length) / rateHz - now()), start);
  }

  return {
    socketUrl: `ws://127.0.0.1:${server.address().port}`,
    arrivals,
    start: () => send(now()),
    close() {
      clearTimeout(timer);
      return new Promise((resolve) => server.close(resolve));
    },
  };
}
