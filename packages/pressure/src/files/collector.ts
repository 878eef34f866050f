import type { Grid } from "@sattel/protocol";
import type { TimedImage, Values } from "../types.ts";
import { checkedFacts, checkedGrid, checkedOptions, type Facts, gridName } from "./facts.ts";
import { RecordingError } from "./recording-error.ts";

export type Format = "log" | "table" | "tekscan" | "xsensor" | "csv" | "json";

/** Supplies what the file itself does not state. */
export interface ReadOptions {
  readonly grid?: Grid | undefined;
  readonly pitchMm?: number | undefined;
  /** Gives times to images that have none. 0 is the same as no rate. */
  readonly rateHz?: number | undefined;
  /** Which of a file's sensors to read, from 1. */
  readonly sensor?: number | undefined;
}

/** Takes a file's bytes in pieces, and reports what it finds to a collector. */
export interface Parser {
  push(bytes: Uint8Array): void;
  end(): void;
}

/**
 * Combines what a parser finds with the caller's options. The facts are fixed once the first image arrives.
 */
export class Collector {
  format: Format = "table";
  sensors = 1;
  readonly sensor: number;
  readonly facts: Facts = {};
  /** One notice per subject, so that their number is bounded. */
  readonly notices: Map<string, string> = new Map();
  readonly #given: Facts;
  #grid: Grid | undefined;
  #waiting: TimedImage[] = [];
  #count = 0;
  #lastTime = Number.NEGATIVE_INFINITY;
  #isTimed = false;

  constructor({ grid, pitchMm, rateHz, sensor = 1 }: ReadOptions) {
    if (!Number.isInteger(sensor) || sensor < 1)
      throw new RecordingError("`sensor` must be a whole number: sensors are counted from 1");
    this.sensor = sensor;
    this.#grid = grid && checkedGrid(grid);
    this.#given = checkedOptions(pitchMm, rateHz);
  }

  get grid(): Grid | undefined {
    return this.#grid;
  }

  get count(): number {
    return this.#count;
  }

  /** Takes the file's metadata from `source`. Keys that are not facts are ignored. */
  describe(source: object, line?: number): void {
    const { simulated, ...facts } = checkedFacts(source, line);
    if (simulated) this.facts.simulated = true;
    for (const [key, value] of Object.entries(facts)) {
      const known = this.facts[key as keyof Facts];
      if (this.#count === 0 || value === known) continue;
      throw new RecordingError(
        `${key} changes from ${known ?? "unknown"} to ${value}; split the file here and read each part alone`,
        line,
      );
    }
    Object.assign(this.facts, facts);
    const { n_cols: cols, n_rows: rows } = this.facts;
    if (cols !== undefined && rows !== undefined) this.useGrid({ cols, rows }, line);
  }

  useGrid(grid: Grid, line?: number): Grid {
    if (this.#grid && gridName(this.#grid) !== gridName(grid)) {
      throw new RecordingError(
        `the file's grid is ${gridName(grid)}, not ${gridName(this.#grid)}; leave out \`grid\`, or keep each mat in a file of its own`,
        line,
      );
    }
    this.#grid = checkedGrid(grid, line);
    return grid;
  }

  requireSensor(): void {
    if (this.sensor <= this.sensors) return;
    throw new RecordingError(`there is no sensor ${this.sensor}: the file holds only ${this.sensors}`);
  }

  add(values: Values, t?: number, line?: number): void {
    if (this.#count === 0) this.#settle(t !== undefined);
    if (t !== undefined) {
      if (t < this.#lastTime) {
        throw new RecordingError(
          `the time of image ${this.#count + 1} runs backwards; restore the order`,
          line,
        );
      }
      this.#lastTime = t;
    }
    const rate = this.#isTimed ? undefined : this.facts.rate_hz;
    const time = t ?? (rate && (this.#count * 1000) / rate);
    this.#waiting.push(time === undefined ? { values } : { values, t: time });
    this.#count++;
  }

  take(): TimedImage[] {
    return this.#waiting.splice(0);
  }

  #settle(isTimed: boolean): void {
    const { facts } = this;
    const { pitch_mm: pitch, rate_hz: rate } = this.#given;
    this.requireSensor();
    this.#isTimed = isTimed;
    facts.n_cols = this.#grid?.cols;
    facts.n_rows = this.#grid?.rows;
    facts.pitch_mm ??= pitch;
    if (!isTimed) facts.rate_hz ??= rate;
    if (pitch !== undefined && pitch !== facts.pitch_mm) {
      this.notices.set(
        "pitch",
        `The file's own pitch of ${facts.pitch_mm} mm is used, not ${pitch} mm from \`pitchMm\`.`,
      );
    }
    if (rate !== undefined && rate !== facts.rate_hz) {
      this.notices.set("rate", `The file's own timing is used, not ${rate} Hz from \`rateHz\`.`);
    }
  }
}
