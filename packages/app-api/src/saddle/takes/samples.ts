import { setImmediate as nextTurn } from "node:timers/promises";
import { NotFound } from "../../library/library.ts";
import type { Sample, TakeInfo, TakeStore } from "../../library/store.ts";
import type { Quantity, SensorResult } from "../events.ts";
import { TimeSeries } from "../sensors/time-series.ts";

/** How many samples are read or written before yielding to the event loop. */
export const SAMPLES_PER_BATCH = 1000;

/**
 * The readings of the other sensors during a take. They are held in memory until they are written to the
 * store.
 */
export class Samples {
  readonly #store: TakeStore;
  readonly #unwritten: Sample[] = [];
  readonly #series: TimeSeries[] = [];
  #written: number;

  constructor(store: TakeStore, written = 0) {
    this.#store = store;
    this.#written = written;
  }

  get count(): number {
    return this.#written + this.#unwritten.length;
  }

  add(sample: Sample): void {
    this.#measure(sample);
    this.#unwritten.push(sample);
  }

  /** Computes the figures from the samples that were stored before a crash. */
  async recover(id: number | undefined, signal: AbortSignal): Promise<void> {
    for await (const batch of this.batches(id)) {
      signal.throwIfAborted();
      for (const sample of batch) this.#measure(sample);
    }
  }

  results(quantities: readonly Quantity[]): SensorResult[] {
    return quantities.flatMap((quantity, index) => {
      const figures = this.#series[index]?.result();
      return figures ? { ...quantity, ...figures } : [];
    });
  }

  write(id: number, info: TakeInfo): void {
    while (this.#unwritten.length > 0) {
      const batch = this.#unwritten.slice(0, SAMPLES_PER_BATCH);
      this.#store.appendSamples(id, info, this.#written, batch);
      this.#unwritten.splice(0, batch.length);
      this.#written += batch.length;
    }
  }

  /** Yields the samples that have been written to the store. */
  async *batches(id: number | undefined): AsyncGenerator<Sample[]> {
    for (let from = 0; id !== undefined && from < this.#written; from += SAMPLES_PER_BATCH) {
      const count = Math.min(SAMPLES_PER_BATCH, this.#written - from);
      const batch = this.#store.samples(id, from, count);
      if (batch.length < count) throw gone();
      yield batch;
      await nextTurn();
    }
  }

  #measure(sample: Sample): void {
    const series = this.#series[sample.quantity] ?? new TimeSeries();
    this.#series[sample.quantity] = series;
    series.add(sample);
  }
}

export function gone(): NotFound {
  return new NotFound("No such recording", "It has been deleted.");
}
