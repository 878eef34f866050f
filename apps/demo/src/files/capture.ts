import { createReadStream, fstatSync } from "node:fs";
import { stat } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { type Capture, isCapture, MAX_CAPTURE_BYTES, type ReadOptions, readCapture } from "@sattel/capture";
import { warn } from "../cli/output.ts";
import { withProgress } from "../cli/progress.ts";
import { fileError, UserError } from "../cli/user-error.ts";
import { looksLikePort } from "../transports/choice.ts";

const OPENING_BYTES = 4096;

export function isRawName(path: string): boolean {
  return /\.bin$/i.test(path);
}

/** Reads a capture, a log, raw bytes, or standard input for `-`. What was left out goes to standard error. */
export async function loadCapture(path: string, { device, baud }: ReadOptions = {}): Promise<Capture> {
  try {
    if (looksLikePort(path)) throw new UserError(`it is a serial port; add --transport serial:${path}`);
    const { size } = path === "-" ? fstatSync(0) : await stat(path);
    checkSize(size);
    const bytes = path === "-" ? process.stdin : createReadStream(path);
    const shown = withProgress(bytes, { output: process.stderr, totalBytes: size || undefined });
    const capture = readCapture(await collect(shown), { device, baud, raw: isRawName(path) });
    for (const notice of capture.notices) warn(notice);
    return capture;
  } catch (error) {
    throw fileError("read the capture", path === "-" ? "from standard input" : path, error);
  }
}

/** False for a pipe, whose bytes this check would consume, and for a file that cannot be read. */
export async function isCaptureFile(path: string): Promise<boolean> {
  if (isRawName(path)) return true;
  try {
    if (!(await stat(path)).isFile()) return false;
    return isCapture(await buffer(createReadStream(path, { end: OPENING_BYTES - 1 })));
  } catch {
    return false;
  }
}

/** A pipe's size is not known in advance, so reading stops with an error at the limit. */
async function collect(bytes: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of bytes) {
    size += chunk.length;
    checkSize(size);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function checkSize(size: number): void {
  if (size <= MAX_CAPTURE_BYTES) return;
  throw new UserError(`it is larger than ${MAX_CAPTURE_BYTES / 2 ** 20} MiB; record for a shorter time`);
}
