import { type AgentLine, parseAgentLine } from "@sattel/protocol";
import type { Collector } from "../collector.ts";
import { quote, RecordingError } from "../recording-error.ts";
import type { Line, LineReader } from "../text/lines.ts";
import { isNumber, looksNumeric } from "../text/numbers.ts";
import { type Row, rowOf } from "../text/row.ts";
import { columnsOf, fitsGrid, isAbove } from "./columns.ts";
import { countsUp, isNumberedHeading } from "./heading.ts";
import { TableImages } from "./images.ts";

/** How many rows are looked at to tell the cells from the other columns. */
const SAMPLE_ROWS = 8;
/** A shorter row of real pressures may count upwards by chance, from 0 and from 1. */
const MIN_HEADING_COLUMNS = [4, 8];
/** A comment or a block's heading. A spreadsheet's `#VALUE!` or `###` is neither. */
const LABEL = /^(?:# |(?:frame|image)[\s,;:#]*\d+[\s,;:]*$)/i;

/**
 * Reads lines of numbers, with one image or one row on each line. If an agent's messages stand between the
 * lines, the file is a log.
 */
export class TableReader implements LineReader {
  readonly #found: Collector;
  readonly #sample: { row: Row; gap: number }[] = [];
  #heading: Row | undefined;
  /** Set once the columns are known. */
  #images: TableImages | undefined;
  /**
   * True while the lines look like an agent's output, so that the fast parser for such lines is tried first.
   */
  #isPlain = true;
  #isEnded = true;
  #gap = 0;
  #dropped = 0;

  constructor(found: Collector) {
    this.#found = found;
  }

  read(line: Line): void {
    this.#isEnded = line.ended;
    // A logger that is killed stops in mid-line. Such a line says nothing about the columns.
    if (!line.ended && rowOf(line).cells.length < (this.#sample.at(-1)?.row.cells.length ?? 0))
      this.#settle();
    try {
      this.#read(line);
    } catch (error) {
      const mayBeCut = !line.ended && this.#found.count > 0;
      if (!(error instanceof RecordingError && mayBeCut && this.#isCutShort(line))) throw error;
      this.#found.leaveOutLine(line.number);
    }
  }

  end(lastLine: number): void {
    this.#settle();
    this.#images?.end(lastLine, !this.#isEnded);
  }

  get #hasNumbers(): boolean {
    return this.#images !== undefined || this.#sample.length > 0;
  }

  #read(line: Line): void {
    if (this.#readPlain(line)) return;
    const row = rowOf(line);
    if (row.cells.length === 0) this.#gap++;
    else if (!this.#readMessage(line, row)) this.#readRow(row, line);
  }

  #readPlain({ bytes, number }: Line): boolean {
    if (!this.#images || !this.#isPlain) return false;
    const plain = parseAgentLine(bytes);
    if (plain?.kind !== "image") return false;
    this.#images.add({ values: plain.values, line: number, gap: this.#takeGap() });
    return true;
  }

  #readMessage(line: Line, { cells }: Row): boolean {
    if (!/^[[{]/.test(cells[0] ?? "")) return false;
    // A spreadsheet cuts a message into cells at its commas.
    const parsed = [line.text(), cells.join(",")].map(parseAgentLine).find(isMessage);
    if (!parsed && !this.#hasNumbers && !line.text().includes("btevent")) return false;
    this.#settle();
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

  #readRow(row: Row, line: Line): void {
    const isLabel = LABEL.test(line.text());
    if (isLabel) this.#gap = Number.POSITIVE_INFINITY;
    if (!this.#hasNumbers && (isLabel || this.#isTitle(row))) {
      this.#readTitle(row);
    } else if (!isLabel && row.cells.some(isNumber)) {
      this.#readNumbers(row, line);
    } else if (!isLabel && !this.#repeatsHeading(row)) {
      this.#settle();
      throw new RecordingError(
        `${quote(line.text())} is not a row of numbers; correct or remove it`,
        row.line,
      );
    }
  }

  /** A line that is mostly numbers is a data row, even if it is damaged, and so is one under a heading. */
  #isTitle(row: Row): boolean {
    const numbers = row.cells.filter(looksNumeric).length;
    if (isNumberedHeading(row)) return true;
    const heading = this.#heading;
    if (numbers > 0 && heading && isNumberedHeading(heading) && isAbove(heading, row)) return false;
    return numbers * 2 <= row.cells.length;
  }

  /** The last title is the heading, unless an earlier one numbers its columns. NumPy writes it as a comment. */
  #readTitle(title: Row): void {
    const row = { ...title, cells: title.cells.with(0, title.cells[0]?.replace(/^# /, "") ?? "") };
    if (!this.#heading || isNumberedHeading(row) || !isNumberedHeading(this.#heading)) this.#heading = row;
  }

  /** Files that were joined, and some blocks, have the heading again. */
  #repeatsHeading({ cells }: Row): boolean {
    const names = this.#heading?.cells;
    return names?.length === cells.length && cells.every((cell, at) => cell === names[at]);
  }

  #readNumbers(row: Row, line: Line): void {
    if (!this.#hasNumbers && this.#isAllCells(row)) {
      this.#images = new TableImages(this.#found);
      if (this.#readPlain(line)) return;
    }
    const gap = this.#takeGap();
    if (this.#images) {
      this.#isPlain = false;
      this.#addRow(row, gap);
    } else if (this.#sample.push({ row, gap }) === SAMPLE_ROWS) {
      this.#settle();
    }
  }

  #addRow(row: Row, gap: number): void {
    if (this.#repeatsHeading(row)) this.#gap = gap;
    else this.#images?.addRow(row, gap);
  }

  /** Whether the first row leaves no doubt, so that no sample is needed. */
  #isAllCells(row: Row): boolean {
    const found = this.#found;
    if (found.format === "log") return true;
    const hasHeading = (this.#heading && isAbove(this.#heading, row)) || mayBeHeading(row);
    return (
      !hasHeading &&
      found.skipColumns === undefined &&
      fitsGrid(row.cells.length, found) &&
      row.cells.every(isNumber)
    );
  }

  /** Decides on the columns, and reads the rows that waited for that. */
  #settle(): void {
    const sample = this.#sample.splice(0);
    if (sample[0] && sample[1] && this.#isCountedHeading(sample[0].row, sample[1].row))
      this.#heading = sample.shift()?.row;
    const [first, ...rest] = sample.map(({ row }) => row);
    if (!first) return;
    const heading = this.#heading;
    if (heading && isAbove(heading, first) && heading.cells.some(isNumber) && !isNumberedHeading(heading))
      this.#found.notices.set("heading", `Line ${heading.line} was read as a heading, not as pressures.`);
    this.#images = new TableImages(this.#found, columnsOf(heading, [first, ...rest], this.#found));
    this.#isPlain = !this.#images.columns && !heading;
    const gapAfter = this.#takeGap();
    for (const { row, gap } of sample) this.#addRow(row, Math.max(gap, this.#takeGap()));
    this.#gap = Math.max(this.#gap, gapAfter);
  }

  #takeGap(): number {
    const gap = this.#gap;
    this.#gap = 0;
    return gap;
  }

  /** Data tools write the column numbers as a heading. A test pattern counts upwards on the next line too. */
  #isCountedHeading(first: Row, second: Row): boolean {
    if (!mayBeHeading(first) || countsUp(second.cells) || (this.#heading && isNumberedHeading(this.#heading)))
      return false;
    if (
      first.indent > second.indent ||
      first.cells.length >= (MIN_HEADING_COLUMNS[Number(first.cells[0])] ?? 0)
    )
      return true;
    this.#found.notices.set(
      "heading",
      `Line ${first.line} counts upwards and was read as pressures. If it is a heading, remove it.`,
    );
    return false;
  }

  #isCutShort(line: Line): boolean {
    const text = line.text().replaceAll("\0", "");
    if (/^[[{]/.test(text)) return !isMessage(parseAgentLine(text));
    const mayBeStart = this.#images?.columns !== undefined || /^[\d\s.,;]*$/.test(text);
    return mayBeStart && rowOf(line).cells.length < (this.#images?.width ?? 0);
  }
}

function mayBeHeading({ cells }: Row): boolean {
  return cells.length > 2 && Number(cells[0]) <= 1 && countsUp(cells);
}

function isMessage(line: AgentLine | undefined): line is AgentLine {
  return line !== undefined && line.kind !== "stray" && line.kind !== "image";
}
