import { connect, type Socket } from "node:net";

/** As much as Node's streams read at once. */
const READ_BYTES = 64 * 1024;

/** The first `length` of `bytes` have arrived. The next read overwrites them. */
export type OnBytes = (bytes: Buffer, length: number) => void;

type Endpoint = { readonly path: string } | { readonly host: string; readonly port: number };

/**
 * Connects with `onread`, which bypasses Node's streams. That layer would cost more than all else that happens
 * to a notification. If `onBytes` throws, the socket ends with that error.
 */
export function connectToBus(address: string, onBytes: OnBytes): Socket {
  const endpoint = address.split(";").map(endpointOf).find(Boolean);
  if (!endpoint) throw new Error(`invalid bus address (it names no Unix socket or TCP port): ${address}`);
  const buffer = Buffer.alloc(READ_BYTES);
  const callback = (length: number): boolean => {
    try {
      onBytes(buffer, length);
    } catch (error) {
      socket.destroy(error as Error);
    }
    return true;
  };
  const socket = connect({ ...endpoint, onread: { buffer, callback } });
  return socket;
}

// https://dbus.freedesktop.org/doc/dbus-specification.html#addresses
function endpointOf(address: string): Endpoint | undefined {
  const [, kind = "", list = ""] = /^(\w+):(.*)$/.exec(address) ?? [];
  const pairs = [...list.matchAll(/([^,=]+)=([^,]+)/g)].map(([, key, value = ""]) => [key, unescaped(value)]);
  const { abstract, socket, path = socket, host = "localhost", port } = Object.fromEntries(pairs);
  if (/^tcp$/i.test(kind) && port) return { host, port: Number(port) };
  if (!/^unix$/i.test(kind)) return undefined;
  return abstract ? { path: `\0${abstract}` } : path && { path };
}

function unescaped(value: string): string {
  return value.replace(/(%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll("%", ""), "hex").toString());
}
