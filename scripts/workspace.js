// Prepares a clone that has only Node and npm: `install` fetches the pinned pnpm and the dependencies,
// and `build` also builds every package.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const { packageManager } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const env = { ...process.env, TURBO_TELEMETRY_DISABLED: "1" };

// pnpm does not tell node-gyp about local headers, and an optional addon that fails to build is
// skipped in silence.
const nodePrefix = dirname(dirname(process.execPath));
if (existsSync(join(nodePrefix, "include", "node"))) env.npm_config_nodedir ??= nodePrefix;

function pnpm(...args) {
  const { status, error } = spawnSync("npx", ["--yes", "--prefer-offline", packageManager, ...args], {
    cwd: root,
    env,
    // Standard output is left to the command that follows.
    stdio: ["ignore", 2, 2],
    shell: process.platform === "win32",
  });
  if (error) console.error(`Cannot run npx: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

pnpm("install", "--frozen-lockfile");
if (process.argv[2] === "build") pnpm("exec", "turbo", "run", "build");
