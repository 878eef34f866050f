import { type Clock, type Disposes, systemClock } from "@sattel/transport";
import { DeviceError } from "../errors.ts";
import { checkWhole, createBus, DEFAULT_TIMEOUT_MS, type Modbus } from "../modbus/bus.ts";
import type { WireCarrier } from "./carrier.ts";
import { serialCarrier } from "./serial.ts";
import { tcpCarrier } from "./tcp.ts";

export interface WireOptions {
  /** By default 115200, as Epever has it. Renogy uses 9600. */
  readonly baudRate?: number | undefined;
  readonly parity?: "none" | "even" | "odd" | undefined;
  readonly stopBits?: 1 | 2 | undefined;
  /** For connecting, and for each reply. */
  readonly timeoutMs?: number | undefined;
  readonly clock?: Clock | undefined;
}

const MODBUS_TCP_PORT = 502;
const SERIAL_PORT = /^(\.{0,2}\/|\\\\\.\\|COM\d+$)/i;

/**
 * Opens `tcp://HOST:PORT` or a serial port. If the wire breaks later, requests fail with the code
 * `unavailable`, and each tries to open it again.
 */
export async function openModbusWire(target: string, options: WireOptions = {}): Promise<Modbus & Disposes> {
  const { timeoutMs = DEFAULT_TIMEOUT_MS } = options;
  const carrier = await carrierFor(target, options);
  const bus = createBus(carrier, timeoutMs);
  await carrier.open(timeoutMs);
  return bus;
}

function carrierFor(target: string, options: WireOptions): Promise<WireCarrier> {
  const { baudRate = 115_200, parity = "none", stopBits = 1, clock = systemClock } = options;
  if (!SERIAL_PORT.test(target)) return tcpCarrier(tcpTarget(target), clock);
  checkWhole("The baud rate", baudRate, 50, 12_000_000);
  return serialCarrier({ path: target, baudRate, parity, stopBits }, clock);
}

function tcpTarget(target: string): { host: string; port: number } {
  const [, ipv6, name, port = MODBUS_TCP_PORT] =
    /^tcp:\/\/(?:\[([\da-f:.]+(?:%[\w.-]+)?)\]|([\w.-]+))(?::(\d+))?\/?$/i.exec(target) ?? [];
  const host = ipv6 ?? name;
  if (host === undefined) {
    throw new DeviceError(
      "invalid",
      `${JSON.stringify(target)} is not a Modbus wire. Give tcp://HOST:PORT, tcp://[IPv6]:PORT, or a serial port such as /dev/ttyUSB0 or COM3`,
    );
  }
  checkWhole("A TCP port", Number(port), 1, 65_535);
  return { host, port: Number(port) };
}
