import { type ChildProcessWithoutNullStreams, type SpawnOptions, spawn } from "node:child_process";

export interface ProcessTree {
  readonly child: ChildProcessWithoutNullStreams;
  /** Sends the signal to the child and to every process that it has started. */
  kill(signal: "SIGTERM" | "SIGKILL"): void;
}

type SpawnSettings = Pick<SpawnOptions, "cwd" | "env">;

// The watchdog kills the child's process group when this process dies. It waits on descriptor 3, a pipe that
// the kernel closes however this process ends. It is a member of the group itself, so the group's id cannot
// be reused by an unrelated process in the meantime.
const WATCHDOG = 'trap "" TERM; read -r _; sleep 1; kill -s TERM 0; sleep 1; kill -s KILL 0';
const GUARDED = `/bin/sh -c '${WATCHDOG}' <&3 >/dev/null 2>&1 & exec "$@" 3<&-`;

export function spawnTree(command: string | readonly string[], settings: SpawnSettings): ProcessTree {
  return process.platform === "win32" ? spawnOnWindows(command, settings) : spawnGroup(command, settings);
}

function spawnGroup(command: string | readonly string[], settings: SpawnSettings): ProcessTree {
  const argv = typeof command === "string" ? ["/bin/sh", "-c", command] : command;
  const child = spawn("/bin/sh", ["-c", GUARDED, "sh", ...argv], {
    ...settings,
    detached: true,
    stdio: ["pipe", "pipe", "pipe", "pipe"],
  });
  child.stdio?.[3]?.on("error", () => {});
  return {
    child,
    kill(signal) {
      try {
        if (child.pid !== undefined) process.kill(-child.pid, signal);
      } catch {
        // The group is already empty.
      }
    },
  };
}

// Windows needs no watchdog: libuv puts each child in a job object, which ends with this process.
function spawnOnWindows(command: string | readonly string[], settings: SpawnSettings): ProcessTree {
  const shell = typeof command === "string";
  const [file = "", ...args] = shell ? [command] : command;
  const child = spawn(file, args, { ...settings, shell, windowsHide: true });
  return {
    child,
    kill() {
      if (child.pid === undefined || child.exitCode !== null || child.signalCode !== null) return;
      const tree = ["/pid", String(child.pid), "/t", "/f"];
      spawn("taskkill", tree, { stdio: "ignore", windowsHide: true }).on("error", () => child.kill());
    },
  };
}
