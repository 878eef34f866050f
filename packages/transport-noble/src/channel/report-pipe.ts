// The pipe from the child to the parent. Node's streams cost more than the rest of a notification's path, so both
// ends bypass them where they can.
import type { ChildProcess } from "node:child_process";
import { writeSync } from "node:fs";
import { Socket, type SocketConstructorOpts } from "node:net";
import type { SendFrames } from "./report-batcher.ts";

/** After the three standard streams and Node's own channel, which carries the requests. */
const REPORT_FD = 4;
const READ_BYTES = 65_536;

/** The child's end. It never blocks, since the kernel drops the packets that a blocked child does not read. */
export function reportSender(): SendFrames {
  // An error means that the parent has gone, which the child also learns otherwise.
  const socket = new Socket({ fd: REPORT_FD, readable: false }).on("error", () => {});
  return (frames, onSent) => {
    const sent = socket.writableLength === 0 && process.platform !== "win32" ? writeAtOnce(frames) : 0;
    if (sent === frames.length) process.nextTick(onSent);
    else socket.write(Buffer.from(frames.subarray(sent)), onSent);
  };
}

function writeAtOnce(frames: Buffer): number {
  try {
    return writeSync(REPORT_FD, frames);
  } catch {
    // The pipe is full or broken, and the socket deals with both.
    return 0;
  }
}

/** The parent's end. Each chunk is overwritten by the next. There is no pipe if the child could not be started. */
export function readReports(child: ChildProcess, onChunk: (chunk: Buffer) => void): Socket | undefined {
  const plain = child.stdio?.[REPORT_FD] as (Socket & { _handle?: unknown }) | undefined;
  const handle = plain?._handle;
  if (!handle || process.platform === "win32") return plain?.on("data", onChunk).on("error", () => {});
  // A child's pipe cannot be given `onread`, so its handle moves to a socket that has it.
  plain._handle = null;
  const buffer = Buffer.alloc(READ_BYTES);
  const callback = (length: number): void => onChunk(buffer.subarray(0, length));
  const socket = new Socket({ handle, onread: { buffer, callback } } as SocketConstructorOpts);
  // The child's `close` event waits for the socket that it made.
  return socket
    .on("error", () => {})
    .on("close", () => plain.destroy())
    .resume();
}
