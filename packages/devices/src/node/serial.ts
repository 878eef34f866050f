import type { Clock } from "@sattel/transport";
import type { SerialPort } from "serialport";
import { DeviceError } from "../errors.ts";
import { encodeRequest } from "../modbus/frame.ts";
import { OutOfStep, RtuSession } from "../modbus/rtu.ts";
import type { WireCarrier } from "./carrier.ts";
import { loadOptional, unavailable } from "./unavailable.ts";

export interface SerialSettings {
  readonly path: string;
  readonly baudRate: number;
  readonly parity: "none" | "even" | "odd";
  readonly stopBits: 1 | 2;
}

/** RTU frames end with a silence of 3.5 characters of 11 bits. */
const SILENT_BITS = 38.5;

/**
 * Modbus RTU through serialport. Replies are matched to requests by the same code as over Bluetooth, because
 * modbus-serial's RTU port mistakes a late reply of the right length for the next one.
 */
export async function serialCarrier(settings: SerialSettings, clock: Clock): Promise<WireCarrier> {
  const { SerialPort } = await loadOptional("serialport", () => import("serialport"));
  const gapMs = Math.max(2, Math.ceil((SILENT_BITS * 1000) / settings.baudRate));
  const newSession = (): RtuSession =>
    new RtuSession({
      clock,
      gapMs,
      send: async (request) => void (await open()).write(encodeRequest(request)),
    });
  let session = newSession();
  let current: Promise<SerialPort> | undefined;

  function open(): Promise<SerialPort> {
    current ??= openPort().catch((cause: unknown) => {
      current = undefined;
      throw unavailable(`Cannot open ${settings.path}`, cause);
    });
    return current;
  }

  async function openPort(): Promise<SerialPort> {
    const port = new SerialPort({ ...settings, autoOpen: false });
    let isLost = false;
    function lose(cause: unknown): void {
      if (isLost) return;
      isLost = true;
      current = undefined;
      session.interrupt(unavailable(`Lost ${settings.path}`, cause ?? "The port was closed"));
      port.close(() => {});
    }
    await new Promise<void>((resolve, reject) => port.open((error) => (error ? reject(error) : resolve())));
    return port
      .on("data", (bytes: Uint8Array) => session.hear(bytes))
      .on("error", lose)
      .on("close", lose);
  }

  async function close(): Promise<void> {
    const port = await current;
    if (port) await new Promise((resolve) => port.close(resolve));
  }

  return {
    open,
    close,
    async exchange(request, signal, timeoutMs) {
      // Open the port first, so that no reply is expected for a request that was never sent.
      await open();
      signal.throwIfAborted();
      try {
        return await session.exchange(request, signal, timeoutMs);
      } catch (cause) {
        if (!(cause instanceof OutOfStep)) throw cause;
        await close();
        session = newSession();
        throw new DeviceError("no-answer", `${cause.message}. The port will be opened afresh`, { cause });
      }
    },
  };
}
