import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readlinkSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { scratchFolder } from "../../support/programs.ts";
import { ensureDebianPackages } from "./debian.ts";

/** A pseudo-terminal for one test, with a link to it at `path`. The test plays the device at its far end. */
export async function plugIn(path = join(scratchFolder(), "port")) {
  ensureDebianPackages("socat");
  const socat = spawn("socat", [`PTY,link=${path},rawer`, "STDIO"], { stdio: ["pipe", "pipe", "inherit"] });
  const exited = once(socat, "exit");
  const received = [];
  socat.stdin.on("error", () => {});
  socat.stdout.on("data", (bytes) => received.push(bytes));
  async function unplug() {
    socat.kill();
    await exited;
  }
  onTestFinished(unplug);
  await expect.poll(() => existsSync(path), { timeout: 30_000 }).toBe(true);
  const node = realpathSync(path);
  return {
    path,
    node,
    unplug,
    send: (bytes) => void socat.stdin.write(bytes),
    onData: (listener) => void socat.stdout.on("data", listener),
    received: () => Buffer.concat(received),
    isOpenIn: (pid) => openFiles(pid).includes(node),
  };
}

function openFiles(pid) {
  return readdirSync(`/proc/${pid}/fd`).flatMap((fd) => {
    try {
      return [readlinkSync(`/proc/${pid}/fd/${fd}`)];
    } catch {
      return []; // Closed meanwhile.
    }
  });
}
