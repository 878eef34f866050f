import { promisify } from "node:util";
import { type Clock, sleep } from "@sattel/transport";
import { DeviceError } from "../errors.ts";
import { checkWhole } from "../modbus/bus.ts";
import type { Line, LineListener } from "./line.ts";
import type { WireOptions } from "./options.ts";
import { loadOptional, unavailable } from "./unavailable.ts";

interface SerialLine {
  open(listener: LineListener): Promise<Line>;
  /** The silence that ends a frame. */
  readonly gapMs: number;
  /** Such as `9600 baud 8N1`. */
  readonly format: string;
}

/** With its start, parity and stop bits. */
const CHARACTER_BITS = 11;
/** RTU frames end with a silence of 3.5 characters, and of at least 1.75 ms. */
const SILENT_CHARACTERS = 3.5;
const MIN_GAP_MS = 2;
const MAX_RTS_DELAY_MS = 1000;

export function serialLine(path: string, options: WireOptions, clock: Clock): SerialLine {
  const { baudRate = 115_200, parity = "none", dataBits = 8, stopBits = 1, rts } = options;
  checkWhole("The baud rate", baudRate, 50, 12_000_000);
  checkWhole("`dataBits`", dataBits, 5, 8);
  checkWhole("`stopBits`", stopBits, 1, 2);
  checkChoice("`parity`", parity, ["none", "even", "odd"]);
  const characterMs = (CHARACTER_BITS * 1000) / baudRate;
  const { rtsDelayMs = Math.ceil(characterMs) } = options;
  checkWhole("`rtsDelayMs`", rtsDelayMs, 0, MAX_RTS_DELAY_MS);
  if (rts !== undefined) checkChoice("`rts`", rts, ["up", "down"]);
  else if (options.rtsDelayMs !== undefined) throw new DeviceError("invalid", "`rtsDelayMs` needs `rts`");

  async function open({ onData, onLost }: LineListener): Promise<Line> {
    const { SerialPort } = await loadOptional("serialport", () => import("serialport"));
    const port = new SerialPort({ path, baudRate, parity, dataBits, stopBits, autoOpen: false });
    const close = () => new Promise<void>((resolve) => port.close(() => resolve()));
    const setSending = (sending: boolean) =>
      promisify(port.set.bind(port))({ rts: sending === (rts === "up") }).catch(async (cause: unknown) => {
        await close();
        throw unavailable(`Cannot switch RTS on ${path}, as \`rts\` asks`, cause);
      });
    const pause = () => (rtsDelayMs > 0 ? sleep(clock, rtsDelayMs) : undefined);
    let isLost = false;
    function lose(cause: unknown): void {
      if (isLost) return;
      isLost = true;
      onLost(unavailable(`Lost ${path}`, cause ?? "The port was closed"));
      void close();
    }

    await promisify(port.open.bind(port))().catch((cause: unknown) => {
      throw unavailable(`Cannot open ${path}`, cause);
    });
    // Opening a port raises RTS, which could hold the bus.
    if (rts) await setSending(false);
    port.on("data", onData).on("error", lose).on("close", lose);

    async function writeWithRts(bytes: Uint8Array): Promise<void> {
      await setSending(true);
      await pause();
      await new Promise((resolve) => port.write(bytes, resolve));
      if (port.isOpen) await new Promise((resolve) => port.drain(resolve));
      await pause();
      await setSending(false);
    }
    // A request that was given up may still be on its way out, and must not release the bus under the next.
    let sending: Promise<void> = Promise.resolve();
    async function write(bytes: Uint8Array): Promise<void> {
      if (!rts) return void port.write(bytes);
      sending = sending.then(() => writeWithRts(bytes));
      return sending;
    }
    return { write, close };
  }

  return {
    open,
    gapMs: Math.max(MIN_GAP_MS, Math.ceil(SILENT_CHARACTERS * characterMs)),
    format: `${baudRate} baud ${dataBits}${parity.charAt(0).toUpperCase()}${stopBits}`,
  };
}

function checkChoice(what: string, value: string, choices: readonly string[]): void {
  if (choices.includes(value)) return;
  throw new DeviceError(
    "invalid",
    `${what} must be one of ${choices.join(", ")}, not ${JSON.stringify(value)}`,
  );
}
