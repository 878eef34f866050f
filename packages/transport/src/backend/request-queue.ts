import type { Clock } from "../clock.ts";
import type { OperationOptions } from "../contract.ts";
import { bounded, ignore, type Lifetime } from "../deadline.ts";
import { BluetoothError } from "../errors.ts";
import { LIMITS } from "./limits.ts";

/** Runs the requests of one link one at a time, as ATT demands. */
export class RequestQueue {
  readonly #clock: Clock;
  readonly #link: Lifetime;
  readonly #onUnanswered: (error: BluetoothError) => void;
  #tail: Promise<void> = Promise.resolve();
  #length = 0;

  constructor(clock: Clock, link: Lifetime, onUnanswered: (error: BluetoothError) => void) {
    this.#clock = clock;
    this.#link = link;
    this.#onUnanswered = onUnanswered;
  }

  /**
   * The caller's deadline counts from this call. The device gets at least `usualMs` from when the request is
   * sent.
   */
  run<T>(
    what: string,
    usualMs: number,
    options: OperationOptions,
    request: (signal: AbortSignal, givenUp: AbortSignal) => Promise<T>,
  ): Promise<T> {
    const { signal, timeoutMs = usualMs } = options;
    return bounded(what, { clock: this.#clock, lifetime: this.#link, signal, timeoutMs }, (abandoned) => {
      if (this.#length >= LIMITS.queuedRequests) {
        throw new BluetoothError("busy", `${this.#length} operations are already waiting on this link`);
      }
      this.#length++;
      const outcome = this.#tail.then(() => {
        abandoned.throwIfAborted();
        return this.#send(what, Math.max(usualMs, timeoutMs), (signal) => request(signal, abandoned));
      });
      this.#tail = outcome.then(ignore, ignore).then(() => void this.#length--);
      return outcome;
    });
  }

  async #send<T>(what: string, timeoutMs: number, request: (signal: AbortSignal) => Promise<T>): Promise<T> {
    try {
      return await bounded(what, { clock: this.#clock, lifetime: this.#link, timeoutMs }, request);
    } catch (error) {
      if (error instanceof BluetoothError && error.code === "timeout") this.#onUnanswered(error);
      throw error;
    }
  }
}
