import assert from "node:assert/strict";
import { on, once } from "node:events";
import { WebSocket } from "ws";

/** Returns a socket to the saddle application. */
export async function openSocket(url) {
  const socket = new WebSocket(url);
  await once(socket, "open", { signal: AbortSignal.timeout(10_000) });
  return socket;
}

/** Sends a command, and returns the next event of that name. */
export async function ask(socket, command, name) {
  const messages = on(socket, "message", { signal: AbortSignal.timeout(60_000) });
  socket.send(command);
  for await (const [data] of messages) {
    const event = JSON.parse(data);
    assert.notEqual(event.wsevent, "error", `${command}: ${event.msg}`);
    if (event.wsevent === name) return event;
  }
}
