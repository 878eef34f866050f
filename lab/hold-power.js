#!/usr/bin/env node
// hold-power.js WATTS COMMAND...: starts the server COMMAND, has it hold the trainer of sensors.py at WATTS, and stops
// it with its client still connected. Prints the sensors' last status and what the trainer got, as one JSON line.
import { spawn } from "node:child_process";
import { on, once } from "node:events";
import { createInterface } from "node:readline";
import { WebSocket } from "ws";
import { steer } from "./steer.js";

const signal = AbortSignal.timeout(120_000);
const [watts, program, ...args] = process.argv.slice(2);
const server = spawn(program, args, { stdio: ["ignore", "pipe", "inherit"], signal });
const [url] = await once(createInterface({ input: server.stdout }), "line", { signal });

const socket = new WebSocket(new URL("/apps/saddle", url.replace(/^http/, "ws")));
const sensors = [];
let asked = false;
for await (const [message] of on(socket, "message", { signal })) {
  const event = JSON.parse(message);
  if (event.wsevent === "error") throw new Error(`${message}`);
  if (event.wsevent !== "sensor") continue;
  sensors[event.index] = event;
  if (!asked && event.kind === "trainer") {
    socket.send(`trainer hold ${watts}`);
    asked = true;
  }
  if ([...sensors].every((sensor) => sensor?.values.power === Number(watts))) break;
}
server.kill();
const [code] = await once(server, "exit", { signal });
console.log(JSON.stringify({ sensors, ...(await steer("trainer")) }));
process.exitCode = code ?? 1;
