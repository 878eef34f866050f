import { type Abilities, BluetoothError, type Clock } from "@sattel/transport";
import type { Backend, BackendEvents, BackendLink, LinkEvents } from "@sattel/transport/backend";
import { Scanner } from "../scanner.ts";
import { emitsWithin } from "../waiting.ts";
import { nobleAbilities } from "./abilities.ts";
import { describeDevice } from "./advertisement.ts";
import type { AirReport } from "./air-reports.ts";
import { NobleConnector } from "./connector.ts";
import { watchAir } from "./internals/scan.ts";
import { loadNoble, type NobleSettings } from "./load.ts";
import { statusOf } from "./problems.ts";
import { scanSwitch } from "./scan-switch.ts";
import type { Peripheral } from "./types.ts";

const POWER_ON_MS = 5_000;

/**
 * A backend on a noble in this process. noble cannot be shut down, so the process must exit after `close`:
 * https://github.com/noble/noble/issues/299
 */
export class NobleBackend implements Backend {
  readonly name = "noble";
  readonly abilities: Abilities = nobleAbilities(process.platform);
  readonly #settings: NobleSettings;
  readonly #clock: Clock;
  #radio: { scanner: Scanner<Peripheral>; connector: NobleConnector } | undefined;

  constructor(settings: NobleSettings, clock: Clock) {
    this.#settings = settings;
    this.#clock = clock;
  }

  /** Resolves once a status has been reported. */
  async open(events: BackendEvents): Promise<void> {
    const clock = this.#clock;
    const { noble, adapter } = await loadNoble(this.#settings);
    let heard: AirReport | undefined;
    watchAir(noble, (report) => {
      heard = report;
    });
    const scanner = new Scanner(scanSwitch(noble, clock), clock, (peripheral) =>
      events.advertisement(describeDevice(peripheral, heard)),
    );
    noble.on("discover", (peripheral: Peripheral) => scanner.hear(peripheral));
    noble.on("scanStop", () => scanner.onStopped());
    this.#radio = { scanner, connector: new NobleConnector(noble, scanner, clock) };

    const report = (state: string): void => events.status(statusOf(state, adapter));
    noble.on("stateChange", report);
    if (noble.state !== "unknown") report(noble.state);
    else if (!(await emitsWithin(clock, POWER_ON_MS, [noble, "stateChange"]))) report("unknown");
  }

  /** A controller cannot filter by service, so that is left to `createTransport`. */
  async startScan(): Promise<void> {
    await this.#opened().scanner.listen(true);
  }

  async stopScan(): Promise<void> {
    await this.#radio?.scanner.listen(false);
  }

  async connect(deviceId: string, events: LinkEvents, signal: AbortSignal): Promise<BackendLink> {
    return this.#opened().connector.connect(deviceId, events, signal);
  }

  close(): Promise<void> {
    return this.stopScan();
  }

  #opened(): { scanner: Scanner<Peripheral>; connector: NobleConnector } {
    if (this.#radio) return this.#radio;
    throw new BluetoothError("unavailable", "The adapter is not open yet");
  }
}
