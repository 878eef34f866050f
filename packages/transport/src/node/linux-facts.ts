import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

export interface RadioSwitch {
  readonly name: string;
  readonly soft: boolean;
  readonly hard: boolean;
}

/** What Linux tells of its Bluetooth without any Bluetooth call. */
export interface LinuxFacts {
  /** Undefined where the kernel has no Bluetooth loaded. */
  readonly adapters: readonly string[] | undefined;
  readonly switches: readonly RadioSwitch[];
  readonly mayOpenRawSockets: boolean;
}

const CAP_NET_RAW = 1n << 13n;

/** `root` is `/`, except in tests. */
export function readLinuxFacts(root: string): LinuxFacts {
  const read = (...path: string[]): string =>
    attempt(() => readFileSync(join(root, ...path), "utf8").trim()) ?? "";
  const list = (path: string): string[] | undefined => attempt(() => readdirSync(join(root, path)));
  const rfkill = "sys/class/rfkill";
  const capabilities = /^CapEff:\s*([0-9a-f]+)/m.exec(read("proc/self/status"))?.[1] ?? "0";
  return {
    adapters: list("sys/class/bluetooth")
      ?.filter((name) => /^hci\d+$/.test(name))
      .sort((a, b) => Number(a.slice(3)) - Number(b.slice(3))),
    switches: (list(rfkill) ?? [])
      .filter((entry) => read(rfkill, entry, "type") === "bluetooth")
      .map((entry) => ({
        name: read(rfkill, entry, "name"),
        soft: read(rfkill, entry, "soft") === "1",
        hard: read(rfkill, entry, "hard") === "1",
      })),
    mayOpenRawSockets: (BigInt(`0x${capabilities}`) & CAP_NET_RAW) !== 0n,
  };
}

function attempt<T>(look: () => T): T | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}
