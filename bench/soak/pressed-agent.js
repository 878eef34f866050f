import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";

const BTAGENT = fileURLToPath(new URL("../../apps/demo/bin/btagent.js", import.meta.url));

/** Linux keeps the peak. Elsewhere this is the present size. */
function residentBytes(pid) {
  const status = `/proc/${pid}/status`;
  if (!existsSync(status)) return 1024 * Number(execFileSync("ps", ["-o", "rss=", "-p", String(pid)]));
  return 1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync(status, "utf8"))[1]);
}

/** Runs the real `btagent` with a reader that keeps up, stalls for a quarter of the time, and comes back. */
export async function pressedAgent({ rateHz, seconds }) {
  const agent = spawn(process.execPath, [BTAGENT, "--transport", "sim", "--rate", String(rateHz)], {
    stdio: ["pipe", "pipe", "inherit"],
    timeout: (seconds + 30) * 1000,
  });
  const closed = once(agent, "close");
  let [images, dropped, peakBytes] = [0, 0, 0];
  const lines = createInterface({ input: agent.stdout }).on("line", (line) => {
    if (/^\d/.test(line)) images++;
    else dropped += JSON.parse(line).dropped ?? 0;
  });
  agent.stdin.write("scan\nnotify SmartCover-SIM\n");
  for (const step of ["resume", "resume", "pause", "resume"]) {
    lines[step]();
    await sleep(seconds * 250);
    peakBytes = Math.max(peakBytes, residentBytes(agent.pid));
  }
  agent.stdin.end("quit\n");
  assert.equal((await closed)[0], 0);
  assert(images > 0 && dropped > 0, "The agent must have streamed, and met the stall");
  return { images, dropped, peakBytes };
}
