import { formatImage, printable } from "@sattel/protocol";
import type { MatGeometry, TimedImage, Values } from "../types.ts";
import {
  checkedFacts,
  checkedGrid,
  type Facts,
  FORMAT_NAME,
  factsOf,
  gridName,
  MAX_VALUE,
  versionFor,
} from "./facts.ts";
import { columnNames, HALF_KEY } from "./formats/csv.ts";

export type WritableFormat = "log" | "csv" | "json";

export interface RecordingToWrite {
  readonly mat: MatGeometry;
  readonly simulated?: boolean | undefined;
  readonly rateHz?: number | undefined;
  readonly label?: string | undefined;
  readonly images: Iterable<TimedImage> | AsyncIterable<TimedImage>;
}

interface Layout {
  head(facts: Facts, recording: RecordingToWrite): string;
  image(image: TimedImage, index: number): string | Uint8Array;
  readonly tail?: string;
}

const LAYOUTS: Readonly<Record<WritableFormat, Layout>> = {
  log: {
    head: (facts, { mat, label }) =>
      `${json({ btevent: "debug", msg: `Recording of ${mat.cols} x ${mat.rows} images`, ...facts, label })}\n`,
    image: ({ values }) => (values instanceof Uint16Array ? formatImage(values) : `${joined(values)}\n`),
  },
  csv: {
    head: csvHead,
    image: ({ values, t }, index) => `${index},${t ?? ""},${joined(values)}\r\n`,
  },
  json: {
    head: (facts, { label }) =>
      `${json({ format: FORMAT_NAME, version: versionFor(facts), label, ...facts }).slice(0, -1)},"images":[`,
    image: ({ values, t }, index) =>
      `${index > 0 ? "," : ""}\n{"t_ms":${t ?? null},"values":[${joined(values)}]}`,
    tail: "\n]}\n",
  },
};

/** Yields the file one image at a time. CSV and JSON keep each image's time; a log keeps only the rate. */
export async function* writeRecording(
  format: WritableFormat,
  recording: RecordingToWrite,
): AsyncIterable<Uint8Array> {
  if (!Object.hasOwn(LAYOUTS, format)) throw new RangeError(`Cannot write "${format}": use log, csv or json`);
  const { head, image: formatted, tail } = LAYOUTS[format];
  const { mat, rateHz, simulated, images } = recording;
  const encoder = new TextEncoder();
  checkedGrid(mat);
  const facts = checkedFacts({
    ...factsOf(mat),
    rate_hz: rateHz || undefined,
    simulated: simulated || undefined,
  });
  yield encoder.encode(head(facts, recording));
  let index = 0;
  for await (const image of images) {
    checkImage(image, mat, index);
    const part = formatted(image, index++);
    yield typeof part === "string" ? encoder.encode(part) : part;
  }
  if (tail) yield encoder.encode(tail);
}

/**
 * Escapes text as one CSV cell. No spreadsheet runs it as a formula, even one that splits lines at
 * semicolons.
 */
export function csvCell(text: string): string {
  const inert = text.replace(/^(?=[\s"]*[=+\-@＝＋－＠]|['\t\r])|(?<=[;\t\r\n])(?=[ "]*[=+\-@])/g, "'");
  return /[",;|\s]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

function csvHead(facts: Facts, { mat, label }: RecordingToWrite): string {
  const cell = (value: unknown): string =>
    typeof value === "string" ? csvCell(printable(value)) : `${Number(value)}`;
  const rows = Object.entries({
    [FORMAT_NAME]: versionFor(facts),
    [HALF_KEY]: 0.5,
    ...(label && { label }),
    ...facts,
  });
  const lines = [...rows.map(([key, value]) => `${key},${cell(value)}`), columnNames(mat).join()];
  // Without the byte-order mark, Excel reads a label in the wrong code page.
  return `\ufeff${lines.join("\r\n")}\r\n`;
}

function checkImage({ values, t }: TimedImage, mat: MatGeometry, index: number): void {
  const fault = (reason: string): Error => new RangeError(`Cannot write image ${index + 1}: ${reason}`);
  if (values.length !== mat.cols * mat.rows)
    throw fault(`${values.length} values do not fit a grid of ${gridName(mat)}`);
  if (t !== undefined && !Number.isFinite(t)) throw fault(`its time is ${t}`);
  for (let at = 0; at < values.length; at++) {
    const value = values[at] as number;
    if (!(value >= 0 && value <= MAX_VALUE)) throw fault(`${value} is not a pressure from 0 to ${MAX_VALUE}`);
  }
}

function joined(values: Values): string {
  return Array.prototype.join.call(values, ",");
}

function json(value: object): string {
  return printable(JSON.stringify(value));
}
