// turns.js PLAN: runs on the lab's BlueZ. Streams the mat through each of the plan's agents in turn, checks every
// image, and prints a JSON line for each turn with its usage an image, during the warm-up and after it.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { steer } from "../../lab/steer.js";
import { usageOf } from "./process-tree.js";

const AGENT_DEADLINE_MS = 120_000;
/** On a busy host, the lab's first link can fail. */
const CONNECT_ATTEMPTS = 3;
const { turns, native, lines, warmUp } = JSON.parse(readFileSync(process.argv[2], "utf8"));

async function stream(agent) {
  let count = 0;
  let attempts = 1;
  const marks = [];
  agent.stdin.write("scan\n");
  for await (const line of createInterface({ input: agent.stdout })) {
    if (line.startsWith("[")) agent.stdin.write("notify SmartCover-TEST\n");
    else if (line.startsWith("{")) {
      if (JSON.parse(line).btevent === "debug") continue;
      if (count > 0 || attempts++ === CONNECT_ATTEMPTS)
        throw new Error(`After ${count} images it said ${line}`);
      console.error(`Trying again after ${line}`);
      agent.stdin.write("scan\n");
    } else if (line !== lines[count++]) throw mismatch(line, count);
    else if ([1, warmUp, lines.length].includes(count)) marks.push({ count, usage: usageOf(agent.pid) });
    if (marks.length === 3)
      return { warming: perImage(marks[0], marks[1]), warm: perImage(marks[1], marks[2]) };
  }
  throw new Error(`It ${agent.killed ? "ran out of time" : "ended"} after ${count} images`);
}

function mismatch(line, count) {
  const later = lines.indexOf(line, count) + 1;
  return new Error(later ? `It lost images ${count} to ${later - 1}` : `Image ${count} was never sent`);
}

function perImage(before, after) {
  const share = ([key, used]) => [key, (used - before.usage[key]) / (after.count - before.count)];
  return Object.fromEntries(Object.entries(after.usage).map(share));
}

async function measure([program, ...args]) {
  const options = { stdio: ["pipe", "pipe", "inherit"], timeout: AGENT_DEADLINE_MS, killSignal: "SIGKILL" };
  const agent = spawn(program, args, options);
  const closed = once(agent, "close");
  // An agent that has failed may be gone before it is told to quit.
  agent.stdin.on("error", () => {});
  try {
    return await stream(agent);
  } finally {
    agent.stdin.end("quit\n");
    agent.stdout.resume();
    await closed;
  }
}

for (const [name, command] of turns) {
  // In the guest, noble and BlueZ would each trip over what the other has left.
  if (!native) await steer("reset");
  const result = await measure(command).catch((error) => ({ error: error.message }));
  console.log(JSON.stringify({ name, ...result }));
}
