import type { Clock } from "./clock.ts";

/** A timer with at most one pending callback. Setting it again cancels the previous one. */
export class Timer {
  readonly #clock: Clock;
  #cancel: (() => void) | undefined;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  get running(): boolean {
    return this.#cancel !== undefined;
  }

  set(ms: number, callback: () => void): void {
    this.clear();
    this.#cancel = this.#clock.after(ms, () => {
      this.#cancel = undefined;
      callback();
    });
  }

  clear(): void {
    this.#cancel?.();
    this.#cancel = undefined;
  }
}

/** The delays between retries. They start at `firstMs` and double each time, up to `maxMs`. */
export class Backoff {
  readonly #firstMs: number;
  readonly #maxMs: number;
  #tries = 0;

  constructor(firstMs: number, maxMs: number) {
    this.#firstMs = firstMs;
    this.#maxMs = maxMs;
  }

  next(): number {
    return Math.min(this.#firstMs * 2 ** this.#tries++, this.#maxMs);
  }

  reset(): void {
    this.#tries = 0;
  }
}

/** An answer that several callers may wait for, with one deadline. */
export class Pending<T> {
  readonly #deadline: Timer;
  #promise: Promise<T> | undefined;
  #resolve: ((value: T) => void) | undefined;

  constructor(clock: Clock) {
    this.#deadline = new Timer(clock);
  }

  get promise(): Promise<T> | undefined {
    return this.#promise;
  }

  begin(deadlineMs: number, onDeadline: () => void): Promise<T> {
    this.#deadline.set(deadlineMs, onDeadline);
    this.#promise ??= new Promise((resolve) => {
      this.#resolve = resolve;
    });
    return this.#promise;
  }

  settle(value: T): void {
    this.#deadline.clear();
    this.#resolve?.(value);
    this.#promise = this.#resolve = undefined;
  }
}
