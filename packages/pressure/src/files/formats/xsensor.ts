import type { Collector } from "../collector.ts";
import { quote, RecordingError } from "../recording-error.ts";
import type { Line, LineReader } from "../text/lines.ts";
import { isNumber, NumberReader, smallNumber } from "../text/numbers.ts";
import { type Row, rowOf } from "../text/row.ts";
import { DAY_MS, Stopwatch, timeOfDay } from "../text/times.ts";
import { ImageRows } from "./image-rows.ts";
import { millimetres, pitchFacts, rounded } from "./lengths.ts";

/** XSENSOR prints pressures with two decimals. A spreadsheet drops those that are 0. */
const MIN_DECIMALS = 2;

interface Frame {
  readonly line: number;
  sensors: number;
  time?: string;
  image?: ImageRows;
}

/**
 * XSENSOR's export: each `FRAME` has a `SENSOR` section for each sensor, whose image follows `SENSELS`.
 * `GROUP` sections repeat parts of those images.
 */
export class XsensorReader implements LineReader {
  readonly #found: Collector;
  readonly #numbers = new NumberReader();
  readonly #size: { across?: number; along?: number } = {};
  #frame: Frame | undefined;
  /** Which part of the file is being read: the chosen sensor's header, its image, or anything else. */
  #part: "other" | "head" | "image" = "other";
  #sensorName: string | undefined;
  #clock: Stopwatch | undefined;

  constructor(found: Collector) {
    this.#found = found;
    found.format = "xsensor";
  }

  read(line: Line): void {
    const row = rowOf(line);
    const [first, value = ""] = row.cells;
    if (first === undefined) return;
    const key = first.toLowerCase().replace(/:$/, "");
    this.#numbers.learn(row);
    if (key === "frame") this.#startFrame(row.line);
    else if (key === "sensor") this.#startSensor(value, row.line);
    else if (key === "group") this.#part = "other";
    else if (this.#part === "image") this.#frame?.image?.add(this.#numbers.pressures(row), row.line);
    else if (key === "units" && value) this.#found.describe({ unit: value }, row.line);
    else if (key === "threshold" && !this.#frame)
      this.#found.describe({ threshold: thresholdBelow(value) }, row.line);
    else if (key === "time" && this.#frame) this.#setTime(this.#frame, row);
    else if (this.#part === "head") this.#readSensorHead(key, value, row.line);
  }

  end(line: number): void {
    const frame = this.#frame;
    if (frame && !frame.image?.isWhole && this.#found.count > 0) this.#found.leaveOutImage(frame.line);
    else this.#finishFrame(line);
  }

  #finishFrame(line: number): void {
    const frame = this.#frame;
    if (!frame) return;
    if (this.#found.count === 0) this.#found.sensors = Math.max(1, frame.sensors);
    this.#found.requireSensor();
    if (!frame.image || frame.sensors > this.#found.sensors) {
      const fault = frame.image
        ? "has more sensors than the first"
        : `has no image of sensor ${this.#found.sensor}`;
      throw new RecordingError(`this frame ${fault}; correct or remove it`, frame.line);
    }
    frame.image.requireWhole(line);
    this.#found.add(frame.image.values, this.#timeOf(frame), frame.line);
  }

  #startFrame(line: number): void {
    this.#finishFrame(line);
    this.#frame = { line, sensors: 0 };
    this.#part = "other";
  }

  #setTime(frame: Frame, { cells, delimiter, line }: Row): void {
    if (frame.time !== undefined)
      throw new RecordingError('a "FRAME" line is missing above; restore it', line);
    frame.time = cells.slice(1).join(delimiter);
  }

  #startSensor(name: string, line: number): void {
    this.#frame ??= { line, sensors: 0 };
    this.#part = ++this.#frame.sensors === this.#found.sensor ? "head" : "other";
    if (this.#part === "other") return;
    this.#sensorName ??= name;
    if (name === this.#sensorName) return;
    throw new RecordingError(
      `sensor ${this.#found.sensor} was ${quote(this.#sensorName)} and is now ${quote(name)}; correct or remove this frame`,
      line,
    );
  }

  #readSensorHead(key: string, value: string, line: number): void {
    const [, side, unit = ""] = /^sensel (width|height) \((.*)\)$/.exec(key) ?? [];
    if (side) this.#size[side === "width" ? "across" : "along"] = millimetres(value, unit, line);
    else if (key === "rows") this.#found.describe({ n_rows: smallNumber(value) }, line);
    else if (key === "columns") this.#found.describe({ n_cols: smallNumber(value) }, line);
    else if (key === "sensels") this.#startImage(line);
    else if (isNumber(key)) throw new RecordingError('a "SENSELS" line is missing above; restore it', line);
  }

  #startImage(line: number): void {
    this.#found.describe(pitchFacts(this.#size), line);
    const { grid } = this.#found;
    if (!grid) throw new RecordingError("the sensor has no Rows and Columns; give them with `grid`", line);
    if (this.#frame) this.#frame.image = new ImageRows(grid, line);
    this.#part = "image";
  }

  #timeOf({ time = "", line }: Frame): number | undefined {
    const ms = timeOfDay(time);
    if (this.#found.count === 0) {
      // Spreadsheets tend to drop the hours or the milliseconds.
      if (ms !== undefined && /[.,]\d/.test(time)) this.#clock = new Stopwatch();
      else if (time)
        this.#found.notices.set("time", `Times such as ${quote(time)} are not exact, and were left out.`);
    }
    if (!this.#clock) return undefined;
    if (ms === undefined) {
      throw new RecordingError(
        `this frame's time, ${quote(time)}, is not a time of day such as 08:21:17.982; correct it`,
        line,
      );
    }
    return this.#clock.elapsed(ms, DAY_MS);
  }
}

/** The vendor keeps values that equal its threshold, so ours lies one step of the last printed digit below. */
function thresholdBelow(text: string): number | undefined {
  const lowest = smallNumber(text);
  const step = 10 ** -Math.max(MIN_DECIMALS, text.split(/[.,]/)[1]?.length ?? 0);
  return lowest > 0 ? Math.max(0, rounded(lowest - step)) : undefined;
}
