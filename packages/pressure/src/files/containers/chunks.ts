export type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** Larger chunks are split, which bounds the number of images that wait to be delivered. */
export const PIECE_BYTES = 65_536;
export const MIB: number = 1024 * 1024;
/** The limit on what must be in memory at once, in the formats that cannot be read as a stream. */
export const MAX_WHOLE_BYTES: number = 256 * MIB;

/** The same bytes in pieces of bounded size. The first has at least `size` bytes, unless it is the only one. */
export async function* withHead(chunks: Chunks, size: number): AsyncGenerator<Uint8Array, void> {
  const head = new Uint8Array(size);
  let filled = 0;
  for await (const chunk of chunks) {
    const taken = Math.min(size - filled, chunk.length);
    head.set(chunk.subarray(0, taken), filled);
    filled += taken;
    if (taken > 0 && filled === size) yield head;
    for (let at = taken; at < chunk.length; at += PIECE_BYTES) yield chunk.subarray(at, at + PIECE_BYTES);
  }
  if (filled > 0 && filled < size) yield head.subarray(0, filled);
}

/** Puts an item that was taken from a generator back in front of it. */
export async function* resume<T>(first: T, rest: AsyncGenerator<T, void>): AsyncIterable<T> {
  try {
    yield first;
    yield* rest;
  } finally {
    await rest.return();
  }
}
