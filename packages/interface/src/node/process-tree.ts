import { type ChildProcessWithoutNullStreams, type SpawnOptions, spawn } from "node:child_process";

export interface ProcessTree {
  readonly child: ChildProcessWithoutNullStreams;
  /** Reaches the child and all that it has started. */
  kill(signal: "SIGTERM" | "SIGKILL"): void;
}

type SpawnSettings = Pick<SpawnOptions, "cwd" | "env">;

// Descriptor 3 is a pipe from this process, which the kernel closes however this process ends. The
// watchdog sits in the child's process group, so that group's id cannot pass to a stranger meanwhile.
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

// Here libuv puts each child in a job object that dies with this process.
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
