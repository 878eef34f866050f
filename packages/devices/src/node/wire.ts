import { type Disposes, systemClock } from "@sattel/transport";
import { createBus, DEFAULT_TIMEOUT_MS, type Modbus } from "../modbus/bus.ts";
import type { WireCarrier } from "./carrier.ts";
import { socketLine } from "./line.ts";
import type { WireOptions } from "./options.ts";
import { rtuCarrier } from "./rtu.ts";
import { serialLine } from "./serial.ts";
import { parseTarget } from "./target.ts";
import { tcpCarrier } from "./tcp.ts";

/** A gateway's line speed is unknown. This is the silence between frames at 9600 baud. */
const GATEWAY_GAP_MS = 5;

/**
 * Opens `tcp://HOST:PORT`, `rtu+tcp://HOST:PORT` or a serial port. If the wire breaks later, requests fail with
 * the code `unavailable`, and each tries to open it again.
 */
export async function openModbusWire(
  target: string,
  options: WireOptions = {},
): Promise<Required<Modbus> & Disposes> {
  const { timeoutMs = DEFAULT_TIMEOUT_MS } = options;
  const carrier = carrierFor(target, options);
  const bus = createBus(carrier, timeoutMs);
  await carrier.open(timeoutMs);
  return bus;
}

function carrierFor(text: string, options: WireOptions): WireCarrier {
  const { clock = systemClock } = options;
  const target = parseTarget(text);
  if (target.kind === "serial") {
    const { open, gapMs, format } = serialLine(target.path, options, clock);
    const suspect = `The port is at ${format}, so check the device's \`baudRate\`, \`parity\` and \`stopBits\` (the Modbus standard's default is 8E1)`;
    return rtuCarrier(open, { clock, gapMs, suspect });
  }
  const open = socketLine(target, clock);
  if (target.kind === "tcp") return tcpCarrier(open, clock);
  const suspect = "If the server speaks Modbus TCP, use tcp:// in place of rtu+tcp://";
  return rtuCarrier(open, { clock, gapMs: GATEWAY_GAP_MS, suspect });
}
