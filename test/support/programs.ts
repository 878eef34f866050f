import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const executable = (name) => fileURLToPath(new URL(`../../apps/demo/bin/${name}.js`, import.meta.url));

/** A folder that lasts for one test. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "sattel-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function scratchFile(name, content) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  return path;
}

/** Starts `sattel` or `btagent` for one test, away from the user's own folders. */
export function start(name, args = [], { env = {} } = {}) {
  const home = scratchFolder();
  const child = spawn(process.execPath, [executable(name), ...args], {
    env: {
      ...process.env,
      HOME: home,
      XDG_CONFIG_HOME: join(home, "config"),
      XDG_DATA_HOME: join(home, "data"),
      ...env,
    },
  });
  let stderr = "";
  child.stderr.setEncoding("utf8").on("data", (text) => {
    stderr += text;
  });
  child.stdin.on("error", () => {});
  const exited = once(child, "exit");
  const closed = once(child, "close");
  onTestFinished(async () => {
    child.kill("SIGKILL");
    await exited;
  });
  let lines: AsyncIterator<string>;
  const nextLine = () => {
    lines ??= createInterface({ input: child.stdout })[Symbol.asyncIterator]();
    return lines.next();
  };

  return {
    child,
    exited,
    send: (...commands) => child.stdin.write(`${commands.join("\n")}\n`),
    /** Resolves with the lines up to and including the first that fits. */
    async readUntil(fits) {
      const seen = [];
      for (let next = await nextLine(); !next.done; next = await nextLine()) {
        seen.push(next.value);
        if (typeof fits === "string" ? next.value.includes(fits) : fits(next.value)) return seen;
      }
      throw new Error(`${name} ended early:\n${seen.slice(-5).join("\n")}\n${stderr}`);
    },
    /** Resolves at the exit, with the output not yet read. */
    async finished() {
      const rest = [];
      for (let next = await nextLine(); !next.done; next = await nextLine()) rest.push(next.value);
      const [status] = await closed;
      return { status, lines: rest, stdout: rest.join("\n"), stderr };
    },
  };
}

export function run(name, args, { input = "", env = {} } = {}) {
  const program = start(name, args, { env });
  program.child.stdin.end(input);
  return program.finished();
}

/** Starts `sattel serve` on a free port, and resolves when it listens. */
export async function serve(args, options = {}) {
  const program = start("sattel", ["serve", "--port", "0", ...args], options);
  const url = (await program.readUntil("http://")).at(-1);
  return { ...program, url };
}

export const isImage = (line) => /^\d/.test(line);
