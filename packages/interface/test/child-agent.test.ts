import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { BTSattel } from "@sattel/interface";
import { childAgent } from "@sattel/interface/node";
import { build } from "vite";
import { describe, expect, onTestFinished, test } from "vitest";

const node = (script) => [process.execPath, "-e", script];

const DEAF = 'process.on("SIGTERM", () => {}); setTimeout(() => {}, 60_000);';
/** Ignores its input and SIGTERM, as does its own child, and prints both process ids. */
const STUBBORN = node(`${DEAF}
  const script = ${JSON.stringify(`${DEAF} console.log(process.ppid + " " + process.pid)`)};
  require("child_process").spawn(process.execPath, ["-e", script], { stdio: "inherit" });`);

function run(command, options) {
  const result = { text: "" };
  result.exited = new Promise((exit) => {
    const output = (chunk) => {
      result.text += chunk;
    };
    result.agent = childAgent(command, options)({ output, exit });
  });
  onTestFinished(() => result.agent.stop());
  return result;
}

function isRunning(pid) {
  try {
    process.kill(pid, 0);
  } catch {
    return false;
  }
  // An orphan stays a zombie where nothing reaps it, as in many containers.
  return !/^\s*Z/.test(String(spawnSync("ps", ["-o", "stat=", "-p", String(pid)]).stdout));
}

function livePids(text) {
  const pids = text.trim().split(" ").map(Number);
  expect(pids.map(isRunning)).toEqual([true, true]);
  return pids;
}

const PATIENT = { timeout: 30_000 };
const allGone = (pids) => expect.poll(() => pids.filter(isRunning), PATIENT).toEqual([]);

test("BTSattel drives a terse agent as a child", async () => {
  const agent = childAgent(
    node(`require("readline").createInterface(process.stdin).on("line", (line) => {
      if (line === "scan") console.log('[{"name": "SmartCover X", "address": "AA", "paired": False}]');
      if (line === "notify SmartCover X") console.log("1,2");
    })`),
  );
  const sattel = new BTSattel({ agent, grid: { cols: 2, rows: 1 } });
  onTestFinished(() => sattel.close());
  const images = sattel.images();
  expect(await sattel.tryConnect()).toMatchObject({ connected: true });
  expect([...(await images.next()).value.values]).toEqual([1, 2]);
});

test("the exit tells the status and the last of standard error, which can be forwarded", async () => {
  const forwarded = [];
  const stderr = { write: (text) => forwarded.push(text) };
  const { exited } = run(node('console.error("no\\x1b bleak"); process.exitCode = 3'), { stderr });
  expect(await exited).toBe("The agent exited with status 3: no\\u001b bleak");
  expect(forwarded.join("")).toBe("no\x1b bleak\n");
});

test("a command that cannot start is an exit that names it", async () => {
  expect(await run(["./no-such-agent"]).exited).toContain("no-such-agent");
  expect(await run(node(""), { cwd: "/no/such/folder" }).exited).toContain("could not start");
  expect(() => childAgent(" ")).toThrow(/empty/);
});

describe.skipIf(process.platform === "win32")("on POSIX", () => {
  test("a string is a shell line, Python is unbuffered, and stop begins with quit", async () => {
    const child = run('read word; echo "$word $PYTHONUNBUFFERED"');
    await child.agent.stop();
    expect(child.text).toBe("quit 1\n");
  });

  test("stop ends a stubborn child and its child", async () => {
    const child = run(STUBBORN, { graceMs: 50 });
    await expect.poll(() => child.text, PATIENT).toContain("\n");
    const pids = livePids(child.text);
    await child.agent.stop();
    expect(await child.exited).toContain("SIGKILL");
    await allGone(pids);
  });

  test("a child that dies takes its own child along", async () => {
    const child = run(STUBBORN);
    await expect.poll(() => child.text, PATIENT).toContain("\n");
    const pids = livePids(child.text);
    process.kill(pids[0], "SIGKILL");
    await child.exited;
    await allGone(pids);
  });

  test("neither outlives a parent that gets SIGKILL", async () => {
    const outDir = mkdtempSync(join(tmpdir(), "sattel-parent-"));
    onTestFinished(() => rmSync(outDir, { recursive: true }));
    // Node 20 runs no TypeScript, so the parent gets a bundle of the source.
    await build({
      configFile: false,
      logLevel: "silent",
      ssr: { noExternal: true, resolve: { conditions: ["sattel-source"] } },
      build: {
        ssr: fileURLToPath(new URL("../src/node/index.ts", import.meta.url)),
        outDir,
        rolldownOptions: { output: { entryFileNames: "bundle.mjs" } },
      },
    });
    const script = `import("./bundle.mjs").then(({ childAgent }) =>
      childAgent(${JSON.stringify(STUBBORN)})({ output: (chunk) => process.stdout.write(chunk), exit() {} }))`;
    const parent = spawn(process.execPath, ["-e", script], { cwd: outDir });
    onTestFinished(() => void parent.kill("SIGKILL"));
    const pids = livePids(String(await once(parent.stdout, "data")));
    parent.kill("SIGKILL");
    await allGone(pids);
  });
});
