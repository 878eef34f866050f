// From the start of `btagent` to its answer to `version`, against a Node that does nothing.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { median, report } from "./support/report.js";

const BTAGENT = fileURLToPath(new URL("../apps/demo/bin/btagent.js", import.meta.url));
const ROUNDS = 21;
const TARGET_RATIO = 1.5;

const startNode = (args) => spawn(process.execPath, args, { stdio: "pipe", timeout: 10_000 });

async function timeBareNode() {
  const start = performance.now();
  await once(startNode(["-e", "0"]), "exit");
  return performance.now() - start;
}

async function timeAgent(args) {
  const start = performance.now();
  const agent = startNode([BTAGENT, ...args]);
  const closed = once(agent, "close");
  agent.stdin.write("version\n");
  const [answer] = await Promise.race([once(agent.stdout, "data"), closed]);
  const ms = performance.now() - start;
  agent.stdin.end();
  assert.match(String(answer), /^\{"btevent":"version"/);
  assert.equal((await closed)[0], 0);
  return ms;
}

const bare = [];
const cases = [
  { name: "default transport", args: [], times: [] },
  { name: "`--transport sim`", args: ["--transport", "sim"], times: [] },
];
for (let round = 0; round < ROUNDS; round++) {
  bare.push(await timeBareNode());
  for (const { args, times } of cases) times.push(await timeAgent(args));
}

for (const { name, times } of cases) {
  const ratio = median(times) / median(bare);
  report({
    work: `\`btagent\` from start to its answer to \`version\`, ${name}`,
    baseline: `\`node -e 0\`: ${median(bare).toFixed(0)} ms`,
    measured: `${median(times).toFixed(0)} ms: ${ratio.toFixed(2)} times as long`,
    target: `At most ${TARGET_RATIO} times`,
    holds: ratio <= TARGET_RATIO,
  });
}
