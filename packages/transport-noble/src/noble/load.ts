import { readdir } from "node:fs/promises";
import { guardAdapter } from "./internals.ts";
import { type AdapterChoice, explainImportFailure, explainOpenFailure } from "./problems.ts";
import type { Noble } from "./types.ts";

export interface NobleSettings {
  /** What to import to get noble's factory. */
  readonly module: string;
  readonly adapterIndex: number | undefined;
}

export interface LoadedNoble {
  readonly noble: Noble;
  readonly adapter: AdapterChoice;
}

/** Builds noble and opens the adapter. Every failure is a `BluetoothError` with its remedy. */
export async function loadNoble({ module, adapterIndex }: NobleSettings): Promise<LoadedNoble> {
  const { default: factory } = await import(module).catch((cause: unknown) => {
    throw explainImportFailure(cause, module);
  });
  const present = await listAdapters();
  // Left to itself, noble takes the newest adapter that is up.
  const adapter = { index: adapterIndex ?? present[0] ?? 0, present };
  try {
    const noble: Noble = await factory({ deviceId: adapter.index });
    guardAdapter(noble);
    // Reading the state opens the adapter. Listening for it would too, but would swallow the error.
    void noble.state;
    return { noble, adapter };
  } catch (cause) {
    throw explainOpenFailure(cause, adapter);
  }
}

async function listAdapters(): Promise<number[]> {
  const names = await readdir("/sys/class/bluetooth").catch(() => []);
  return names
    .filter((name) => /^hci\d+$/.test(name))
    .map((name) => Number(name.slice(3)))
    .sort((a, b) => a - b);
}
