import type { Clock } from "./clock.ts";
import { BluetoothError } from "./errors.ts";

/** The period in which a link or a powered adapter can be used, and the error that ended it. */
export class Lifetime {
  readonly #watchers = new Set<(error: BluetoothError) => void>();
  #error: BluetoothError | undefined;

  get error(): BluetoothError | undefined {
    return this.#error;
  }

  watch(watcher: (error: BluetoothError) => void): () => void {
    this.#watchers.add(watcher);
    return () => this.#watchers.delete(watcher);
  }

  end(error: BluetoothError): void {
    if (this.#error) return;
    this.#error = error;
    for (const watcher of this.#watchers) watcher(error);
    this.#watchers.clear();
  }
}

export interface Bounds {
  readonly clock: Clock;
  readonly timeoutMs?: number | undefined;
  readonly signal?: AbortSignal | undefined;
  readonly lifetime?: Lifetime | undefined;
}

/**
 * Settles as `work` does, unless the deadline, the signal or the end of the lifetime comes first.
 * Then `work` is told through its own signal, and its outcome is ignored.
 */
export function bounded<T>(
  what: string,
  bounds: Bounds,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const { clock, timeoutMs, signal, lifetime } = bounds;
  const cancelled = (): BluetoothError =>
    new BluetoothError("cancelled", `${what} was cancelled`, { cause: signal?.reason });
  if (lifetime?.error) return Promise.reject(lifetime.error);
  if (signal?.aborted) return Promise.reject(cancelled());

  return new Promise<T>((resolve, reject) => {
    const abandoned = new AbortController();
    const onAbort = (): void => giveUp(cancelled());
    const onTimeout = (): void =>
      giveUp(new BluetoothError("timeout", `${what} took more than ${timeoutMs} ms`));
    const cancelTimer = timeoutMs === undefined ? undefined : clock.after(timeoutMs, onTimeout);
    const unwatch = lifetime?.watch(giveUp);
    signal?.addEventListener("abort", onAbort);

    function release(): void {
      cancelTimer?.();
      unwatch?.();
      signal?.removeEventListener("abort", onAbort);
    }
    function giveUp(error: BluetoothError): void {
      release();
      reject(error);
      abandoned.abort(error);
    }
    new Promise<T>((start) => start(work(abandoned.signal))).then(
      (value) => {
        release();
        resolve(value);
      },
      (error: unknown) => {
        release();
        reject(BluetoothError.from(error));
      },
    );
  });
}

/** Waits on the clock. Aborting rejects with the code `cancelled`. */
export function sleep(clock: Clock, ms: number, signal?: AbortSignal): Promise<void> {
  // This avoids `bounded`: a simulated mat sleeps once per image, and an AbortController costs more than the image.
  return new Promise((resolve, reject) => {
    const fail = (): void =>
      reject(new BluetoothError("cancelled", "Waiting was cancelled", { cause: signal?.reason }));
    if (signal?.aborted) return fail();
    const onAbort = (): void => {
      cancelTimer();
      fail();
    };
    const cancelTimer = clock.after(ms, () => {
      signal?.removeEventListener("abort", onAbort);
      resolve();
    });
    signal?.addEventListener("abort", onAbort, { once: true });
  });
}

/** Settles as `work` does, or rejects with the signal's reason if that aborts first. The work is not stopped. */
export function unlessAborted<T>(work: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    const onAbort = (): void => reject(signal.reason);
    if (signal.aborted) onAbort();
    signal.addEventListener("abort", onAbort);
    work.then(resolve, reject).finally(() => signal.removeEventListener("abort", onAbort));
  });
}

/** For clean-up, where a failure leaves nothing to be done. */
export function ignore(): void {}
