import { setImmediate as nextTurn } from "node:timers/promises";
import type { Store } from "./store.ts";

const ERASING = "erasing";

/** Erases dropped takes a little at a time, so that a long one does not hold up the live images. */
export class Sweeper {
  readonly #store: Store;
  readonly #signal: AbortSignal;

  constructor(store: Store, signal: AbortSignal) {
    this.#store = store;
    this.#signal = signal;
  }

  /** Runs a deletion at once, and resolves when the files hold nothing of what it deleted. */
  erase(deletion: () => void): Promise<void> {
    this.#store.transaction(() => {
      deletion();
      this.#store.settings.set(ERASING, "1");
    });
    return this.#scrub();
  }

  /** Finishes what the last run left undone. */
  resume(): void {
    if (this.#store.settings.all().has(ERASING)) this.#scrub().catch(() => {});
    else this.tidy();
  }

  /** Nobody waits for this. What fails now is swept the next time. */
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
