import {
  BluetoothError,
  type DisposableTransport,
  systemClock,
  type TransportOptions,
} from "@sattel/transport";
import { createTransport } from "@sattel/transport/backend";
import { SerialBackend } from "./backend.ts";
import { type SerialBinding, systemBinding } from "./binding.ts";

export interface SerialTransportOptions extends TransportOptions {
  /** The only port to list and open. It may be a link or a pseudo-terminal. Defaults to all ports. */
  readonly path?: string | undefined;
  /** Defaults to 115,200. There are always 8 data bits, no parity and one stop bit. */
  readonly baud?: number | undefined;
  /** Opening a port resets many boards, so writes wait until it has been open this long. Defaults to 2000. */
  readonly bootMs?: number | undefined;
  /** Replaces the system's ports, for example with serialport's mock binding. */
  readonly binding?: SerialBinding | undefined;
  /** Where sysfs is mounted, which lists the ports on Linux. Defaults to `/sys`. */
  readonly sysfs?: string | undefined;
}

const MIN_BAUD = 50;
const MAX_BAUD = 20_000_000;

/** Serial ports as devices. Nothing is loaded before the first use, and only `connect` opens a port. */
export function serialTransport(options: SerialTransportOptions = {}): DisposableTransport {
  const { path, baud = 115_200, bootMs = 2000, binding, sysfs = "/sys", clock = systemClock } = options;
  if (!Number.isInteger(baud) || baud < MIN_BAUD || baud > MAX_BAUD) {
    throw new BluetoothError("invalid-argument", `${baud} baud is not a serial speed`, {
      advice: `Set \`baud\` to a whole number from ${MIN_BAUD} to ${MAX_BAUD}.`,
    });
  }
  const loadBinding = async (): Promise<SerialBinding> => binding ?? systemBinding(sysfs);
  return createTransport(new SerialBackend({ path, baud, bootMs, clock, loadBinding }), options);
}
