import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Message, sessionBus } from "@jellybrick/dbus-next";
import { onTestFinished } from "vitest";

/** The library writes only little-endian messages. This is the signal `a.b.C` from `/a`, with no body. */
export const BIG_ENDIAN_SIGNAL = Buffer.from(
  [
    "4204000100000000000000010000002a",
    "01016f00000000022f61000000000000",
    "0201730000000003612e620000000000",
    "03017300000000014300000000000000",
  ].join(""),
  "hex",
);

/** A socket that accepts the handshake, and then calls `onBegin`. Resolves with its bus address. */
export async function serveBus(onBegin) {
  const folder = mkdtempSync(join(tmpdir(), "sattel-bus-"));
  const path = join(folder, "bus");
  const server = createServer((socket) => {
    socket.on("error", () => {});
    socket.on("data", (chunk) => {
      if (chunk.includes("AUTH")) socket.write("OK 0123\r\n");
      if (chunk.includes("BEGIN")) onBegin?.(socket);
    });
  }).listen(path);
  onTestFinished(() => {
    server.close();
    rmSync(folder, { recursive: true });
  });
  await once(server, "listening");
  return `unix:path=${path}`;
}

/** The library's inner connection, past its handshake. */
export async function libraryConnection() {
  const bus = sessionBus({ busAddress: await serveBus(), authMethods: ["EXTERNAL"] }).on("error", () => {});
  await once(bus._connection, "connect");
  onTestFinished(() => void bus._connection.stream.destroy());
  return bus._connection;
}

/** The bytes that the library would send. */
export function marshal(connection, message) {
  const written = [];
  const stream = { writable: true, write: (bytes) => written.push(bytes) };
  connection._write.call({ stream }, Object.assign(new Message(message), { serial: 1 }));
  return Buffer.concat(written);
}
