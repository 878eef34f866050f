import { BluetoothError } from "@sattel/transport";
import { errorKind } from "../bus/client.ts";
import { ADAPTER, DEVICE, devicePath, ignore } from "./api.ts";
import type { Daemon } from "./daemon.ts";
import type { Discovery } from "./discovery.ts";
import { translate } from "./errors.ts";

const ADDRESS = /^[0-9A-F]{2}(:[0-9A-F]{2}){5}$/;
const SEARCH_MS = 10_000;

/** Brings up links on one adapter. */
export class Connector {
  readonly #daemon: Daemon;
  readonly #adapter: string;
  readonly #discovery: Discovery;

  constructor(daemon: Daemon, adapter: string, discovery: Discovery) {
    this.#daemon = daemon;
    this.#adapter = adapter;
    this.#discovery = discovery;
  }

  /** Resolves with the path of the connected device. */
  async connect(id: string, signal: AbortSignal): Promise<string> {
    try {
      const path = await this.#find(id, signal);
      if (this.#daemon.devices.get(path)?.Connected) return path;
      const keyRefused = await this.#dial(path, signal).then(
        () => false,
        (error: unknown) => {
          if (error instanceof Error && error.message.endsWith("key-missing")) return true;
          throw error;
        },
      );
      if (!keyRefused) return path;
      await this.#daemon.call(this.#adapter, ADAPTER, "RemoveDevice", { signature: "o", body: [path] });
      return await this.connect(id, signal);
    } catch (error) {
      throw translate(error, "connect-failed");
    }
  }

  /** BlueZ connects only to devices that it knows, and it forgets an unpaired one within a minute. */
  async #find(id: string, signal: AbortSignal): Promise<string> {
    const path = devicePath(this.#adapter, id);
    const known = (): boolean => this.#daemon.devices.has(path);
    if (!known() && ADDRESS.test(id)) {
      const search = {};
      await this.#discovery.join(search);
      await this.#daemon.until(known, signal, SEARCH_MS);
      await this.#discovery.leave(search);
    }
    signal.throwIfAborted();
    if (known()) return path;
    throw new BluetoothError("not-found", `No device ${JSON.stringify(id)} is in range`);
  }

  async #dial(path: string, signal: AbortSignal): Promise<void> {
    const daemon = this.#daemon;
    const answered = new AbortController();
    const call = daemon.call(path, DEVICE, "Connect");
    call.catch(ignore).then(() => answered.abort());
    await daemon.until(() => false, AbortSignal.any([signal, answered.signal]));
    if (!answered.signal.aborted) {
      // The only way to cancel. Otherwise BlueZ goes on trying, and may make a link that nobody holds.
      await daemon.call(path, DEVICE, "Disconnect").catch(ignore);
      throw signal.reason;
    }
    await call.catch(async (error: unknown) => {
      if (!isUnderWay(error)) throw error;
      await daemon.until(() => daemon.devices.get(path)?.Connected === true, signal);
      signal.throwIfAborted();
    });
  }
}

/** Whether another program's connect came first. */
function isUnderWay(error: unknown): boolean {
  const kind = errorKind(error);
  return kind === "InProgress" || kind === "AlreadyConnected" || /already in progress/i.test(`${error}`);
}
