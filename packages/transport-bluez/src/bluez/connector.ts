import { type BluetoothError, sleep } from "@sattel/transport";
import { ADAPTER, deviceId } from "./api.ts";
import type { Radio } from "./bearer.ts";
import { dial, hangUp, LOSS_REPORT_MS } from "./dial.ts";
import { translate } from "./errors.ts";
import { locate } from "./locate.ts";
import { staleBond } from "./problems.ts";

/** Interference also ends a link at its birth, now and then. A refused key does so every time. */
const SUSPECT_ATTEMPTS = 6;
const PAUSE_MS = 300;

export interface ConnectorSettings extends Radio {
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
    const path = await locate(this.#settings, id, signal);
    if (await this.#hasLiveLink(path, signal)) return path;
    const refusal = await this.#dialUntilSure(path, signal);
    if (!refusal) return path;
    if (this.#settings.keepBonds) throw staleBond(id, refusal);
    await this.#replaceBond(path, signal);
    return path;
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
      await locate(this.#settings, deviceId(path), signal);
      const failure = await dial(daemon, path, signal);
      if (failure) throw failure.error;
      await daemon.agent.pair(path, signal);
    } catch (error) {
      await hangUp(daemon, path);
      throw translate(error, "pair-failed");
    }
  }
}
