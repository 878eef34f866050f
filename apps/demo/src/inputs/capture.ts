import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { type Capture, isCapture, MAX_CAPTURE_BYTES, type ReadOptions, readCapture } from "@sattel/capture";
import { type ProfileWrite, printable, toHex } from "@sattel/protocol";
import { canonicalUuid, explain } from "@sattel/transport";
import { withProgress } from "../cli/progress.ts";
import { fileError, UserError } from "../cli/user-error.ts";
import { parseHex } from "./hex.ts";

const OPENING_BYTES = 4096;

/** Reads a capture or a btsnoop file, or standard input for `-`. What was left out goes to standard error. */
export async function loadCapture(path: string, { device }: ReadOptions = {}): Promise<Capture> {
  try {
    const bytes = path === "-" ? process.stdin : createReadStream(path);
    const shown = withProgress(bytes, { output: process.stderr, totalBytes: undefined });
    const capture = readCapture(await buffer(upToLimit(shown)), { device });
    for (const notice of capture.notices) console.error(printable(notice));
    return capture;
  } catch (error) {
    throw fileError("read the capture", path === "-" ? "from standard input" : path, error);
  }
}

/** False for a pipe, which a look would use up, and for what cannot be read. */
export async function isCaptureFile(path: string): Promise<boolean> {
  try {
    if (!(await stat(path)).isFile()) return false;
    return isCapture(await buffer(createReadStream(path, { end: OPENING_BYTES - 1 })));
  } catch {
    return false;
  }
}

/** Stops just past the limit, which is enough to have the file refused. */
async function* upToLimit(bytes: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  let size = 0;
  for await (const chunk of bytes) {
    yield chunk;
    size += chunk.length;
    if (size > MAX_CAPTURE_BYTES) return;
  }
}

/** Reads the values of `--write`: `[SERVICE/]CHARACTERISTIC=HEX`. */
export function parseWrites(texts: readonly string[] = []): ProfileWrite[] {
  return texts.map((text) => {
    try {
      const [, service, characteristic, digits] = /^(?:([^/=]+)\/)?([^/=]+)=(.+)$/is.exec(text) ?? [];
      if (!characteristic || !digits)
        throw new UserError("Give [SERVICE/]CHARACTERISTIC=HEX, such as ffe1=01");
      return {
        ...(service && { service: canonicalUuid(service) }),
        characteristic: canonicalUuid(characteristic),
        hex: toHex(parseHex(digits)),
      };
    } catch (error) {
      throw new UserError(`Cannot use --write ${text}: ${explain(error)}`);
    }
  });
}
