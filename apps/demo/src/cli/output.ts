import { printable } from "@sattel/protocol";
import { withFlags } from "./flags.ts";

/** Prints rows as aligned columns. Cells may hold text from anywhere. */
export function printTable(rows: readonly (readonly string[])[]): void {
  const cells = rows.map((row) => row.map(printable));
  const widths: number[] = [];
  for (const row of cells) {
    for (const [column, cell] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, cell.length);
  }
  for (const row of cells) {
    console.log(
      row
        .map((cell, column) => cell.padEnd(widths[column] ?? 0))
        .join("  ")
        .trimEnd(),
    );
  }
}

/** One line of JSON that is harmless in a terminal: `JSON.stringify` leaves some control characters as they are. */
export function jsonLine(value: unknown): string {
  return printable(JSON.stringify(value));
}

/** One line on standard error. The text may come from anywhere, and the options that it names become flags. */
export function warn(text: string): void {
  console.error(printable(withFlags(text)));
}
