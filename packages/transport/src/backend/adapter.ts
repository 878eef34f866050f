import type { AdapterState, AdapterStatus, OperationOptions } from "../contract.ts";
import { bounded, ignore, Lifetime } from "../deadline.ts";
import { BluetoothError, type BluetoothErrorCode } from "../errors.ts";
import type { BackendEvents } from "./backend.ts";
import type { Context } from "./context.ts";
import { LIMITS } from "./limits.ts";

const PROBLEMS: Record<Exclude<AdapterState, "poweredOn">, [BluetoothErrorCode, string]> = {
  unknown: ["unavailable", "The Bluetooth adapter has not reported its state"],
  resetting: ["unavailable", "The Bluetooth adapter is restarting"],
  unsupported: ["unavailable", "There is no Bluetooth LE adapter"],
  unauthorized: ["unauthorized", "This program may not use Bluetooth"],
  poweredOff: ["powered-off", "Bluetooth is switched off"],
};

function withProblem({ state, problem }: AdapterStatus): AdapterStatus {
  if (state === "poweredOn") return { state };
  return { state, problem: problem ?? new BluetoothError(...PROBLEMS[state]) };
}

function stateAfter({ code }: BluetoothError): AdapterState {
  if (code === "powered-off") return "poweredOff";
  return code === "unauthorized" ? "unauthorized" : "unsupported";
}

/** Opens the backend at first use, and follows its state. */
export class Adapter {
  readonly #context: Context;
  readonly #onAdvertisement: BackendEvents["advertisement"];
  readonly #listeners = new Set<(status: AdapterStatus) => void>();
  readonly #life = new Lifetime();
  #power = new Lifetime();
  #status = withProblem({ state: "unknown" });
  #opened = false;
  #waking: Promise<void> | undefined;

  constructor(context: Context, onAdvertisement: BackendEvents["advertisement"]) {
    this.#context = context;
    this.#onAdvertisement = onAdvertisement;
  }

  onStatus(listener: (status: AdapterStatus) => void): () => void {
    const entry = (status: AdapterStatus): void => this.#context.tell(listener, status);
    this.#listeners.add(entry);
    return () => void this.#listeners.delete(entry);
  }

  async status({ signal, timeoutMs = LIMITS.statusMs }: OperationOptions = {}): Promise<AdapterStatus> {
    const bounds = { clock: this.#context.clock, signal, timeoutMs, lifetime: this.#life };
    try {
      await bounded("Opening the adapter", bounds, (abandoned) => this.#settle(abandoned));
    } catch (error) {
      if (BluetoothError.from(error).code !== "timeout") throw error;
    }
    return this.#status;
  }

  /** Resolves with a lifetime that ends when the adapter loses power. Rejects with the reason if it has none. */
  async powered(signal: AbortSignal | undefined): Promise<Lifetime> {
    const { problem } = await this.status({ signal });
    if (problem) throw problem;
    return this.#power;
  }

  /** Rejects all pending calls, and all later ones. */
  end(): void {
    const closed = new BluetoothError("closed", "The transport is closed");
    this.#listeners.clear();
    this.#life.end(closed);
    this.#power.end(closed);
  }

  async #settle(abandoned: AbortSignal): Promise<void> {
    if (this.#status.state === "poweredOn") return;
    this.#waking ??= this.#wake().finally(() => {
      this.#waking = undefined;
    });
    await this.#waking;
    await new Promise<void>((resolve) => {
      const check = (): void => {
        const { state } = this.#status;
        if (!abandoned.aborted && (state === "unknown" || state === "resetting")) return;
        this.#listeners.delete(check);
        resolve();
      };
      this.#listeners.add(check);
      abandoned.addEventListener("abort", check);
      check();
    });
  }

  async #wake(): Promise<void> {
    const { backend, clock } = this.#context;
    const bounds = { clock, timeoutMs: LIMITS.statusMs, lifetime: this.#life };
    const events = {
      status: (status: AdapterStatus) => this.#update(status),
      advertisement: this.#onAdvertisement,
    };
    await bounded("Opening the adapter", bounds, async () => {
      try {
        await (this.#opened ? backend.refresh?.() : backend.open(events));
        this.#opened = true;
      } catch (error) {
        const problem = BluetoothError.from(error, "unavailable");
        this.#update({ state: stateAfter(problem), problem });
      }
    }).catch(ignore);
  }

  #update(reported: AdapterStatus): void {
    if (this.#life.error) return;
    const changed = reported.state !== this.#status.state;
    const status = withProblem(reported);
    this.#status = status;
    if (status.problem) this.#power.end(status.problem);
    else if (changed) this.#power = new Lifetime();
    if (changed) for (const listener of [...this.#listeners]) listener(status);
  }
}
