import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { manifestOf, root } from "./packages.js";

/** Runs the pinned pnpm, which npx fetches if need be. Throws if it fails. */
export function pnpm(args, { quiet = false, env: extraEnv } = {}) {
  const env = { ...process.env, ...extraEnv, TURBO_TELEMETRY_DISABLED: "1" };
  // pnpm does not tell node-gyp about local headers, and an optional addon that fails to build is
  // skipped in silence.
  const nodePrefix = dirname(dirname(process.execPath));
  if (existsSync(join(nodePrefix, "include", "node"))) env.npm_config_nodedir ??= nodePrefix;

  const npxArgs = ["--yes", "--prefer-offline", manifestOf(root).packageManager, ...args];
  const { status, error, stdout, stderr } = spawnSync("npx", npxArgs, {
    cwd: root,
    env,
    // Standard output is left to the command that follows.
    stdio: quiet ? "pipe" : ["ignore", 2, 2],
    shell: process.platform === "win32",
  });
  if (error) throw new Error(`Cannot run npx: ${error.message}`);
  if (status !== 0) throw new Error(`pnpm ${args.join(" ")} failed.${quiet ? `\n${stdout}${stderr}` : ""}`);
}
