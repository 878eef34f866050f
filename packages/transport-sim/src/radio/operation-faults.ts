import { BluetoothError, type BluetoothErrorCode, type Clock, sleep } from "@sattel/transport";
import { checkChoice } from "../check.ts";
import { type KeysOf, rejectUnknownKeys } from "../keys.ts";
import { hangUntil } from "../wait.ts";

export type SimOperation = "connect" | "pair" | "discover" | "read" | "write" | "subscribe" | "unsubscribe";

export interface FaultOptions {
  /** How many calls the fault affects: 1 by default, `Infinity` for all. */
  readonly times?: number | undefined;
}

export interface FailOptions extends FaultOptions {
  readonly error?: Error | undefined;
}

interface Fault {
  readonly kind: "fail" | "hang" | "drop";
  readonly error: Error | undefined;
}

const OPERATIONS: readonly SimOperation[] = [
  "connect",
  "pair",
  "discover",
  "read",
  "write",
  "subscribe",
  "unsubscribe",
];
const OPTION_KEYS: KeysOf<FailOptions> = { times: true, error: true };

const FAILURE_CODES: Partial<Record<SimOperation, BluetoothErrorCode>> = {
  connect: "connect-failed",
  pair: "pair-failed",
};

/** The faults scripted for a peripheral's next operations, in order. */
export class OperationFaults {
  latencyMs = 0;
  readonly #clock: Clock;
  #script: { readonly operation: SimOperation; readonly fault: Fault; left: number }[] = [];

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  add(operation: SimOperation, kind: Fault["kind"], options: FailOptions = {}): void {
    checkChoice("an operation", operation, OPERATIONS);
    if (typeof options !== "object")
      throw new RangeError("The options of a fault must be an object, such as { times: 2 }");
    rejectUnknownKeys("an option of a fault", options, OPTION_KEYS);
    const { times = 1, error } = options;
    if (!(times >= 1 && (Number.isInteger(times) || times === Number.POSITIVE_INFINITY))) {
      throw new RangeError(`\`times\` must be a whole number from 1, or Infinity, not ${times}`);
    }
    this.#script.push({ operation, fault: { kind, error }, left: times });
  }

  clear(): void {
    this.#script = [];
    this.latencyMs = 0;
  }

  /** Resolves if the operation may take effect. `drop` must abort `signal` or throw. */
  async pass(operation: SimOperation, signal: AbortSignal, drop: () => void): Promise<void> {
    const fault = this.#take(operation);
    if (this.latencyMs > 0) await sleep(this.#clock, this.latencyMs, signal);
    if (fault?.kind === "hang") await hangUntil(signal);
    if (fault?.kind === "drop") drop();
    signal.throwIfAborted();
    if (fault?.kind !== "fail") return;
    const code = FAILURE_CODES[operation] ?? "failed";
    throw fault.error ?? new BluetoothError(code, `The simulated device failed to ${operation}, as scripted`);
  }

  #take(operation: SimOperation): Fault | undefined {
    const entry = this.#script.find((each) => each.operation === operation);
    if (entry && --entry.left === 0) this.#script.splice(this.#script.indexOf(entry), 1);
    return entry?.fault;
  }
}
