import {
  type Abilities,
  type AdapterStatus,
  BluetoothError,
  type Clock,
  unlessAborted,
} from "@sattel/transport";
import type {
  AdvertisementReport,
  Backend,
  BackendEvents,
  BackendLink,
  LinkEvents,
} from "@sattel/transport/backend";
import { RECENT_MS, Scanner } from "../scanner.ts";
import { deferred, serializer } from "../waiting.ts";
import type { NobleProcess } from "./noble-process.ts";
import type { StartProcess, Supervisor } from "./supervisor.ts";

/**
 * On Linux a connect blocks its process, so none is made in a process that has a link. The main
 * process scans, and takes a link while there is no other. Each further link gets a process of its own.
 * https://github.com/JaapvanEkris/openrowingmonitor/issues/69
 */
export class LinkProcesses implements Backend {
  readonly name = "noble";
  readonly abilities: Abilities;
  readonly #main: Supervisor;
  readonly #startProcess: StartProcess;
  readonly #clock: Clock;
  readonly #others = new Set<NobleProcess>();
  /** A controller makes one link at a time. */
  readonly #inTurn = serializer();
  #events: BackendEvents | undefined;
  #scanner: Scanner<AdvertisementReport>;
  #linkCount = 0;

  constructor(main: Supervisor, startProcess: StartProcess, clock: Clock) {
    this.abilities = main.abilities;
    this.#main = main;
    this.#startProcess = startProcess;
    this.#clock = clock;
    this.#scanner = this.#newScanner();
  }

  open(events: BackendEvents): Promise<void> {
    this.#events = events;
    return this.#main.open({
      status: (status) => this.#onStatus(status),
      advertisement: (report) => this.#scanner.hear(report),
    });
  }

  refresh(): Promise<void> {
    return this.#main.refresh();
  }

  startScan(): Promise<void> {
    return this.#scanner.listen(true);
  }

  stopScan(): Promise<void> {
    return this.#scanner.listen(false);
  }

  async connect(deviceId: string, events: LinkEvents, signal: AbortSignal): Promise<BackendLink> {
    const scanner = this.#scanner;
    // The search runs outside the queue, so that an absent device does not delay other connects.
    await scanner.find(deviceId, RECENT_MS, signal);
    const connect = async (): Promise<BackendLink> => {
      signal.throwIfAborted();
      const link = await (this.#linkCount === 0
        ? this.#main.connect(deviceId, events, signal)
        : this.#connectApart(deviceId, events, signal));
      this.#linkCount++;
      return afterClose(link, () => void this.#linkCount--);
    };
    return this.#inTurn(() => scanner.whilePaused(connect)).finally(() => scanner.age(deviceId));
  }

  async close(): Promise<void> {
    this.#scanner.dispose();
    await Promise.all([this.#main.close(), ...[...this.#others].map((other) => this.#stop(other))]);
  }

  async #connectApart(deviceId: string, events: LinkEvents, signal: AbortSignal): Promise<BackendLink> {
    // A crash of this process ends only its own link, and the channel reports that.
    const other = this.#startProcess(() => {});
    this.#others.add(other);
    try {
      await unlessAborted(powerOn(other), signal);
      return afterClose(await other.connect(deviceId, events, signal), () => this.#stop(other));
    } catch (error) {
      await this.#stop(other);
      throw error;
    }
  }

  async #stop(other: NobleProcess): Promise<void> {
    await other.stop(new BluetoothError("closed", "The link is closed"));
    this.#others.delete(other);
  }

  #onStatus(status: AdapterStatus): void {
    if (status.state !== "poweredOn") {
      this.#scanner.dispose();
      this.#scanner = this.#newScanner();
    }
    this.#events?.status(status);
  }

  #newScanner(): Scanner<AdvertisementReport> {
    const radio = { start: () => this.#main.startScan(), stop: () => this.#main.stopScan() };
    return new Scanner(radio, this.#clock, (report) => this.#events?.advertisement(report));
  }
}

async function powerOn({ client }: NobleProcess): Promise<void> {
  const first = deferred<AdapterStatus>();
  await client.open({ status: first.resolve, advertisement: () => {} });
  const { problem } = await first.promise;
  if (problem) throw problem;
}

function afterClose(link: BackendLink, tidy: () => void | Promise<void>): BackendLink {
  const close = link.close.bind(link);
  return Object.assign(link, { close: () => close().finally(tidy) });
}
