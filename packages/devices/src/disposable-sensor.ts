import { type Disposes, disposable } from "@sattel/transport";
import type { DisposableSensor, Reading, ReadOptions, Sensor, Values } from "./driver.ts";

/** Adds `close`, which ends every loop over the sensor's readings and then closes `ownBus`, if the driver made one. */
export function disposableSensor<V extends Values>(
  sensor: Sensor<V>,
  ownBus?: { close(): Promise<void> },
): DisposableSensor<V> {
  const loops = new Set<() => Promise<unknown>>();
  let closed = false;

  function readings(options: ReadOptions = {}): AsyncIterable<Reading<V>> {
    const { signal } = options;
    const own = new AbortController();
    const abort = (): void => own.abort(signal?.reason);
    const iterator = sensor.readings({ ...options, signal: own.signal })[Symbol.asyncIterator]();
    // Aborting wakes a loop that waits for a reading, and `return` ends one that nobody is asking for more.
    async function stop(): Promise<unknown> {
      abort();
      return iterator.return?.();
    }
    async function* loop(): AsyncGenerator<Reading<V>> {
      if (closed) return;
      if (signal?.aborted) abort();
      signal?.addEventListener("abort", abort);
      loops.add(stop);
      try {
        yield* { [Symbol.asyncIterator]: () => iterator };
      } finally {
        loops.delete(stop);
        signal?.removeEventListener("abort", abort);
      }
    }
    return loop();
  }

  const closable: Omit<DisposableSensor<V>, keyof Disposes> = {
    get driver() {
      return sensor.driver;
    },
    readings,
    set: (key, value, options) => sensor.set(key, value, options),
    async close() {
      closed = true;
      await Promise.allSettled([...loops].map((stop) => stop()));
      await ownBus?.close();
    },
  };
  return disposable(closable, "close");
}
