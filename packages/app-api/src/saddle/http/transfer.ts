import type { Clock } from "@sattel/interface";
import { CommandError } from "../../commands.ts";
import { LIMITS } from "../../library/limits.ts";

export class TooLarge extends CommandError {
  constructor() {
    super("File too large", `The limit is ${LIMITS.uploadBytes / 2 ** 20} MiB.`);
  }
}

export class Stalled extends CommandError {
  constructor() {
    super("Upload stalled", `Nothing came for ${LIMITS.uploadSilenceMs / 1000} s. Send the file again.`);
  }
}

interface Watch {
  readonly signal: AbortSignal;
  readonly clock: Clock;
}

/** Yields the request's body. Throws if it exceeds the size limit, if it stalls, or if `signal` aborts. */
export async function* upload(request: Request, watch: Watch): AsyncGenerator<Uint8Array> {
  if (Number(request.headers.get("content-length")) > LIMITS.uploadBytes) throw new TooLarge();
  // The reader is never cancelled, because that would close the socket before the error response is sent.
  const reader = request.body?.getReader();
  if (!reader) return;
  let bytes = 0;
  for (let chunk = await nextChunk(reader, watch); chunk; chunk = await nextChunk(reader, watch)) {
    bytes += chunk.length;
    if (bytes > LIMITS.uploadBytes) throw new TooLarge();
    yield chunk;
  }
}

function nextChunk(
  reader: ReadableStreamDefaultReader<Uint8Array>,
  { signal, clock }: Watch,
): Promise<Uint8Array | undefined> {
  signal.throwIfAborted();
  let stopWatching = (): void => {};
  return new Promise<Uint8Array | undefined>((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    const cancelTimer = clock.after(LIMITS.uploadSilenceMs, () => reject(new Stalled()));
    signal.addEventListener("abort", abort);
    stopWatching = () => {
      cancelTimer();
      signal.removeEventListener("abort", abort);
    };
    reader.read().then(({ value }) => resolve(value), reject);
  }).finally(stopWatching);
}

const TYPES = { log: "text/plain", csv: "text/csv", json: "application/json" };

/**
 * A file download that is generated only as fast as the client reads it. `title` may be any text, and is made
 * into a safe file name.
 */
export function download(
  chunks: AsyncIterable<Uint8Array>,
  title: string,
  ending: keyof typeof TYPES,
): Response {
  const iterator = chunks[Symbol.asyncIterator]();
  const body = new ReadableStream<Uint8Array>({
    async pull(controller) {
      const next = await iterator.next();
      if (next.done) controller.close();
      else controller.enqueue(next.value);
    },
    cancel: async () => void (await iterator.return?.()),
  });
  const words = title.normalize("NFC").match(/[\p{L}\p{N}]+/gu) ?? [];
  // Fifty characters of up to four bytes each fit the name limit of any file system.
  const name = `${[...words.join("-")].slice(0, 50).join("")}.${ending}`;
  const ascii = name.replace(/[^\w.-]/gu, "_");
  return new Response(body, {
    headers: {
      "content-type": `${TYPES[ending]}; charset=utf-8`,
      "content-disposition": `attachment; filename="${ascii}"; filename*=UTF-8''${encodeURIComponent(name)}`,
    },
  });
}
