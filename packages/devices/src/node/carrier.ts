import type { Carrier } from "../modbus/bus.ts";

/** A carrier on a serial port or a TCP socket, which must be opened before use. */
export interface WireCarrier extends Carrier {
  open(timeoutMs: number): Promise<unknown>;
}
