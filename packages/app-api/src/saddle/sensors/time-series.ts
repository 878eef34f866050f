import type { SensorResult } from "../events.ts";

const MAX_SPANS = 1000;

interface Point {
  readonly t: number;
  readonly value: number | null;
}

/**
 * Summarises consecutive samples by their first value and their first dropout, so that downsampling hides no
 * dropout.
 */
interface Span {
  readonly known?: Point | undefined;
  readonly unknown?: Point | undefined;
}

const joined = (a: Span = {}, b: Span = {}): Span => ({
  known: a.known ?? b.known,
  unknown: a.unknown ?? b.unknown,
});

/** Computes the mean, the maximum and a downsampled trace of one quantity, in bounded memory. */
export class TimeSeries {
  #spans: Span[] = [];
  #samplesPerSpan = 1;
  #samples = 0;
  #values = 0;
  #mean = 0;
  #max = Number.NEGATIVE_INFINITY;

  add(point: Point): void {
    if (this.#samples === MAX_SPANS * this.#samplesPerSpan) this.#thin();
    const index = Math.floor(this.#samples++ / this.#samplesPerSpan);
    const { value } = point;
    this.#spans[index] = joined(this.#spans[index], value === null ? { unknown: point } : { known: point });
    if (value === null) return;
    this.#values++;
    this.#mean += value / this.#values - this.#mean / this.#values;
    this.#max = Math.max(this.#max, value);
  }

  /** Returns undefined if there was no value. */
  result(): Pick<SensorResult, "mean" | "max" | "trace"> | undefined {
    if (this.#values === 0) return undefined;
    const points = this.#spans
      .flatMap(({ known, unknown }) => [known ?? [], unknown ?? []].flat())
      .sort((a, b) => a.t - b.t);
    const trace = { t_s: points.map(({ t }) => t / 1000), values: points.map(({ value }) => value) };
    return { mean: this.#mean, max: this.#max, trace };
  }

  #thin(): void {
    const spans = this.#spans;
    this.#spans = Array.from({ length: MAX_SPANS / 2 }, (_, i) => joined(spans[2 * i], spans[2 * i + 1]));
    this.#samplesPerSpan *= 2;
  }
}
