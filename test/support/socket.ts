import { on, once } from "node:events";
import { onTestFinished } from "vitest";
import { WebSocket } from "ws";

/** A plain WebSocket client of an application, for one test. */
export async function openSocket(url, application = "saddle", options = {}) {
  const address = new URL(url);
  address.protocol = "ws:";
  address.pathname = `/apps/${application}`;
  const socket = new WebSocket(address, options);
  const messages = on(socket, "message", { close: ["close"] });
  onTestFinished(() => socket.terminate());
  await once(socket, "open");

  /** Skips ahead to the next event of that kind, or the next that fits. */
  async function next(wanted) {
    for (let message = await messages.next(); !message.done; message = await messages.next()) {
      const event = JSON.parse(message.value[0]);
      if (typeof wanted === "string" ? event.wsevent === wanted : wanted(event)) return event;
    }
    throw new Error(`The socket closed before ${wanted}`);
  }
  return {
    socket,
    next,
    ask(line, wanted) {
      socket.send(line);
      return next(wanted);
    },
  };
}
