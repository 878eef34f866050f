#!/usr/bin/env node
// drive-agent.js [--runs N [--then TRANSPORT]...] IMAGES ROUNDS COMMAND...: has the agent COMMAND scan, stream IMAGES
// images from the lab's mat and stop, ROUNDS times. Prints all that the agent prints, and fails at its first error.
// With --runs it does that with N agents in turn: all bonds go before each, and "exit CODE" follows each.
// Each --then adds an agent on that transport, which finds the bonds as they were left.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { steer } from "./steer.js";

const ROUND_DEADLINE_MS = 90_000;
const words = process.argv.slice(2);
const runs = words[0] === "--runs" ? Number(words.splice(0, 2)[1]) : undefined;
const furtherTransports = [];
while (words[0] === "--then") furtherTransports.push(words.splice(0, 2)[1]);
const [images, rounds, program, ...args] = words;

async function drive(...moreArgs) {
  const timeout = Number(rounds) * ROUND_DEADLINE_MS;
  const agent = spawn(program, [...args, ...moreArgs], {
    stdio: ["pipe", "pipe", "inherit"],
    timeout,
    killSignal: "SIGKILL",
  });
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
  send("scan");
  const [code] = await once(agent, "close");
  return code === 0 && roundsLeft === 0 ? 0 : 1;
}

if (runs === undefined) process.exitCode = await drive();
for (let run = 0; run < (runs ?? 0); run++) {
  await steer("reset");
  console.log(`exit ${await drive()}`);
}
for (const transport of furtherTransports) console.log(`exit ${await drive("--transport", transport)}`);
