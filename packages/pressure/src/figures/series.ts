import type { Analysis, Series } from "../types.ts";

/** About as many points as a chart has pixels across. */
const MAX_TRACE_POINTS = 2000;

export type SeriesKey = keyof Series;
export const SERIES_KEYS: readonly SeriesKey[] = [
  "cop_col",
  "cop_row",
  "peak",
  "sum",
  "left_pct",
  "front_pct",
];

/** The values that one image contributes to the time series. */
export interface SeriesPoint {
  readonly frame: number;
  readonly seconds: number;
  readonly figures: Readonly<Record<SeriesKey, number | null>>;
}

export function seriesOf(column: (key: SeriesKey) => (number | null)[]): Series {
  return {
    cop_col: column("cop_col"),
    cop_row: column("cop_row"),
    peak: column("peak"),
    sum: column("sum"),
    left_pct: column("left_pct"),
    front_pct: column("front_pct"),
  };
}

/** Keeps every image at first, then every second one, every fourth, and so on. */
export class Trace {
  #points: SeriesPoint[] = [];
  #stride = 1;

  add(point: SeriesPoint): void {
    if (point.frame % this.#stride !== 0) return;
    if (this.#points.push(point) <= MAX_TRACE_POINTS) return;
    this.#stride *= 2;
    this.#points = this.#points.filter(({ frame }) => frame % this.#stride === 0);
  }

  result(timed: boolean): Analysis["trace"] {
    const points = this.#points;
    return {
      frame: points.map(({ frame }) => frame),
      t_s: timed ? points.map(({ seconds }) => seconds) : null,
      ...seriesOf((key) => points.map(({ figures }) => figures[key])),
    };
  }
}
