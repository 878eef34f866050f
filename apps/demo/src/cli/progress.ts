const QUIET_MS = 500;
export const REDRAW_MS = 200;
export const CLEAR_LINE = "\r\x1b[K";

interface Display {
  readonly output: { readonly isTTY?: boolean; write(text: string): unknown };
  /** Unknown for a pipe. */
  readonly totalBytes: number | undefined;
  readonly now?: () => number;
}

/** Passes bytes on. On a terminal, a read that takes a while shows how far it is, on a line that goes away. */
export async function* withProgress(
  bytes: AsyncIterable<Uint8Array>,
  { output, totalBytes, now = () => performance.now() }: Display,
): AsyncIterable<Uint8Array> {
  let due = now() + QUIET_MS;
  let done = 0;
  let isShown = false;
  try {
    for await (const chunk of bytes) {
      done += chunk.length;
      if (output.isTTY && now() >= due) {
        const share = totalBytes ? ` (${Math.min(100, Math.floor((done / totalBytes) * 100))} %)` : "";
        output.write(`${CLEAR_LINE}Read ${(done / 1e6).toFixed(1)} MB${share}`);
        due = now() + REDRAW_MS;
        isShown = true;
      }
      yield chunk;
    }
  } finally {
    if (isShown) output.write(CLEAR_LINE);
  }
}
