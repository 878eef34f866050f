import type { Clock } from "@sattel/transport";

const HOUR_MS = 3_600_000;
const MAX_TIMERS_IN_ONE_INSTANT = 200_000;

const OTHER_CLOCK_HINT =
  "It may be waiting for a part that runs on another clock. Pass this clock as `clock` to the radio, the agent, " +
  "the interface and each driver. A ManualClock does not wait for real timers, files or sockets.";

interface Timer {
  readonly due: number;
  readonly callback: () => void;
}

/** A clock that moves only when told to. It starts at 0. */
export class ManualClock implements Clock {
  #now = 0;
  #firedThisInstant = 0;
  /** Soonest first; timers that are due together keep the order in which they were set. */
  readonly #timers: Timer[] = [];

  get pendingTimers(): number {
    return this.#timers.length;
  }

  now(): number {
    return this.#now;
  }

  after(ms: number, callback: () => void): () => void {
    const timer = { due: this.#now + Math.max(0, ms || 0), callback };
    this.#timers.splice(this.#timers.findLastIndex(({ due }) => due <= timer.due) + 1, 0, timer);
    return () => {
      const index = this.#timers.indexOf(timer);
      if (index >= 0) this.#timers.splice(index, 1);
    };
  }

  /** Fires all that falls due within `ms`, and lets promise chains settle before and after each timer. */
  async advance(ms: number): Promise<void> {
    if (!Number.isFinite(ms) || ms < 0) throw new RangeError(`A clock cannot advance by ${ms} ms`);
    const end = this.#now + ms;
    await this.#run(end, () => false);
    this.#moveTo(end);
  }

  /** Advances from timer to timer until `promise` settles. Rejects if no timer within `limitMs` settles it. */
  async runUntil<T>(promise: PromiseLike<T>, limitMs: number = HOUR_MS): Promise<T> {
    let settled = false;
    const note = (): void => {
      settled = true;
    };
    promise.then(note, note);
    await this.#run(this.#now + limitMs, () => settled);
    if (settled) return promise;
    const reason = this.#timers.length > 0 ? `within ${limitMs} simulated ms` : "and no timer is left";
    throw new Error(`The promise did not settle ${reason}. ${OTHER_CLOCK_HINT}`);
  }

  async #run(end: number, isDone: () => boolean): Promise<void> {
    // A MessageChannel message arrives after all microtasks have run, without the 1 ms delay of a real timer.
    const { port1, port2 } = new MessageChannel();
    let wake = (): void => {};
    port1.addEventListener("message", () => wake());
    port1.start();
    try {
      do {
        await new Promise<void>((resolve) => {
          wake = resolve;
          port2.postMessage(0);
        });
      } while (!isDone() && this.#fireNext(end));
    } finally {
      port1.close();
    }
  }

  #fireNext(end: number): boolean {
    const timer = this.#timers[0];
    if (!timer || timer.due > end) return false;
    this.#moveTo(timer.due);
    if (++this.#firedThisInstant > MAX_TIMERS_IN_ONE_INSTANT) {
      this.#firedThisInstant = 0;
      throw new Error("Timers of 0 ms keep setting each other, so simulated time cannot move");
    }
    this.#timers.shift();
    timer.callback();
    return true;
  }

  #moveTo(time: number): void {
    if (time <= this.#now) return;
    this.#now = time;
    this.#firedThisInstant = 0;
  }
}
