import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it, onTestFinished } from "vitest";
import { executable, scratchFile, scratchFolder, start } from "../../../test/support/programs.ts";

const SERVER_OR_STORAGE =
  /\/(app-api|pressure|capture|devices)\/dist\/|\/node_modules\/(ws|mqtt|pngjs)\/|^node:(https?|zlib|sqlite)$/;
const RADIO = /transport-(bluez|noble)\/|\/node_modules\/.*(noble|dbus)/;

/** Every module that `btagent` imports between its start and its exit after `version`. */
async function modulesLoaded(args) {
  const log = scratchFile("loaded.txt", "");
  const hooks = scratchFile(
    "hooks.mjs",
    `import { appendFileSync } from "node:fs";
    export function load(url, context, next) {
      appendFileSync(${JSON.stringify(log)}, url + "\\n");
      return next(url, context);
    }`,
  );
  // The hook sees what is imported, and the cache what is required.
  const preload = scratchFile(
    "preload.mjs",
    `import { appendFileSync } from "node:fs";
    import { createRequire, register } from "node:module";
    register(${JSON.stringify(pathToFileURL(hooks))});
    const { cache } = createRequire(import.meta.url);
    process.on("exit", () => appendFileSync(${JSON.stringify(log)}, Object.keys(cache).join("\\n")));`,
  );
  const agent = start("btagent", args, { env: { NODE_OPTIONS: `--import=${pathToFileURL(preload)}` } });
  agent.send("version", "quit");
  const { status, lines } = await agent.finished();
  expect({ status, lines }).toEqual({ status: 0, lines: [expect.stringContaining('"version"')] });
  return readFileSync(log, "utf8").split("\n");
}

describe("btagent's start", () => {
  it.each(["auto", "bluez", "noble", "sim"])(
    "loads no server, storage or radio code with %s",
    async (name) => {
      const modules = await modulesLoaded(["--transport", name]);
      expect(modules).toContainEqual(expect.stringContaining("/dist/bundle/btagent.cjs"));
      expect(modules.filter((url) => SERVER_OR_STORAGE.test(url) || RADIO.test(url))).toEqual([]);
    },
  );

  it("uses the installed layers in place of its bundle once one of them has another version", () => {
    const copy = scratchFolder();
    const demo = dirname(dirname(executable("btagent")));
    for (const entry of ["bin", "dist", "package.json"])
      cpSync(join(demo, entry), join(copy, entry), { recursive: true });
    symlinkSync(join(demo, "node_modules"), join(copy, "node_modules"), "junction");
    writeFileSync(join(copy, "dist/bundle/layers.json"), '{"@sattel/agent":"0.0.1"}');
    writeFileSync(join(copy, "dist/bundle/btagent.cjs"), 'throw new Error("The stale bundle ran");');
    const output = execFileSync(process.execPath, [join(copy, "bin/btagent.js")], { input: "version\n" });
    expect(JSON.parse(output)).toMatchObject({ btevent: "version" });
  });

  it("asks the system bus only at the first scan, and ends cleanly while the bus is silent", async () => {
    const path = join(scratchFolder(), "bus");
    const callers = [];
    const bus = createServer((socket) => callers.push(socket.on("error", () => {}).resume())).listen(path);
    onTestFinished(() => void bus.close());
    await once(bus, "listening");
    const agent = start("btagent", [], { env: { DBUS_SYSTEM_BUS_ADDRESS: `unix:path=${path}` } });
    agent.send("version");
    await agent.readUntil('"version"');
    expect(callers).toEqual([]);
    agent.send("scan");
    await once(bus, "connection");
    agent.child.kill("SIGTERM");
    expect(await agent.finished()).toMatchObject({ status: 0, lines: [], stderr: "" });
  });

  it.each([
    ["--transport", "radio"],
    ["--adapter", "first"],
    ["--profile", "missing.json"],
    ["--transport", "sim:missing.json"],
  ])("fails before any command with %s %s", async (option, value) => {
    const { status, stderr } = await start("btagent", [option, value]).finished();
    expect(status).toBe(1);
    expect(stderr).toContain(value.replace("sim:", ""));
  });
});
