import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";

/** What the installed BlueZ says of itself. A container that uses the host's bluetoothd has none of it. */
export interface BluezFacts {
  /** Such as "5.66". */
  readonly version: string | undefined;
  /** `Channels` under `[GATT]`, if the file sets it. */
  readonly channels: number | "default" | "unreadable";
}

export const MAIN_CONF = "/etc/bluetooth/main.conf";
/** Where distributions put the daemon, which is on nobody's PATH. */
const DAEMON_FOLDERS = ["usr/libexec/bluetooth", "usr/lib/bluetooth", "usr/sbin"];
const VERSION_TIMEOUT_MS = 10_000;
/** BlueZ 5.54 added Enhanced ATT with three channels. "main: Disable EATT by default" (March 2023) followed 5.66. */
const FIRST_MINOR_WITH_EATT = 54;
const LAST_MINOR_WITH_EATT_ON = 66;

/** `root` is `/`, except in tests. */
export function readBluezFacts(root: string): BluezFacts {
  return { version: readVersion(root), channels: readChannels(root) };
}

/** Undefined where the facts do not tell. */
export function usesEnhancedAtt({ version, channels }: BluezFacts): boolean | undefined {
  const minor = version?.startsWith("5.") ? Number(version.slice(2)) : undefined;
  if (minor !== undefined && minor < FIRST_MINOR_WITH_EATT) return false;
  if (typeof channels === "number") return channels > 1;
  return minor === undefined || channels === "unreadable" ? undefined : minor <= LAST_MINOR_WITH_EATT_ON;
}

function readVersion(root: string): string | undefined {
  for (const folder of DAEMON_FOLDERS) {
    const options = { encoding: "utf8", timeout: VERSION_TIMEOUT_MS } as const;
    const { stdout } = spawnSync(join(root, folder, "bluetoothd"), ["--version"], options);
    const version = /^\d+\.\d+/.exec(stdout ?? "")?.[0];
    if (version) return version;
  }
  return undefined;
}

/** As in GLib's key files, case matters and the last value wins. bluetoothd ignores one that is no number. */
function readChannels(root: string): BluezFacts["channels"] {
  let text: string;
  try {
    text = readFileSync(join(root, MAIN_CONF), "utf8");
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ENOENT" ? "default" : "unreadable";
  }
  let group = "";
  let value = "";
  for (const line of text.split("\n").map((untrimmed) => untrimmed.trim())) {
    if (line.startsWith("[")) group = line;
    else if (group === "[GATT]") value = /^Channels\s*=\s*(.*)/.exec(line)?.[1] ?? value;
  }
  return /^\d+(\s|$)/.test(value) ? Number.parseInt(value, 10) : "default";
}
