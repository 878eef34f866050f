import type { Grid } from "@sattel/protocol";
import type { Values } from "../../types.ts";
import type { Collector } from "../collector.ts";
import type { Facts } from "../facts.ts";
import { quote, RecordingError } from "../recording-error.ts";
import type { Line, LineReader } from "../text/lines.ts";
import { isNumber, smallNumber } from "../text/numbers.ts";
import { rowOf } from "../text/row.ts";
import { DAY_MS, Stopwatch } from "../text/times.ts";
import { type Frame, Frames } from "./frames.ts";
import { millimetresPer, pitchFacts } from "./lengths.ts";

export const TACTILUS_LABEL: RegExp = /^[ \t\u00a0",;|]{0,20}FRAME ?\d+ ?\(([a-z][^)\n]{0,31})\)/im;
/** The milliseconds are not padded, so `22:8` is 22.008 s. */
const TIME = /\b(\d\d?):(\d\d?):(\d\d?):(\d{1,3})\b/;
/** The labels may be translated, so the statistics are recognised by their units and by `(x)` and `(y)`. */
const AREA = /(\d{1,9}(?:[.,]\d{1,9})?)[\s",;]{0,9}(?:sq\.? ?([a-z]{1,6})|([a-z]{1,6})\^?[²2\ufffd])/i;
const CENTRE = /\(([xy])\)\D{1,40}(\d{1,9}(?:[.,]\d{1,9})?)/i;
/** The printed area is rounded. With this many loaded cells, that no longer shows in the pitch. */
const MIN_CELLS_FOR_PITCH = 100;
/** Bounds the values that wait while the mat is empty and the pitch therefore unknown. */
const MAX_WAITING_VALUES = 4_000_000;
/** The printed centre is rounded too, so only a larger difference shows that the cells are not square. */
const MAX_SQUARE_ASPECT = 1.1;

interface Printed {
  t?: number;
  areaMm2?: number;
  x?: number;
  y?: number;
}

/** Sensor Products' Tactilus text: for each frame a label with the unit, a time, the rows, and statistics. */
export class TactilusReader implements LineReader {
  readonly #found: Collector;
  readonly #frames: Frames;
  readonly #stopwatch = new Stopwatch();
  readonly #waiting: (Frame & Printed)[] = [];
  #printed: Printed = {};
  #best: { loaded: number; facts: Facts } = { loaded: 0, facts: {} };

  constructor(found: Collector) {
    this.#found = found;
    this.#frames = new Frames(found);
    found.format = "tactilus";
  }

  scan(bytes: Uint8Array, at: number): number {
    return this.#frames.scan(bytes, at);
  }

  read(line: Line): void {
    const text = line.text();
    const [, unit] = TACTILUS_LABEL.exec(text) ?? [];
    if (unit) {
      this.#add(this.#frames.finish(line.number));
      // The vendor's statistics count every cell above 0.
      this.#found.describe({ unit, threshold: 0 }, line.number);
      this.#frames.start(line.number);
    } else if (this.#frames.isOpen && !this.#readPrinted(text)) {
      const row = rowOf(line);
      if (row.cells.filter(isNumber).length * 2 > row.cells.length) this.#frames.add(row);
    }
  }

  end(line: number): void {
    this.#add(this.#frames.finishLast(line, this.#found.count + this.#waiting.length === 0));
    this.#release();
  }

  #readPrinted(text: string): boolean {
    const [time, hours = 0, minutes = 0, seconds = 0, ms = 0] = TIME.exec(text)?.map(Number) ?? [];
    if (time !== undefined) {
      // Some languages have no words for am and pm, so the clock is read as one of twelve hours.
      this.#printed.t = this.#stopwatch.elapsed(
        ((hours * 60 + minutes) * 60 + seconds) * 1000 + ms,
        DAY_MS / 2,
      );
      return true;
    }
    const [, axis, position] = CENTRE.exec(text) ?? [];
    if (axis) this.#printed[axis.toLowerCase() === "x" ? "x" : "y"] = smallNumber(position);
    const [, area, square, unit = square ?? ""] = AREA.exec(text) ?? [];
    const areaMm2 = smallNumber(area) * millimetresPer(unit) ** 2;
    if (areaMm2 > 0) this.#printed.areaMm2 = areaMm2;
    return false;
  }

  #add(frame: Frame | undefined): void {
    const { grid, count } = this.#found;
    if (!frame || !grid) return;
    const printed = this.#printed;
    this.#printed = {};
    if (printed.t === undefined && this.#stopwatch.hasStarted) {
      throw new RecordingError(
        `this frame has no time such as ${quote("7:34:20:140")}; restore it`,
        frame.line,
      );
    }
    this.#waiting.push({ ...frame, ...printed });
    if (count === 0) {
      const measured = pitchOf(frame.values, grid, printed);
      if (measured.loaded > this.#best.loaded) this.#best = measured;
      const hasRoom = this.#waiting.length * frame.values.length < MAX_WAITING_VALUES;
      if (this.#best.loaded < MIN_CELLS_FOR_PITCH && hasRoom) return;
    }
    this.#release();
  }

  #release(): void {
    if (this.#found.count === 0) this.#found.describe(this.#best.facts);
    for (const { values, t, line } of this.#waiting.splice(0)) this.#found.add(values, t, line);
  }
}

/** The file states no pitch. The contact area gives a cell's area, and the centre of pressure its shape. */
function pitchOf(
  values: Values,
  { cols }: Grid,
  { areaMm2, x = 0, y = 0 }: Printed,
): { loaded: number; facts: Facts } {
  let [loaded, across, along] = [0, 0, 0];
  for (let at = 0; at < values.length; at++) {
    const value = values[at] as number;
    if (value > 0) loaded++;
    across += value * ((at % cols) + 0.5);
    along += value * (Math.floor(at / cols) + 0.5);
  }
  if (!areaMm2 || loaded === 0) return { loaded: 0, facts: {} };
  const aspect = x > 0 && y > 0 ? y / along / (x / across) : 1;
  const stretch = Math.max(aspect, 1 / aspect) > MAX_SQUARE_ASPECT ? Math.sqrt(aspect) : 1;
  const side = (factor: number): number => Number((Math.sqrt(areaMm2 / loaded) * factor).toFixed(2));
  return { loaded, facts: pitchFacts({ across: side(1 / stretch), along: side(stretch) }) };
}
