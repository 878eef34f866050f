import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";

const PROBE_TIMEOUT_MS = 20_000;

/** Whether noble's Linux addon loads. It is tried in a process of its own, since a bad build can crash its host. */
export function probeAddon(): "loads" | "missing" | "broken" {
  let path: string;
  try {
    const noble = createRequire(import.meta.url).resolve("@abandonware/noble");
    path = createRequire(noble).resolve("@abandonware/bluetooth-hci-socket");
  } catch {
    return "missing";
  }
  const options = { stdio: "ignore", timeout: PROBE_TIMEOUT_MS } as const;
  return spawnSync(process.execPath, ["-e", "require(process.argv[1])", path], options).status === 0
    ? "loads"
    : "broken";
}
