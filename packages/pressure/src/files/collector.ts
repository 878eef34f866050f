import type { Grid } from "@sattel/protocol";
import { measuresOf } from "../figures/mat.ts";
import type { TimedImage, Values } from "../types.ts";
import { checkedFacts, checkedGrid, checkedOptions, type Facts, gridName } from "./facts.ts";
import { quote, RecordingError } from "./recording-error.ts";

export type Format =
  | "log"
  | "table"
  | "tekscan"
  | "xsensor"
  | "tactilus"
  | "pliance"
  | "emed"
  | "footscan"
  | "npy"
  | "csv"
  | "json";

/** Supplies what the file itself does not state. */
export interface ReadOptions {
  readonly grid?: Grid | undefined;
  readonly pitchMm?: number | undefined;
  /** Gives times to images that have none. 0 is the same as no rate. */
  readonly rateHz?: number | undefined;
  /** Which of a file's sensors to read, from 1. */
  readonly sensor?: number | undefined;
  /** How many columns of a table come before the cells. They, and any after the cells, are passed over. */
  readonly skipColumns?: number | undefined;
}

/** Takes a file's bytes in pieces, and reports what it finds to a collector. */
export interface Parser {
  push(bytes: Uint8Array): void;
  /** A parser that has held its images back yields after each, so that they are not all unpacked at once. */
  end(): Iterable<void> | void;
}

/**
 * Combines what a parser finds with the caller's options. The facts are fixed once the first image arrives.
 */
export class Collector {
  format: Format = "table";
  sensors = 1;
  readonly sensor: number;
  readonly skipColumns: number | undefined;
  readonly facts: Facts = {};
  /** One notice per subject, so that their number is bounded. */
  readonly notices: Map<string, string> = new Map();
  readonly #given: Facts;
  #grid: Grid | undefined;
  #waiting: TimedImage[] = [];
  #count = 0;
  #lastTime = Number.NEGATIVE_INFINITY;
  #isTimed = false;

  constructor({ grid, pitchMm, rateHz, sensor = 1, skipColumns }: ReadOptions) {
    if (!Number.isInteger(sensor) || sensor < 1)
      throw new RecordingError("`sensor` must be a whole number: sensors are counted from 1");
    if (skipColumns !== undefined && !(Number.isInteger(skipColumns) && skipColumns >= 0))
      throw new RecordingError("`skipColumns` must be a whole number, from 0");
    this.sensor = sensor;
    this.skipColumns = skipColumns;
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

  leaveOutLine(line: number): void {
    this.notices.set("cut", `Line ${line}, the last, is cut short and was left out.`);
  }

  leaveOutImage(line: number): void {
    this.notices.set("cut", `The last image, from line ${line}, is cut short and was left out.`);
  }

  /** Call at the end with the number of images that the file announced. */
  expect(images: number): void {
    if (!(images > this.#count)) return;
    this.notices.set(
      "missing",
      `The header announces ${images} images, and ${images - this.#count} of them are missing.`,
    );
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
    if (this.skipColumns !== undefined && this.format !== "table")
      this.notices.set("columns", "The file says where its cells are, so `skipColumns` is not used.");
    const { unit = "counts" } = facts;
    if (unit !== "counts" && measuresOf({ cols: 1, rows: 1, pitchMm: 1, unit }).newtons === null)
      this.notices.set("unit", `The unit ${quote(unit)} is not known as a pressure, so no force is given.`);
    if (rate !== undefined && rate !== facts.rate_hz) {
      this.notices.set("rate", `The file's own timing is used, not ${rate} Hz from \`rateHz\`.`);
    }
  }
}
