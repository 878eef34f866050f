/** Time as a dependency, so that tests need not sleep. */
export interface Clock {
  /** Milliseconds from any fixed moment. Never goes back. */
  now(): number;
  /** Calls `callback` once, after `ms`. Returns the function that cancels it. */
  after(ms: number, callback: () => void): () => void;
}

// With a longer delay than this, setTimeout fires immediately.
const MAX_TIMER_MS = 2 ** 31 - 1;

export const systemClock: Clock = {
  now: (): number => performance.now(),
  after(ms: number, callback: () => void): () => void {
    const timer = setTimeout(callback, Math.min(ms, MAX_TIMER_MS));
    return () => clearTimeout(timer);
  },
};
