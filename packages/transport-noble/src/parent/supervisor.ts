import { type Abilities, type AdapterState, type AdapterStatus, BluetoothError } from "@sattel/transport";
import type { Backend, BackendEvents, BackendLink, LinkEvents } from "@sattel/transport/backend";
import type { NobleProcess } from "./noble-process.ts";

export type StartProcess = (onCrash: (error: BluetoothError) => void) => NobleProcess;

/** A backend that outlives its child processes. A crashed one is replaced on demand, so never in a loop. */
export class Supervisor implements Backend {
  readonly name = "noble";
  readonly abilities: Abilities;
  readonly #startProcess: StartProcess;
  readonly #stopping = new Set<Promise<void>>();
  #events: BackendEvents | undefined;
  #process: NobleProcess | undefined;
  #starting: Promise<void> | undefined;
  #state: AdapterState = "unknown";
  #closed = false;

  constructor(abilities: Abilities, startProcess: StartProcess) {
    this.abilities = abilities;
    this.#startProcess = startProcess;
  }

  open(events: BackendEvents): Promise<void> {
    this.#events = events;
    return this.#restart();
  }

  async refresh(): Promise<void> {
    // Only a new socket finds an adapter that was plugged in again. An unknown state may be a prompt.
    if (this.#starting || !this.#process || this.#state === "poweredOff") await this.#restart();
  }

  async startScan(): Promise<void> {
    await this.#running().client.startScan();
  }

  async stopScan(): Promise<void> {
    await this.#process?.client.stopScan();
  }

  async connect(deviceId: string, events: LinkEvents, signal: AbortSignal): Promise<BackendLink> {
    return this.#running().connect(deviceId, events, signal);
  }

  async close(): Promise<void> {
    this.#closed = true;
    this.#retire(new BluetoothError("closed", "The transport is closed"));
    await Promise.all(this.#stopping);
  }

  #running(): NobleProcess {
    if (this.#process) return this.#process;
    throw new BluetoothError("unavailable", "The noble process is not running", { advice: "Try again." });
  }

  #restart(): Promise<void> {
    this.#starting ??= this.#start().finally(() => {
      this.#starting = undefined;
    });
    return this.#starting;
  }

  async #start(): Promise<void> {
    this.#retire(new BluetoothError("unavailable", "The noble process is restarting"));
    // A process that is leaving still sends commands to the adapter.
    await Promise.all(this.#stopping);
    if (this.#closed) return;
    this.#state = "unknown";
    try {
      this.#process = this.#startProcess((error) => this.#onCrash(error));
      await this.#process.client.open({
        status: (status) => this.#onStatus(status),
        advertisement: (report) => this.#events?.advertisement(report),
      });
    } catch (error) {
      if (this.#state === "unknown" && !this.#closed) this.#onStatus(unusable(error));
    }
  }

  #onStatus(status: AdapterStatus): void {
    const wasOn = this.#state === "poweredOn";
    this.#state = status.state;
    this.#events?.status(status);
    if (!status.problem) return;
    if (status.state === "unsupported" || status.state === "unauthorized") this.#retire(status.problem);
    // noble still considers its old links open, so a new process waits for the adapter to come back.
    else if (wasOn) void this.#restart();
  }

  #onCrash(problem: BluetoothError): void {
    const status: AdapterStatus =
      this.#state === "unknown" ? unusable(problem) : { state: "resetting", problem };
    this.#retire(problem);
    this.#state = status.state;
    this.#events?.status(status);
  }

  #retire(reason: BluetoothError): void {
    const retired = this.#process;
    this.#process = undefined;
    if (!retired) return;
    const stopped: Promise<void> = retired.stop(reason).then(() => void this.#stopping.delete(stopped));
    this.#stopping.add(stopped);
  }
}

function unusable(cause: unknown): AdapterStatus {
  const problem = BluetoothError.from(cause, "unavailable");
  return { state: problem.code === "unauthorized" ? "unauthorized" : "unsupported", problem };
}
