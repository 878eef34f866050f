import { CommandError } from "../../commands.ts";
import { LIMITS } from "../../library/limits.ts";

export class TooLarge extends CommandError {
  constructor() {
    super("File too large", `The limit is ${LIMITS.uploadBytes / 2 ** 20} MiB.`);
  }
}

/** The request's body, up to the limit and until `signal` aborts. */
export async function* upload(request: Request, signal: AbortSignal): AsyncGenerator<Uint8Array> {
  if (Number(request.headers.get("content-length")) > LIMITS.uploadBytes) throw new TooLarge();
  let bytes = 0;
  // Cancelling the body would close the socket before the refusal is sent.
  for await (const chunk of request.body?.values({ preventCancel: true }) ?? []) {
    signal.throwIfAborted();
    bytes += chunk.length;
    if (bytes > LIMITS.uploadBytes) throw new TooLarge();
    yield chunk;
  }
  signal.throwIfAborted();
}

const TYPES = { log: "text/plain", csv: "text/csv", json: "application/json" };

/** Made as fast as the client reads it. `title` may be any text. */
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
  // Fifty characters of four bytes fit in any file system's name.
  const name = `${[...words.join("-")].slice(0, 50).join("")}.${ending}`;
  const ascii = name.replace(/[^\w.-]/gu, "_");
  return new Response(body, {
    headers: {
      "content-type": `${TYPES[ending]}; charset=utf-8`,
      "content-disposition": `attachment; filename="${ascii}"; filename*=UTF-8''${encodeURIComponent(name)}`,
    },
  });
}
