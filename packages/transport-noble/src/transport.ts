import { isAbsolute } from "node:path";
import { pathToFileURL } from "node:url";
import {
  BluetoothError,
  type DisposableTransport,
  systemClock,
  type TransportOptions,
} from "@sattel/transport";
import { createTransport } from "@sattel/transport/backend";
import { nobleAbilities } from "./noble/abilities.ts";
import type { NobleSettings } from "./noble/load.ts";
import { LinkProcesses } from "./parent/link-processes.ts";
import { NobleProcess } from "./parent/noble-process.ts";
import { type StartProcess, Supervisor } from "./parent/supervisor.ts";

export interface NobleTransportOptions extends TransportOptions {
  /** Such as `hci0`. Defaults to the lowest-numbered. Only Linux has a choice. */
  readonly adapter?: string | undefined;
  /**
   * `"@stoprocent/noble"`, or a module whose default export takes `{ deviceId }` and returns a noble
   * instance or a promise of one: a package specifier, a path or a URL. The child process imports it.
   */
  readonly noble?: string | URL | undefined;
}

// Unlike the package's main module, this one opens nothing until it is called.
// https://github.com/abandonware/noble/issues/152
const DEFAULT_NOBLE = "@abandonware/noble/with-custom-binding.js";

/** Bluetooth through noble, which runs in a child process from the first use on. */
export function nobleTransport(options: NobleTransportOptions = {}): DisposableTransport {
  const settings: NobleSettings = {
    module: importSpecifier(options.noble ?? DEFAULT_NOBLE),
    adapterIndex: options.adapter === undefined ? undefined : adapterIndex(options.adapter),
  };
  const clock = options.clock ?? systemClock;
  const onOutput = (detail: string): void => options.trace?.({ event: "noble output", detail });
  const start: StartProcess = (onCrash) => new NobleProcess({ settings, clock, onCrash, onOutput });
  const main = new Supervisor(nobleAbilities(process.platform), start);
  return createTransport(
    process.platform === "linux" ? new LinkProcesses(main, start, clock) : main,
    options,
  );
}

function importSpecifier(module: string | URL): string {
  if (module instanceof URL) return module.href;
  if (module === "@abandonware/noble") return DEFAULT_NOBLE;
  return isAbsolute(module) || module.startsWith(".") ? pathToFileURL(module).href : module;
}

function adapterIndex(adapter: string): number {
  const digits = /^hci(\d{1,4})$/.exec(adapter)?.[1];
  if (digits !== undefined) return Number(digits);
  throw new BluetoothError("invalid-argument", `${JSON.stringify(adapter)} is not an adapter`, {
    advice: "Set `adapter` to a name such as hci0.",
  });
}
