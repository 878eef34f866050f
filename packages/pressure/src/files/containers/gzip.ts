import { RecordingError } from "../recording-error.ts";
import { type Chunks, MIB } from "./chunks.ts";

/** Beyond the allowance, a file may unpack to this many times its size. Deflate can reach about 1000. */
const MAX_RATIO = 250;
const ALLOWANCE_BYTES = 64 * MIB;
/** Small steps bound what the decompressor produces ahead of the reader. */
const STEP_BYTES = 16_384;

/** Unpacks gzip as a stream, with the platform's decompressor, which also verifies the checksum. */
export async function* gunzip(chunks: Chunks): AsyncIterable<Uint8Array> {
  const { readable, writable } = new DecompressionStream("gzip");
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  // A fault shows on both sides of the stream. It is reported from the reading side.
  const ignore = (): undefined => undefined;
  const read = (): Promise<{ value?: Uint8Array | undefined } | "damaged"> =>
    reader.read().catch(() => "damaged" as const);
  let next = read();
  let [packed, unpacked] = [0, 0];

  /** Yields what has been unpacked, until `taken` settles or the content ends. */
  async function* drain(taken?: Promise<undefined>): AsyncIterable<Uint8Array> {
    for (;;) {
      const result = await (taken ? Promise.race([next, taken]) : next);
      if (result === "damaged")
        throw new RecordingError("its gzip data is damaged or cut short; copy or compress the file again");
      if (!result?.value) return;
      unpacked += result.value.length;
      if (unpacked > ALLOWANCE_BYTES + packed * MAX_RATIO) {
        throw new RecordingError(
          `it unpacks to more than ${MAX_RATIO} times its size; if you trust it, unpack it first`,
        );
      }
      next = read();
      yield result.value;
    }
  }

  try {
    for await (const chunk of chunks) {
      for (let at = 0; at < chunk.length; at += STEP_BYTES) {
        const copy = new Uint8Array(chunk.subarray(at, at + STEP_BYTES));
        packed += copy.length;
        yield* drain(writer.write(copy).then(ignore, ignore));
      }
    }
    writer.close().catch(ignore);
    yield* drain();
  } finally {
    reader.cancel().catch(ignore);
  }
}
