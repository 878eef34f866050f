import { readSync } from "node:fs";
import type { Clock } from "@sattel/transport";
import type { OpenPort } from "./binding.ts";

/** What serialport's bindings for Linux and macOS offer in addition. The descriptor does not block. */
interface UnixPort extends OpenPort {
  readonly fd: number;
  readonly poller: { once(event: "readable", listener: (error: Error | null) => void): unknown };
}

type Listener = (bytes: Uint8Array) => void;

const BUFFER_BYTES = 65_536;
/** A read this long may have filled the terminal's buffer, which is 4 KiB on Linux and 1 KiB on macOS. */
const BACKLOG_BYTES = process.platform === "linux" ? 4000 : 1000;
/** USB delivers a few bytes at a time, and waking for each of those costs more than decoding them. */
const GATHER_MS = process.platform === "linux" ? 8 : 4;

/** Hands on all that arrives until `signal` aborts. Rejects when the port is gone. */
export function readPort(port: OpenPort, hear: Listener, clock: Clock, signal: AbortSignal): Promise<void> {
  return isUnixPort(port) ? readDescriptor(port, hear, clock, signal) : readBinding(port, hear, signal);
}

function isUnixPort(port: OpenPort): port is UnixPort {
  return "poller" in port && "fd" in port;
}

async function readBinding(port: OpenPort, hear: Listener, signal: AbortSignal): Promise<void> {
  const buffer = Buffer.allocUnsafe(BUFFER_BYTES);
  while (!signal.aborted) {
    const { bytesRead } = await port.read(buffer, 0, buffer.length);
    if (bytesRead > 0) hear(new Uint8Array(buffer.subarray(0, bytesRead)));
  }
}

/** The binding's own `read` treats end-of-file as "try again", and so loops for ever on a port that has hung up. */
async function readDescriptor(
  port: UnixPort,
  hear: Listener,
  clock: Clock,
  signal: AbortSignal,
): Promise<void> {
  const buffer = new Uint8Array(BUFFER_BYTES);
  while (!signal.aborted) {
    const length = readWaiting(port.fd, buffer);
    if (length === 0) throw new Error("The port hung up");
    if (length !== undefined) hear(buffer.slice(0, length));
    if (signal.aborted) return;
    await new Promise<void>((resolve, reject) => {
      if (length !== undefined && length < BACKLOG_BYTES) clock.after(GATHER_MS, resolve);
      else port.poller.once("readable", (error) => (error ? reject(error) : resolve()));
    });
  }
}

/** Returns undefined if no bytes are waiting. */
function readWaiting(fd: number, buffer: Uint8Array): number | undefined {
  try {
    return readSync(fd, buffer);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "EAGAIN" || code === "EINTR") return undefined;
    throw error;
  }
}
