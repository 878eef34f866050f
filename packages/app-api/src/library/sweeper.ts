import { setImmediate as nextTurn } from "node:timers/promises";
import type { Store } from "./store.ts";

/** Erases dropped takes a little at a time, so that a long one does not hold up the live images. */
export class Sweeper {
  readonly #store: Store;
  readonly #signal: AbortSignal;

  constructor(store: Store, signal: AbortSignal) {
    this.#store = store;
    this.#signal = signal;
  }

  /** Resolves when the files hold nothing of what was deleted. */
  async erase(): Promise<void> {
    await this.#sweep();
    if (!this.#signal.aborted) this.#store.scrub();
  }

  /** Nobody waits for this. What fails now is swept the next time. */
  tidy(): void {
    this.#sweep().catch(() => {});
  }

  async #sweep(): Promise<void> {
    while (!this.#signal.aborted && this.#store.takes.sweep()) await nextTurn();
  }
}
