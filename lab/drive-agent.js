#!/usr/bin/env node
// drive-agent.js IMAGES ROUNDS COMMAND...: has the agent COMMAND scan, stream IMAGES images from the lab's
// mat and stop, ROUNDS times. Prints all that the agent prints, and fails at its first error message.
import { spawn } from "node:child_process";
import { createInterface } from "node:readline";

const [images, rounds, program, ...args] = process.argv.slice(2);
const agent = spawn(program, args, { stdio: ["pipe", "pipe", "inherit"] });
const send = (command) => agent.stdin.write(`${command}\n`);
let imagesLeft = 0;
let roundsLeft = Number(rounds);

function onMessage({ btevent }) {
  if (btevent === "disconnected") send(--roundsLeft > 0 ? "scan" : "quit");
  if (btevent === "error") send("quit");
}

createInterface({ input: agent.stdout }).on("line", (line) => {
  console.log(line);
  if (line.startsWith("[")) {
    imagesLeft = Number(images);
    send("notify SmartCover-TEST");
  } else if (line.startsWith("{")) onMessage(JSON.parse(line));
  else if (--imagesLeft === 0) send("stop");
});
// After an error the agent may quit before it has read all commands.
agent.stdin.on("error", () => {});
agent.on("close", (code) => {
  process.exitCode = code === 0 && roundsLeft === 0 ? 0 : 1;
});
send("scan");
