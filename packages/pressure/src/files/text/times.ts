import { smallNumber } from "./numbers.ts";

const HOUR_MS = 3_600_000;
export const DAY_MS: number = 24 * HOUR_MS;
/** No date with a time is longer. */
const MAX_TIME_CHARACTERS = 64;
const TIME_OF_DAY = /^(\d\d?):(\d\d):(\d\d(?:[.,]\d{1,9})?)\s?([ap]m)?$/i;
const ISO_TIME = /^(\d{4})[-/](\d\d)[-/](\d\d)[T _-]([\d:.,]+) ?(Z|[+-]\d\d:?\d\d)?$/i;
/** A date whose order of day and month is unknown. */
const OTHER_DATE = /^\d{1,4}[-/.]\d\d?[-/.]\d{1,4},?[ _-]+/;

/** Milliseconds since midnight. */
export function timeOfDay(text: string): number | undefined {
  const [, hours, minutes, seconds, half] = TIME_OF_DAY.exec(text) ?? [];
  if (!seconds) return undefined;
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === "pm" ? 12 : 0) : Number(hours);
  return hour * HOUR_MS + Number(minutes) * 60_000 + smallNumber(seconds) * 1000;
}

/** Turns the readings of a clock into milliseconds since its first reading. */
export class Stopwatch {
  #first: number | undefined;
  #last: number | undefined;

  get hasStarted(): boolean {
    return this.#first !== undefined;
  }

  /** If the clock starts again every `periodMs`, the reading is taken as the one nearest to the last. */
  elapsed(ms: number, periodMs?: number): number {
    const turns = periodMs ? Math.round(((this.#last ?? ms) - ms) / periodMs) * periodMs : 0;
    this.#last = ms + turns;
    this.#first ??= this.#last;
    // Rounding to microseconds removes the last-digit noise of the subtraction.
    return Math.round((this.#last - this.#first) * 1000) / 1000;
  }

  /** Reads an ISO 8601 time, or a time of day with or without a date before it. */
  read(text: string): number | undefined {
    if (text.length > MAX_TIME_CHARACTERS) return undefined;
    const [, year, month, day, time, zone = "Z"] = ISO_TIME.exec(text) ?? [];
    const ms = timeOfDay(time ?? text.replace(OTHER_DATE, ""));
    if (ms === undefined) return undefined;
    if (!time) return this.elapsed(ms, DAY_MS);
    const midnight = Date.parse(
      `${year}-${month}-${day}T00:00${zone.toUpperCase().replace(/:?(\d\d)$/, ":$1")}`,
    );
    return Number.isNaN(midnight) ? undefined : this.elapsed(midnight + ms);
  }
}
