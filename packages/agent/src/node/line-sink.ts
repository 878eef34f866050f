import { writeSync } from "node:fs";
import type { Writable } from "node:stream";
import type { AgentOutput } from "../options.ts";

/**
 * Writes to `output`. While that stream has nothing buffered, it writes directly to the file descriptor `fd`.
 */
export function lineSink(output: Writable, fd: number | undefined): AgentOutput {
  return {
    write(line) {
      if (!output.writable) return;
      const written = fd === undefined || output.writableLength > 0 ? 0 : writeWhatFits(fd, line);
      if (written < line.length) output.write(written === 0 ? line : line.subarray(written));
    },
    get backlog() {
      return output.writableLength;
    },
  };
}

function writeWhatFits(fd: number, bytes: Uint8Array): number {
  try {
    return writeSync(fd, bytes);
  } catch {
    // The caller falls back to the stream, which waits if the pipe is full and reports any other error.
    return 0;
  }
}
