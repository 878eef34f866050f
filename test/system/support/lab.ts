import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("../../..", import.meta.url));

/**
 * Runs a command, given as its words, from the repository's root in a guest with a real Bluetooth stack.
 * Resolves with its standard output. Rejects, with all that it printed, unless it exits with 0.
 */
export function runInLab(command, { env = {}, timeoutSeconds = 300 } = {}) {
  const variables = Object.entries(env).map(([name, value]) => `${name}=${value}`);
  const options = {
    cwd: ROOT,
    env: { ...process.env, LAB_TIMEOUT: `${timeoutSeconds}` },
    maxBuffer: 2 ** 28,
  };
  return new Promise((resolve, reject) => {
    execFile("lab/bluez-lab", ["env", ...variables, ...command], options, (error, stdout) => {
      if (error) reject(new Error(`${error.message}\n${stdout.replace(/^(.{300}).+$/gm, "$1…")}`));
      else resolve(stdout);
    });
  });
}

/**
 * Has an agent stream a capture from the lab's mat, `rounds` times in one process.
 * Resolves with each round's scan result, messages and image lines.
 */
export async function streamInLab({ capture, agent, images, rounds = 1, ...options }) {
  const driver = [process.execPath, "lab/drive-agent.js", `${images}`, `${rounds}`];
  const output = await runInLab(["lab/mat.py", capture, ...driver, ...agent], options);
  const results = [];
  for (const line of output.trimEnd().split("\n")) {
    if (line.startsWith("[")) results.push({ devices: JSON.parse(line), messages: [], images: [] });
    else if (line.startsWith("{")) results.at(-1)?.messages.push(JSON.parse(line));
    else results.at(-1).images.push(line);
  }
  return results;
}
