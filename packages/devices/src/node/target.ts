import { DeviceError } from "../errors.ts";
import { checkWhole } from "../modbus/bus.ts";
import type { Endpoint } from "./line.ts";

type WireTarget =
  { readonly kind: "serial"; readonly path: string } | ({ readonly kind: "tcp" | "rtu+tcp" } & Endpoint);

const MODBUS_TCP_PORT = 502;
const SERIAL_PORT = /^(\.{0,2}\/|\\\\\.\\|COM\d+$)/i;
const SOCKET = /^(rtu\+)?tcp:\/\/(?:\[([\da-f:.]+(?:%[\w.-]+)?)\]|([\w.-]+))(?::(\d+))?\/?$/i;

/** A server passes 0 as `leastPort`, because that port takes any free one. */
export function parseTarget(target: string, leastPort = 1): WireTarget {
  if (SERIAL_PORT.test(target)) return { kind: "serial", path: target };
  const [, rtu, ipv6, name, port = MODBUS_TCP_PORT] = SOCKET.exec(target) ?? [];
  const host = ipv6 ?? name;
  if (host === undefined) {
    throw new DeviceError(
      "invalid",
      `${JSON.stringify(target)} is not a Modbus wire. Give tcp://HOST:PORT, tcp://[IPv6]:PORT, rtu+tcp://HOST:PORT, or a serial port such as /dev/ttyUSB0 or COM3`,
    );
  }
  checkWhole("A TCP port", Number(port), leastPort, 65_535);
  return { kind: rtu ? "rtu+tcp" : "tcp", host, port: Number(port) };
}
