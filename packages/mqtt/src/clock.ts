/** The part of Sattel's clock that this package needs. */
export interface Clock {
  /** In milliseconds, from any start. */
  now(): number;
  /** Returns the function that cancels the timer. */
  after(ms: number, callback: () => void): () => void;
}

export const systemClock: Clock = {
  now: () => performance.now(),
  after(ms, callback) {
    const timer = setTimeout(callback, ms);
    return () => clearTimeout(timer);
  },
};
