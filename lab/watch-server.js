#!/usr/bin/env node
// watch-server.js IMAGES COMMAND...: starts the server COMMAND, prints what its WebSocket sends up to the
// image number IMAGES, and stops it. Exits with the server's code.
import { spawn } from "node:child_process";
import { on, once } from "node:events";
import { createInterface } from "node:readline";
import { WebSocket } from "ws";

const signal = AbortSignal.timeout(120_000);
const [images, program, ...args] = process.argv.slice(2);
const server = spawn(program, args, { stdio: ["ignore", "pipe", "inherit"] });
const [url] = await once(createInterface({ input: server.stdout }), "line", { signal });

const socket = new WebSocket(new URL("/apps/saddle", url.replace(/^http/, "ws")));
let imagesLeft = Number(images);
for await (const [message] of on(socket, "message", { signal })) {
  console.log(`${message}`);
  if (JSON.parse(message).wsevent === "image" && --imagesLeft === 0) break;
}
socket.close();
server.kill();
const [code] = await once(server, "exit", { signal });
process.exitCode = code ?? 1;
