import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { promisify } from "node:util";
import { expect, onTestFinished } from "vitest";
import { root } from "../../scripts/lib/packages.js";
import { scratchFolder } from "../support/programs.ts";
import { openSocket } from "../support/socket.ts";

export const exec = promisify(execFile);

/** A user's environment: nothing in it leads back to the checkout. */
function outsideEnv() {
  const { NODE_PATH, NODE_ENV, npm_config_local_prefix, PATH, ...env } = process.env;
  const path = PATH.split(delimiter).filter((folder) => !folder.startsWith(root));
  return { ...env, PATH: path.join(delimiter) };
}

/** Runs a command as a user would in `folder`. A failure's message has all of its output. */
export function runIn(folder, [command, ...args], env = {}) {
  return exec(command, args, {
    cwd: folder,
    env: { ...outsideEnv(), NO_COLOR: "1", ...env },
    timeout: 600_000,
  }).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });
}

/** Installs with npm in a new, empty folder, and resolves with that folder. */
export async function installIn(folder, specs) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  await runIn(folder, ["npm", "install", "--no-audit", "--no-fund", "--prefer-offline", ...specs], {
    // Noble's addon would first look for a binary outside the registry.
    npm_config_build_from_source: "@abandonware/bluetooth-hci-socket",
  });
  return folder;
}

/** Starts an installed command for one test, and returns it with its lines of output. */
export function startInstalled(folder, name, args, home = scratchFolder()) {
  const child = spawn(join(folder, "node_modules", ".bin", name), args, {
    cwd: folder,
    env: { ...outsideEnv(), XDG_CONFIG_HOME: join(home, "config"), XDG_DATA_HOME: join(home, "data") },
    stdio: ["pipe", "pipe", "inherit"],
    timeout: 60_000,
  });
  const exited = once(child, "exit");
  onTestFinished(async () => {
    child.kill("SIGKILL");
    await exited;
  });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  async function lineWith(pattern) {
    for (let next = await lines.next(); !next.done; next = await lines.next()) {
      if (pattern.test(next.value)) return next.value;
    }
    throw new Error(`${name} ended without printing ${pattern}`);
  }
  return { child, exited, lineWith };
}

/** Fetches a file and all that it links to, and resolves with their paths. */
async function fetchWithAssets(url) {
  const response = await fetch(url);
  expect(response.status, url.pathname).toBe(200);
  const type = response.headers.get("content-type");
  const text = await response.text();
  expect(type.includes("html"), url.pathname).toBe(url.pathname === "/");
  const links = /html|css/.test(type) ? [...text.matchAll(/(?:src="|href="|url\()(\.\/[^")]+)/g)] : [];
  const assets = await Promise.all(links.map(([, link]) => fetchWithAssets(new URL(link, url))));
  return [url.pathname, ...assets.flat()];
}

/** The installed `sattel serve` gives its page, assets and images, keeps a database, and ends cleanly. */
export async function expectServeToWork(folder) {
  const home = scratchFolder();
  const server = startInstalled(folder, "sattel", ["serve", "--transport", "sim", "--port", "0"], home);
  const url = new URL(await server.lineWith(/^http:/));

  const kinds = (await fetchWithAssets(url)).map((path) => path.split(".").at(-1));
  expect(kinds).toEqual(expect.arrayContaining(["js", "css", "svg", "woff2"]));

  const client = await openSocket(url);
  await client.next("image");
  expect((await client.ask("record 1", "result1")).frames).toBeGreaterThan(0);
  expect(readdirSync(join(home, "data", "sattel"))).toContainEqual(expect.stringMatching(/\.(db|sqlite)$/));

  server.child.kill("SIGTERM");
  expect(await server.exited).toEqual([0, null]);
}
