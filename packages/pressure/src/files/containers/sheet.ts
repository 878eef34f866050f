import { DAY_MS } from "../text/times.ts";
import { damagedWorkbook, visitInSteps } from "./xml.ts";

/** Excel's own limits. */
const MAX_ROWS = 1_048_576;
const MAX_COLUMNS = 16_384;
const MAX_DAY = 2_958_465;
/** Excel counts days from here. Only differences of time are used, so the 1904 system needs no care. */
const DAY_ZERO = Date.UTC(1899, 11, 30);

export interface Lookups {
  readonly strings: readonly string[];
  /** For each cell style, whether it shows a number as a date or a time. */
  readonly dateStyles: readonly boolean[];
}

/** A worksheet as CSV, some lines at a time. Line numbers are the sheet's row numbers. */
export function* sheetLines(
  xml: Uint8Array,
  lookups: Lookups,
  spend: (characters: number) => void,
): Iterable<string> {
  let [lines, written, row, column] = ["", 0, 0, 0];
  let cells: string[] = [];
  let cell = { type: "n", style: 0, text: "" };
  const steps = visitInSteps(xml, {
    open(name, attribute) {
      if (name === "row") {
        row = Number(attribute("r") ?? row + 1);
        [cells, column] = [[], 0];
        if (!(Number.isInteger(row) && row > written && row <= MAX_ROWS)) throw damagedWorkbook();
      } else if (name === "c") {
        column = columnOf(attribute("r")) || column + 1;
        if (column > MAX_COLUMNS) throw damagedWorkbook();
        cell = { type: attribute("t") ?? "n", style: Number(attribute("s") ?? 0), text: "" };
      }
    },
    close(name, text) {
      if (name === "v" || name === "t") cell.text += text;
      if (name === "c" && cell.text !== "") {
        const value = shown(cell, lookups).replace(/[\r\n]/g, " ");
        spend(value.length + Math.max(0, column - cells.length));
        cells[column - 1] = value;
      }
      if (name !== "row" || cells.length === 0) return;
      lines += `${"\n".repeat(row - written - 1)}${csvLine(cells)}\n`;
      written = row;
    },
  });
  for (const _ of steps) {
    yield lines;
    lines = "";
  }
}

/** The column of a reference such as `AB12`, from 1. */
function columnOf(reference = ""): number {
  const [letters = ""] = /^[A-Z]*/.exec(reference) ?? [];
  return [...letters].reduce((column, letter) => column * 26 + Number.parseInt(letter, 36) - 9, 0);
}

function shown(
  { type, style, text }: { type: string; style: number; text: string },
  lookups: Lookups,
): string {
  if (type === "b") return text === "1" ? "TRUE" : "FALSE";
  if (type === "s") {
    const shared = lookups.strings[Number(text)];
    if (shared === undefined) throw damagedWorkbook();
    return shared;
  }
  const days = type === "n" && lookups.dateStyles[style] ? Number(text) : Number.NaN;
  if (!(days >= 0 && days <= MAX_DAY)) return text;
  const [date, time = ""] = new Date(DAY_ZERO + Math.round(days * DAY_MS)).toISOString().split(/[TZ]/);
  return days < 1 ? time : `${date}T${time}`;
}

/** A lone cell is left as it is, because a spreadsheet puts a whole line there when it does not split it. */
function csvLine(cells: readonly string[]): string {
  if (cells.length === 1) return cells.join();
  return cells.map((cell) => (/[",;|\t]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell)).join();
}
