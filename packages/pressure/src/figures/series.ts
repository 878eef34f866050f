import type { Analysis, Series } from "../types.ts";

const LONGEST_TRACE = 2000;

export type SeriesKey = keyof Series;
export const SERIES_KEYS: readonly SeriesKey[] = [
  "cop_col",
  "cop_row",
  "peak",
  "sum",
  "left_pct",
  "front_pct",
];

/** One image's part in the series. */
export interface Moment {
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
  #moments: Moment[] = [];
  #stride = 1;

  add(moment: Moment): void {
    if (moment.frame % this.#stride !== 0) return;
    if (this.#moments.push(moment) <= LONGEST_TRACE) return;
    this.#stride *= 2;
    this.#moments = this.#moments.filter(({ frame }) => frame % this.#stride === 0);
  }

  result(timed: boolean): Analysis["trace"] {
    const moments = this.#moments;
    return {
      frame: moments.map(({ frame }) => frame),
      t_s: timed ? moments.map(({ seconds }) => seconds) : null,
      ...seriesOf((key) => moments.map(({ figures }) => figures[key])),
    };
  }
}
