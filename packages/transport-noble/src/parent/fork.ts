import { type ChildProcess, fork } from "node:child_process";
import type { Socket } from "node:net";
import type { NobleSettings } from "../noble/load.ts";

// Through dist/, so that this also works when the parent runs from source.
const CHILD_MAIN = new URL("../../dist/child/main.js", import.meta.url);

export function forkChild(settings: NobleSettings): ChildProcess {
  return fork(CHILD_MAIN, [JSON.stringify(settings), String(process.pid)], {
    // In a process group of its own, the child does not get the terminal's Ctrl-C.
    detached: true,
    stdio: ["ignore", "pipe", "pipe", "ipc", "pipe"],
    serialization: "advanced",
    execArgv: [],
    env: {
      ...process.env,
      // These would swap the radio for a service, or pick a mode in which GATT hangs.
      NOBLE_WEBSOCKET: undefined,
      NOBLE_DISTRIBUTED: undefined,
      NOBLE_BINDINGS: undefined,
      HCI_CHANNEL_USER: undefined,
      // Otherwise a device is reported only from its second packet on.
      NOBLE_REPORT_ALL_HCI_EVENTS: "1",
    },
  });
}

/** Decides whether the child keeps this process alive. */
export function hold(child: ChildProcess, reports: Socket | undefined, held: boolean): void {
  for (const handle of [
    child,
    child.channel,
    reports,
    child.stdout as Socket | null,
    child.stderr as Socket | null,
  ]) {
    if (held) handle?.ref();
    else handle?.unref();
  }
}
