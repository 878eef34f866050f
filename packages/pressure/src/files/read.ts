import type { MatGeometry, TimedImage } from "../types.ts";
import { Collector, type Format, type Parser, type ReadOptions } from "./collector.ts";
import { matOf } from "./facts.ts";
import { CsvReader } from "./formats/csv.ts";
import { JsonParser } from "./formats/json.ts";
import { TableReader } from "./formats/table.ts";
import { TekscanReader } from "./formats/tekscan.ts";
import { XsensorReader } from "./formats/xsensor.ts";
import { RecordingError } from "./recording-error.ts";
import { HEAD_BYTES, plainText, withHead } from "./text/encoding.ts";
import { lineParser } from "./text/lines.ts";

export type { ReadOptions };

export interface Recording {
  readonly format: Format;
  readonly mat: MatGeometry;
  readonly simulated: boolean;
  /** How many sensors the file holds. One of them is read. */
  readonly sensors: number;
  /** The image rate, if the file or the options state it. */
  readonly rateHz?: number | undefined;
  /** Can be iterated once. An error further on in the file is thrown during the iteration. */
  readonly images: AsyncIterable<TimedImage>;
  /** Sentences that say what was left out or overruled. The list is complete once `images` has ended. */
  readonly notices: readonly string[];
}

/**
 * Detects the format from the content, and reads as far as the first image. No chunk is kept after the next
 * one is requested, so `bytes` may reuse one buffer.
 */
export async function readRecording(
  bytes: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  options: ReadOptions = {},
): Promise<Recording> {
  const found = new Collector(options);
  const images = readImages(bytes, found);
  const first = await images.next();
  if (first.done || !found.grid) throw new RecordingError("it holds no image");
  return {
    format: found.format,
    mat: matOf(found.grid, found.facts),
    sensors: found.sensors,
    rateHz: found.facts.rate_hz,
    images: resume(first.value, images),
    get simulated() {
      return found.facts.simulated ?? false;
    },
    get notices() {
      return [...found.notices.values()];
    },
  };
}

async function* resume<T>(first: T, rest: AsyncGenerator<T, void>): AsyncIterable<T> {
  try {
    yield first;
    yield* rest;
  } finally {
    await rest.return();
  }
}

async function* readImages(
  bytes: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  found: Collector,
): AsyncGenerator<TimedImage, void> {
  let parser: Parser | undefined;
  try {
    for await (const piece of withHead(plainText(bytes), HEAD_BYTES)) {
      parser ??= parserFor(new TextDecoder().decode(piece.subarray(0, HEAD_BYTES)), found);
      parser.push(piece);
      yield* found.take();
    }
    parser?.end();
  } finally {
    // The images before an error are always delivered first, wherever the chunks happen to end.
    yield* found.take();
  }
}

function parserFor(head: string, found: Collector): Parser {
  if (head.includes("\0\0\0\0") && !/^[\d{[]/.test(head)) {
    throw new RecordingError("it is not a text file; export the recording as CSV or ASCII");
  }
  const [firstLine = ""] = head.trimStart().split("\n", 1);
  if (firstLine.startsWith("{") && !/(?<!\\)(["'])btevent\1\s*:/.test(firstLine))
    return new JsonParser(found);
  const startsLine = (word: string): boolean =>
    new RegExp(`^[ \\t\\u00a0",;|]{0,20}${word}\\b`, "im").test(head);
  if (startsLine("sattel-recording")) return lineParser(new CsvReader(found));
  if (startsLine("(ASCII_DATA|DATA_TYPE)")) return lineParser(new TekscanReader(found));
  if (startsLine("SENSELS?")) return lineParser(new XsensorReader(found));
  return lineParser(new TableReader(found));
}
