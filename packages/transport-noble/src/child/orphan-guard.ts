// A thread that kills the process once its parent is gone, even while noble blocks the main thread.
import { workerData } from "node:worker_threads";

const POLL_MS = 500;
// Time for a main thread that is not blocked to unsubscribe and disconnect.
const GRACE_MS = 2_000;

function isOrphan(parentPid: number): boolean {
  if (process.platform !== "win32") return process.ppid !== parentPid;
  // Windows keeps the pid of a dead parent.
  try {
    return !process.kill(parentPid, 0);
  } catch {
    return true;
  }
}

const poll = setInterval(() => {
  if (!isOrphan(workerData)) return;
  clearInterval(poll);
  setTimeout(() => process.kill(process.pid, "SIGKILL"), GRACE_MS);
}, POLL_MS);
