import { readdir } from "node:fs/promises";
import { guardAdapter } from "./internals/adapter.ts";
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
  const { default: exported } = await import(module).catch((cause: unknown) => {
    throw explainImportFailure(cause, module);
  });
  const present = await listAdapters();
  // Left to itself, noble takes the newest adapter that is up.
  const adapter = { index: adapterIndex ?? present[0] ?? 0, present };
  try {
    const noble: Noble = await build(exported, { deviceId: adapter.index });
    guardAdapter(noble);
    // Reading the state opens the adapter. Listening for it would too, but would swallow the error.
    void noble.state;
    return { noble, adapter };
  } catch (cause) {
    throw explainOpenFailure(cause, adapter);
  }
}

type Options = { deviceId: number };
type Factory = (options: Options) => Noble | Promise<Noble>;
/** `@stoprocent/noble` exports an idle instance, which carries the factory. */
type Exported = Factory | { withBindings(kind: "default", options: Options): Noble };

function build(exported: Exported, options: Options): Noble | Promise<Noble> {
  return typeof exported === "function" ? exported(options) : exported.withBindings("default", options);
}

async function listAdapters(): Promise<number[]> {
  const names = await readdir("/sys/class/bluetooth").catch(() => []);
  return names
    .filter((name) => /^hci\d+$/.test(name))
    .map((name) => Number(name.slice(3)))
    .sort((a, b) => a - b);
}
