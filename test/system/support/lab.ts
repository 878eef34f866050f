import { execFile } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { maxSample } from "@sattel/protocol";
import { captureOf } from "../../support/rider-capture.ts";

const ROOT = fileURLToPath(new URL("../../..", import.meta.url));

export const REAL_TRANSPORTS = ["noble", "bluez"];

/** One of the lab's scripts, or another of the repository's, as the start of a command. */
export const script = (path) => [process.execPath, path];
export const btagent = (transport) => [...script("apps/demo/bin/btagent.js"), "--transport", transport];

export const parseJsonLines = (output) =>
  output.split("\n").flatMap((line) => (line ? [JSON.parse(line)] : []));

/**
 * Runs a command, given as its words, from the repository's root in a guest with a real Bluetooth stack.
 * Resolves with its `output`, its exit `status` and, unless that is 0, an `error` with all that it printed.
 */
export function tryInLab(command, settings = {}) {
  const { env = {}, timeoutSeconds = 300, controllers = 2, cpuModel = "", mode = "le", mtu = 517 } = settings;
  const { bluezDefaults = false } = settings;
  const variables = Object.entries(env).map(([name, value]) => `${name}=${value}`);
  const options = {
    cwd: ROOT,
    env: {
      ...process.env,
      LAB_TIMEOUT: `${timeoutSeconds}`,
      LAB_CONTROLLERS: `${controllers}`,
      LAB_CPU_MODEL: cpuModel,
      LAB_MODE: mode,
      LAB_SETTINGS: bluezDefaults ? "bluez" : "lab",
      LAB_MTU: `${mtu}`,
    },
    maxBuffer: 2 ** 28,
  };
  return new Promise((resolve) => {
    execFile("lab/bluez-lab", ["env", ...variables, ...command], options, (failure, output) => {
      const shortened = output.replace(/^(.{300}).+$/gm, "$1…");
      const error = failure ? new Error(`${failure.message}\n${shortened}`) : undefined;
      resolve({ output, status: failure ? failure.code : 0, error });
    });
  });
}

/** Resolves with the command's standard output, and rejects unless it exits with 0. */
export async function runInLab(command, options) {
  const { output, error } = await tryInLab(command, options);
  if (error) throw error;
  return output;
}

/** `count` different images, whose values are spread from 0 to below `range`. */
export const testImages = (count, sensors, range) =>
  Array.from({ length: count }, (_, n) =>
    Array.from({ length: sensors }, (_, sensor) => (n * 7919 + sensor * 251) % range),
  );

export function writeTemporary(name, text) {
  const folder = mkdtempSync(join(tmpdir(), "sattel-lab-"));
  const path = join(folder, name);
  writeFileSync(path, text);
  return { path, remove: () => rmSync(folder, { recursive: true }) };
}

/** Writes a capture of `count` different images that span the profile's range. `lines` are their values. */
export function writeCapture(profile, count) {
  const { cols, rows } = profile.grid;
  const { text, lines } = captureOf(profile, testImages(count, cols * rows, maxSample(profile) + 1));
  return { ...writeTemporary("capture.jsonl", text), lines };
}

/**
 * Has an agent stream a capture from the lab's mat, `rounds` times in each of `runs` processes. Resolves with
 * each run's exit code and rounds, and each round's scan result, messages and image lines. `mat` starts another mat.
 * `thenOver` lists transports for further runs, which find the bonds as the run before left them.
 */
export async function streamInLab(plan) {
  const { capture, mat = ["lab/mat.py", capture], agent, images, rounds = 1, runs = 1, ...rest } = plan;
  const { thenOver = [], ...options } = rest;
  const further = thenOver.flatMap((transport) => ["--then", transport]);
  const driver = [...script("lab/drive-agent.js"), "--runs", `${runs}`, ...further, `${images}`, `${rounds}`];
  const output = await runInLab([...mat, ...driver, ...agent], options);
  const results = [];
  let seen = [];
  for (const line of output.trimEnd().split("\n")) {
    if (line.startsWith("exit ")) {
      results.push({ code: Number(line.slice("exit ".length)), rounds: seen });
      seen = [];
    } else if (line.startsWith("[")) seen.push({ devices: JSON.parse(line), messages: [], images: [] });
    else if (line.startsWith("{")) seen.at(-1)?.messages.push(JSON.parse(line));
    else seen.at(-1).images.push(line);
  }
  return results;
}
