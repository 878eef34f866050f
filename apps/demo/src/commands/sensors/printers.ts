import type { Reading, ReadingSource, Units, Value, Values } from "@sattel/devices";
import { csvCell } from "@sattel/pressure/files";
import { printable, toHex } from "@sattel/protocol";
import { jsonLine, printTable } from "../../cli/output.ts";

export type Printer = (source: ReadingSource, reading: Reading) => void;

const MAX_ON_ONE_LINE = 8;

export const printJson: Printer = ({ name, driver, simulated }, { values, units, partial, raw }) => {
  const ownUnits = Object.fromEntries(Object.entries(units).filter(([key]) => key in values));
  const about = { time: new Date().toISOString(), device: name, driver, ...(simulated && { simulated }) };
  console.log(jsonLine({ ...about, ...values, units: ownUnits, partial, raw: raw && toHex(raw) }));
};

/** Prints one row for each reading. If a reading has a key with no column yet, a new, wider header is printed first. */
export function csvPrinter(): Printer {
  let columns: string[] = [];
  return ({ name, simulated }, { values, units, partial, raw }) => {
    const about = { time: new Date().toISOString(), device: name, ...(simulated && { simulated }) };
    const row: Values = {
      ...about,
      ...values,
      partial: partial?.join("; "),
      ...(raw && { raw: toHex(raw) }),
    };
    if (Object.keys(row).some((key) => !columns.includes(key))) {
      columns = [...new Set([...columns, ...Object.keys({ ...about, ...values, ...units, ...row })])];
      console.log(columns.map(cellOf).join());
    }
    console.log(columns.map((key) => cellOf(row[key])).join());
  };
}

/** A table for a long reading, and one line for a short one. */
export function peoplePrinter(alwaysTable: boolean): Printer {
  return ({ name, driver }, { values, units, partial, raw }) => {
    const time = new Date().toTimeString().slice(0, 8);
    const rows = rowsOf({ ...values, raw: raw && toHex(raw) }, units);
    if (alwaysTable || rows.length > MAX_ON_ONE_LINE) {
      console.log(printable(`${time}  ${name} (${driver})`));
      printTable(rows.map((row) => ["", ...row]));
    } else {
      console.log(printable([time, ...rows.map((row) => row.join(" "))].join("   ")));
    }
    for (const missing of partial ?? []) console.log(`  Partial: ${printable(missing)}`);
  };
}

export function rowsOf(values: Values, units: Units): string[][] {
  return Object.entries(values)
    .filter(([key, value]) => value !== undefined && !(key === "unit" && value === units.value))
    .map(([key, value]) => [key, textOf(value) === "" ? "-" : `${textOf(value)} ${units[key] ?? ""}`.trim()]);
}

function textOf(value: Value | undefined): string {
  if (Array.isArray(value)) return value.map(textOf).join(" ");
  return typeof value === "number" ? String(Number(value.toFixed(4))) : String(value ?? "");
}

function cellOf(value: Value | undefined): string {
  return typeof value === "number"
    ? String(value)
    : csvCell(printable(Array.isArray(value) ? value.join(" ") : String(value ?? "")));
}
