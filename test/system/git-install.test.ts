import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, it } from "vitest";
import { root } from "../../scripts/lib/packages.js";
import { exec, expectServeToWork, installIn, startInstalled } from "./packed-support.ts";

let scratch: string;
let folder: string;

beforeAll(async () => {
  scratch = mkdtempSync(join(tmpdir(), "sattel-git-"));
  const clone = join(scratch, "clone");
  await exec("git", ["clone", "--quiet", root, clone]);
  // A checkout in CI may be on no branch, and npm needs one.
  await exec("git", ["switch", "--quiet", "--force-create", "installed"], { cwd: clone });
  folder = await installIn(join(scratch, "project"), [`git+${pathToFileURL(clone)}`]);
  rmSync(clone, { recursive: true });
});

afterAll(() => rmSync(scratch, { recursive: true, force: true }));

it("sattel serve works", () => expectServeToWork(folder));

it("btagent streams the simulated mat", async () => {
  const agent = startInstalled(folder, "btagent", ["--transport", "sim"]);
  agent.child.stdin.write("scan\nnotify SmartCover-SIM\n");
  expect((await agent.lineWith(/^\d/)).split(",")).toHaveLength(448);
  agent.child.stdin.end();
  expect(await agent.exited).toEqual([0, null]);
});

it("noble's child process reports that Bluetooth is unavailable", async () => {
  // No machine has this adapter, so the test holds where there is a radio too.
  const agent = startInstalled(folder, "btagent", ["--transport", "noble", "--adapter", "hci99"]);
  agent.child.stdin.end("scan\n");
  const { detail } = JSON.parse(await agent.lineWith(/"detail"/));
  expect(detail).toMatch(/no adapter hci99|no Bluetooth|setcap/);
  expect(await agent.exited).toEqual([0, null]);
});
