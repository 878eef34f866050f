import type { Collector } from "../collector.ts";
import { MAX_WHOLE_BYTES, MIB } from "../containers/chunks.ts";
import { cellCount } from "../facts.ts";
import { RecordingError, valueCount } from "../recording-error.ts";
import type { Line, LineReader } from "../text/lines.ts";
import { isNumber, NumberReader, smallNumber } from "../text/numbers.ts";
import { type Row, rowOf } from "../text/row.ts";
import { Stopwatch } from "../text/times.ts";
import { millimetresPer, pitchFacts, rounded } from "./lengths.ts";

const CORNERS = [0, 1, 2, 3];
/** How far a sensor's edge may lie from the grid, in cells. The positions are rounded. */
const MAX_MISFIT = 0.05;
/** About what a held frame costs beside its values. */
const FRAME_OVERHEAD_BYTES = 256;
const PEDAR =
  "it is a novel pedar export, which does not say where the insoles' sensors lie, so no image can be made from it";

/**
 * novel's pliance export: a line for each frame with a value for each sensor. Where the sensors lie is at the end
 * of the file, so the frames are held until then.
 */
export class PlianceReader implements LineReader {
  readonly #found: Collector;
  readonly #numbers = new NumberReader();
  readonly #stopwatch = new Stopwatch();
  readonly #frames: { values: Float64Array; t: number; line: number }[] = [];
  /** The rows `x[0]` to `y[3]`, with a value for each of the placed sensors. */
  readonly #corners = new Map<string, number[]>();
  #part: "header" | "frames" | "other" = "header";
  #delimiter: string | undefined;
  #sensors: readonly string[] = [];
  #placed: readonly string[] = [];
  #mmPerUnit = Number.NaN;

  constructor(found: Collector) {
    this.#found = found;
    found.format = "pliance";
  }

  read(line: Line): void {
    const row = rowOf(line, this.#delimiter);
    const key = row.cells[0]?.toLowerCase();
    if (key === undefined) return;
    if (/^time ?\[/.test(key)) this.#readHeading(row);
    else if (this.#part === "header") this.#readHeader(line.text(), row.line);
    else if (key === "sensor" || this.#placed.length > 0) this.#readPositions(key, row);
    else if (this.#part === "frames" && !/^m[vp]p$|:$/.test(key)) this.#readFrame(row);
  }

  *end(): Iterable<void> {
    const [across, along] = [this.#axis("x"), this.#axis("y")];
    const grid = this.#found.useGrid({ cols: across.length, rows: along.length });
    // The first row is the one with the highest y.
    const places = this.#sensors.map(
      (_, at) => (grid.rows - 1 - (along.cells[at] as number)) * grid.cols + (across.cells[at] as number),
    );
    if (new Set(places).size < places.length)
      throw new RecordingError(
        "two of its sensors lie in the same place; export each mat to a file of its own",
      );
    // The vendor's forces count every cell above 0.
    this.#found.describe({ ...pitchFacts({ across: across.pitchMm, along: along.pitchMm }), threshold: 0 });
    for (const { values, t, line } of this.#frames) {
      const image = new Float64Array(cellCount(grid));
      for (const [at, place] of places.entries()) image[place] = values[at] as number;
      yield this.#found.add(image, t, line);
    }
  }

  #readHeader(text: string, line: number): void {
    if (/^\W*(left|right) insole/i.test(text)) throw new RecordingError(PEDAR);
    const [, unit] = /pressure values in[\s",;]+([^\s",;]+)/i.exec(text) ?? [];
    const [, rate] = /scanning rate ?\[Hz\]\W{1,9}(\d+(?:[.,]\d+)?)/i.exec(text) ?? [];
    this.#found.describe({ ...(unit && { unit }), ...(rate && { rate_hz: smallNumber(rate) }) }, line);
  }

  #readHeading({ cells, delimiter, line }: Row): void {
    const sensors = cells.slice(1);
    const isPressures = sensors.length > 0 && sensors.every(isNumber);
    if (isPressures && this.#sensors.length > 0)
      this.#found.notices.set("rest", `Another table of sensors starts on line ${line}, and was left out.`);
    this.#part = isPressures && this.#sensors.length === 0 ? "frames" : "other";
    if (this.#part !== "frames") return;
    // pedar numbers the sensors of each insole from 1 to 99.
    if (sensors.filter((sensor) => sensor === "99").length === 2 && sensors.at(-1) === "99")
      throw new RecordingError(PEDAR);
    this.#sensors = sensors;
    this.#delimiter = delimiter;
  }

  #readFrame(row: Row): void {
    const { length } = this.#sensors;
    if (row.cells.length !== length + 1) {
      throw new RecordingError(
        `it has ${valueCount(row.cells)}, and a time with ${length} sensors has ${length + 1}; correct or remove the line`,
        row.line,
      );
    }
    const values = this.#numbers.pressures(row, 1);
    const t = this.#stopwatch.elapsed(this.#numbers.read(row, 0) * 1000);
    const held = this.#frames.push({ values, t, line: row.line });
    if (held * (values.byteLength + FRAME_OVERHEAD_BYTES) <= MAX_WHOLE_BYTES) return;
    throw new RecordingError(
      `a pliance export is read whole, up to ${MAX_WHOLE_BYTES / MIB} MiB of values; export a shorter stretch`,
      row.line,
    );
  }

  #readPositions(key: string, { cells }: Row): void {
    const [, unit] = /^corner ?\[(\w+)\]/.exec(cells.join(" ").toLowerCase()) ?? [];
    if (unit) this.#mmPerUnit = millimetresPer(unit);
    else if (key === "sensor") this.#placed = cells.slice(1);
    else if (/^[xy]\[[0-3]\]$/.test(key)) this.#corners.set(key, cells.slice(1).map(smallNumber));
  }

  /** Each sensor's cell along one axis, counted from the lowest position. */
  #axis(name: "x" | "y"): { cells: number[]; length: number; pitchMm: number } {
    const places = new Map(this.#placed.map((sensor, at) => [sensor, at]));
    const edges = this.#sensors.map((sensor) => {
      const at = places.get(sensor) ?? -1;
      const corners = CORNERS.map((corner) => this.#corners.get(`${name}[${corner}]`)?.[at] ?? Number.NaN);
      return { low: Math.min(...corners) * this.#mmPerUnit, high: Math.max(...corners) * this.#mmPerUnit };
    });
    const start = edges.reduce((lowest, { low }) => Math.min(lowest, low), Number.POSITIVE_INFINITY);
    const span = edges.reduce((highest, { high }) => Math.max(highest, high), start) - start;
    if (!edges[0] || !(span > 0)) {
      throw new RecordingError(
        "it is a novel pliance or pedar export that does not end with the sensors' corners, so no image can be made from it; export the pressures with the sensors' coordinates",
      );
    }
    const length = Math.round(span / (edges[0].high - edges[0].low));
    const pitchMm = span / length;
    const cells = edges.map(({ low, high }) => {
      const [from, to] = [(low - start) / pitchMm, (high - start) / pitchMm];
      const cell = Math.round(from);
      if (Math.abs(from - cell) <= MAX_MISFIT && Math.abs(to - cell - 1) <= MAX_MISFIT) return cell;
      throw new RecordingError(
        "it is a novel pliance export whose sensors differ in size or do not lie on a grid, so no image can be made from it",
      );
    });
    return { cells, length, pitchMm: rounded(pitchMm) };
  }
}
