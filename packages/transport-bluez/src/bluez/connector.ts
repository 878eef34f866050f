import { BluetoothError, sleep } from "@sattel/transport";
import { ADAPTER, deviceId, devicePath } from "./api.ts";
import type { Daemon } from "./daemon.ts";
import { dial, hangUp, LOSS_REPORT_MS } from "./dial.ts";
import type { Discovery } from "./discovery.ts";
import { translate } from "./errors.ts";
import { staleBond } from "./problems.ts";

const ADDRESS = /^[0-9A-F]{2}(:[0-9A-F]{2}){5}$/;
const SEARCH_MS = 10_000;
/** Interference also ends a link at its birth, now and then. A refused key does so every time. */
const SUSPECT_ATTEMPTS = 6;
const PAUSE_MS = 300;

export interface ConnectorSettings {
  readonly daemon: Daemon;
  readonly adapter: string;
  readonly discovery: Discovery;
  readonly keepBonds: boolean;
}

/** Brings up links on one adapter. */
export class Connector {
  readonly #settings: ConnectorSettings;

  constructor(settings: ConnectorSettings) {
    this.#settings = settings;
  }

  /** Resolves with the path of the connected device. */
  async connect(id: string, signal: AbortSignal): Promise<string> {
    if (!ADDRESS.test(id)) throw notFound(id);
    const path = devicePath(this.#settings.adapter, id);
    await this.#find(path, signal);
    if (await this.#hasLiveLink(path, signal)) return path;
    const refusal = await this.#dialUntilSure(path, signal);
    if (!refusal) return path;
    if (this.#settings.keepBonds) throw staleBond(id, refusal);
    await this.#replaceBond(path, signal);
    return path;
  }

  /** BlueZ connects only to devices that it knows, and it soon forgets one that is not paired. */
  async #find(path: string, signal: AbortSignal): Promise<void> {
    const { daemon, discovery } = this.#settings;
    const known = (): boolean => daemon.devices.has(path);
    if (known()) return;
    const search = {};
    await discovery.join(search);
    await daemon.until(known, { signal, ms: SEARCH_MS });
    await discovery.leave(search);
    if (!known()) throw notFound(deviceId(path));
  }

  /** A link on which nothing has been discovered yet may be another program's attempt, about to fail. */
  async #hasLiveLink(path: string, signal: AbortSignal): Promise<boolean> {
    const { daemon } = this.#settings;
    const decided = (): boolean =>
      !daemon.isConnected(path) || daemon.devices.get(path)?.ServicesResolved === true;
    await daemon.until(decided, { signal, ms: LOSS_REPORT_MS });
    signal.throwIfAborted();
    return daemon.isConnected(path);
  }

  /** Connects, or resolves with the error that shows that the device has forgotten its bond. */
  async #dialUntilSure(path: string, signal: AbortSignal): Promise<BluetoothError | undefined> {
    const { daemon } = this.#settings;
    for (let attempt = 1; ; attempt++) {
      const failure = await dial(daemon, path, signal);
      if (!failure) return undefined;
      if (failure.key === "unproven" || !daemon.devices.get(path)?.Paired) throw failure.error;
      if (failure.key === "refused" || attempt === SUSPECT_ATTEMPTS) return failure.error;
      await sleep(daemon.clock, PAUSE_MS, signal);
    }
  }

  async #replaceBond(path: string, signal: AbortSignal): Promise<void> {
    const { daemon, adapter } = this.#settings;
    const stale = daemon.devices.get(path);
    try {
      await daemon.call(adapter, ADAPTER, "RemoveDevice", { signature: "o", body: [path] });
      await daemon.until(() => daemon.devices.get(path) !== stale, { signal });
      await this.#find(path, signal);
      const failure = await dial(daemon, path, signal);
      if (failure) throw failure.error;
      await daemon.agent.pair(path, signal);
    } catch (error) {
      await hangUp(daemon, path);
      throw translate(error, "pair-failed");
    }
  }
}

function notFound(id: string): BluetoothError {
  return new BluetoothError("not-found", `No device ${JSON.stringify(id)} is in range`);
}
