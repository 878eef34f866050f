import { connect } from "node:net";
import { type Clock, unlessAborted } from "@sattel/transport";
import type { DeviceError } from "../errors.ts";
import { unavailable } from "./unavailable.ts";

/** An open serial port or TCP socket. */
export interface Line {
  write(bytes: Uint8Array): Promise<void>;
  close(): Promise<void>;
}

export interface LineListener {
  onData(bytes: Uint8Array): void;
  /** Called once, however the line ends. */
  onLost(error: DeviceError): void;
}

export type OpenLine = (listener: LineListener, timeoutMs: number, signal?: AbortSignal) => Promise<Line>;

export interface Endpoint {
  readonly host: string;
  readonly port: number;
}

export function socketLine({ host, port }: Endpoint, clock: Clock): OpenLine {
  const name = `${host} port ${port}`;
  return async ({ onData, onLost }, timeoutMs, signal) => {
    const socket = connect({ host, port, noDelay: true });
    const cancel = clock.after(timeoutMs, () =>
      socket.destroy(new Error(`No answer within ${timeoutMs} ms`)),
    );
    try {
      await unlessAborted(
        new Promise((resolve, reject) => socket.once("connect", resolve).on("error", reject)),
        signal,
      );
    } catch (cause) {
      socket.destroy();
      throw signal?.aborted ? cause : unavailable(`Cannot connect to ${name}`, cause);
    } finally {
      cancel();
    }
    socket.on("data", onData);
    socket.once("close", () => onLost(unavailable(`Lost ${name}`, socket.errored ?? "The server hung up")));
    return { write: async (bytes) => void socket.write(bytes), close: async () => void socket.destroy() };
  };
}

/** A line that is opened when it is needed, and again after it is lost. One that was closed is no longer heard. */
export function reopening(
  openLine: OpenLine,
  listener: LineListener,
): {
  open(timeoutMs: number, signal?: AbortSignal): Promise<Line>;
  close(): Promise<void>;
} {
  let current: Promise<Line> | undefined;
  return {
    open(timeoutMs, signal) {
      if (current) return current;
      const own: LineListener = {
        onData(bytes) {
          if (current === opening) listener.onData(bytes);
        },
        onLost(error) {
          if (current !== opening) return;
          current = undefined;
          listener.onLost(error);
        },
      };
      const opening: Promise<Line> = openLine(own, timeoutMs, signal).catch((error: unknown) => {
        if (current === opening) current = undefined;
        throw error;
      });
      current = opening;
      return opening;
    },
    async close() {
      const last = current;
      current = undefined;
      await (await last?.catch(() => undefined))?.close();
    },
  };
}
