import { setImmediate as nextTurn } from "node:timers/promises";
import type { Store } from "./store.ts";

const ERASING = "erasing";

/** Erases unused takes in small batches, so that erasing a long one does not delay the live images. */
export class Sweeper {
  readonly #store: Store;
  readonly #signal: AbortSignal;

  constructor(store: Store, signal: AbortSignal) {
    this.#store = store;
    this.#signal = signal;
  }

  /**
   * Runs the deletion immediately, and resolves once the deleted data has also been erased from the files.
   */
  erase(deletion: () => void): Promise<void> {
    this.#store.transaction(() => {
      deletion();
      this.#store.settings.set(ERASING, "1");
    });
    return this.#scrub();
  }

  /** Finishes any erasing that was interrupted when the process last ended. */
  resume(): void {
    if (this.#store.settings.all().has(ERASING)) this.#scrub().catch(() => {});
    else this.tidy();
  }

  /** Sweeps in the background. If that fails, the next sweep tries again. */
  tidy(): void {
    this.#sweep().catch(() => {});
  }

  async #scrub(): Promise<void> {
    await this.#sweep();
    if (this.#signal.aborted) return;
    this.#store.scrub();
    this.#store.settings.delete(ERASING);
  }

  async #sweep(): Promise<void> {
    while (!this.#signal.aborted && this.#store.takes.sweep()) await nextTurn();
  }
}
