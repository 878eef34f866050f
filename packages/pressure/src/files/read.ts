import type { MatGeometry, TimedImage } from "../types.ts";
import { Collector, type Format, type Parser, type ReadOptions } from "./collector.ts";
import { resume, withHead } from "./containers/chunks.ts";
import { contentOf } from "./containers/content.ts";
import { HEAD_BYTES, parserFor } from "./detect.ts";
import { matOf } from "./facts.ts";
import { RecordingError } from "./recording-error.ts";

export type { ReadOptions };

export interface Recording {
  readonly format: Format;
  readonly mat: MatGeometry;
  readonly simulated: boolean;
  /** How many sensors the file holds. One of them is read. The number is final once `images` has ended. */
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
    rateHz: found.facts.rate_hz,
    images: resume(first.value, images),
    get sensors() {
      return found.sensors;
    },
    get simulated() {
      return found.facts.simulated ?? false;
    },
    get notices() {
      return [...found.notices.values()];
    },
  };
}

async function* readImages(
  bytes: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  found: Collector,
): AsyncGenerator<TimedImage, void> {
  let parser: Parser | undefined;
  try {
    for await (const piece of withHead(contentOf(bytes, found), HEAD_BYTES)) {
      parser ??= parserFor(piece, found);
      parser.push(piece);
      yield* found.take();
    }
    for (const _ of parser?.end() ?? []) yield* found.take();
  } finally {
    // The images before an error are always delivered first, wherever the chunks happen to end.
    yield* found.take();
  }
}
