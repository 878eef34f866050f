import { type AgentLine, DEFAULT_GRID, parseAgentLine } from "@sattel/protocol";
import type { Values } from "../../types.ts";
import type { Collector } from "../collector.ts";
import { gridName } from "../facts.ts";
import { quote, RecordingError, valueCount } from "../recording-error.ts";
import type { Line, LineReader } from "../text/lines.ts";
import { isNumber, NumberReader } from "../text/numbers.ts";
import { type Row, rowOf } from "../text/row.ts";
import { Blocks } from "./blocks.ts";

/** A shorter row of real pressures may count upwards by chance. */
const MIN_HEADING_COLUMNS = 8;
/** A comment or a block's heading. A spreadsheet's `#VALUE!` or `###` is neither. */
const LABEL = /^(?:# |(?:frame|image)[\s,;:#]*\d+[\s,;:]*$)/i;

/**
 * Reads lines of numbers, with one image or one row on each line. If an agent's messages stand between the
 * lines, the file is a log.
 */
export class TableReader implements LineReader {
  readonly #found: Collector;
  readonly #numbers = new NumberReader();
  #blocks: Blocks | undefined;
  #hasNumbers = false;
  /**
   * True while the lines look like an agent's output, so that the fast parser for such lines is tried first.
   */
  #isPlain = true;
  #gap = 0;
  #dropped = 0;

  constructor(found: Collector) {
    this.#found = found;
  }

  read(line: Line): void {
    try {
      this.#read(line);
    } catch (error) {
      // A logger that is killed stops in mid-line.
      const mayBeCut = !line.ended && !this.#blocks && this.#found.count > 0;
      if (!(error instanceof RecordingError && mayBeCut && this.#isCutShort(line))) throw error;
      this.#found.notices.set("cut", `Line ${line.number}, the last, is cut short and was left out.`);
    }
  }

  end(lastLine: number): void {
    this.#blocks?.end(lastLine);
  }

  #read(line: Line): void {
    const plain = this.#isPlain ? parseAgentLine(line.bytes) : undefined;
    if (plain?.kind === "image") {
      this.#addNumbers(plain.values, line.number);
      return;
    }
    const row = rowOf(line);
    if (row.cells.length === 0) this.#gap++;
    else if (!this.#readMessage(line, row)) this.#readRow(row, line.text());
  }

  #readMessage(line: Line, { cells }: Row): boolean {
    if (!/^[[{]/.test(cells[0] ?? "")) return false;
    // A spreadsheet cuts a message into cells at its commas.
    const parsed = [line.text(), cells.join(",")].map(parseAgentLine).find(isMessage);
    if (!parsed && !this.#hasNumbers && !line.text().includes("btevent")) return false;
    if (!parsed) throw new RecordingError("it is a damaged message; correct or remove it", line.number);
    this.#found.format = "log";
    if ("message" in parsed && parsed.message.btevent === "debug") {
      this.#found.describe(parsed.message, line.number);
      this.#countDropped(parsed.message.dropped);
    }
    return true;
  }

  #countDropped(count: unknown): void {
    if (typeof count !== "number" || count <= 0) return;
    this.#dropped += count;
    this.#found.notices.set(
      "dropped",
      `The agent dropped ${this.#dropped} of the images while this was logged.`,
    );
  }

  #readRow(row: Row, text: string): void {
    if (LABEL.test(text)) {
      this.#gap = Number.POSITIVE_INFINITY;
    } else if (this.#hasNumbers ? row.cells.some(isNumber) : !isTitle(row)) {
      this.#isPlain = false;
      this.#addNumbers(this.#numbers.pressures(row), row.line);
    } else if (this.#hasNumbers) {
      throw new RecordingError(`${quote(text)} is not a row of numbers; correct or remove it`, row.line);
    }
  }

  #addNumbers(values: Values, line: number): void {
    if (!this.#hasNumbers) this.#chooseLayout(values, line);
    const { grid } = this.#found;
    if (this.#blocks) {
      this.#blocks.add({ values, line, gap: this.#gap });
    } else if (grid && values.length !== grid.cols * grid.rows) {
      throw new RecordingError(
        `it has ${valueCount(values)}, and a ${gridName(grid)} image has ${grid.cols * grid.rows}; correct or remove the line${this.#found.count === 0 ? ", or give the right `grid`" : ""}`,
        line,
      );
    } else {
      this.#found.add(values);
    }
    this.#gap = 0;
  }

  #chooseLayout(values: Values, line: number): void {
    const found = this.#found;
    this.#hasNumbers = true;
    if (!found.grid && values.length === DEFAULT_GRID.cols * DEFAULT_GRID.rows) found.useGrid(DEFAULT_GRID);
    const { grid } = found;
    const isRow = !grid || (grid.rows > 1 && values.length === grid.cols && found.format !== "log");
    if (isRow) this.#blocks = new Blocks(found);
    if (countsUp(values)) {
      found.notices.set(
        "heading",
        `Line ${line} counts upwards and was read as pressures. If it is a heading, remove it.`,
      );
    }
  }

  #isCutShort(line: Line): boolean {
    const { cols = 0, rows = 0 } = this.#found.grid ?? {};
    const text = line.text().replaceAll("\0", "");
    if (/^[[{]/.test(text)) return !isMessage(parseAgentLine(text));
    return /^[\d\s.,;]*$/.test(text) && rowOf(line).cells.length < cols * rows;
  }
}

/** A line that is mostly numbers is a data row, even if it is damaged. Any other line is a title. */
function isTitle({ cells }: Row): boolean {
  return (
    cells.filter((cell) => /^[+-]?[.,]?\d[\d\s.,'’]*(?:e[+-]?\d+)?$/i.test(cell)).length * 2 <= cells.length
  );
}

function isMessage(line: AgentLine | undefined): line is AgentLine {
  return line !== undefined && line.kind !== "stray" && line.kind !== "image";
}

/** Whether the values look like the column numbers that data tools write as a header. */
function countsUp(values: Values): boolean {
  const first = values[0] ?? 0;
  return (
    values.length >= MIN_HEADING_COLUMNS &&
    first <= 1 &&
    Array.from(values).every((value, at) => value === first + at)
  );
}
