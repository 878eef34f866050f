import { once } from "node:events";
import { type AddressInfo, createServer, isIPv6, type Socket } from "node:net";
import { type Clock, type Disposes, disposable, sleep, systemClock } from "@sattel/transport";
import { DeviceError } from "../errors.ts";
import { checkWhole } from "../modbus/bus.ts";
import type { SimulatedUnit } from "../modbus/simulated.ts";
import type { Endpoint } from "./line.ts";
import type { WireOptions } from "./options.ts";
import { mbapResponder, type Responder, rtuResponder } from "./responders.ts";
import { serialLine } from "./serial.ts";
import { parseTarget } from "./target.ts";
import { unavailable } from "./unavailable.ts";

export interface ModbusServerOptions extends Omit<WireOptions, "timeoutMs"> {
  /** The devices to serve. Their banks are read at each request, and clients' writes change them. */
  readonly units: readonly SimulatedUnit[];
  /** A wire as `openModbusWire` takes it. By default `tcp://127.0.0.1:1502`. Port 0 takes a free one. */
  readonly listen?: string | undefined;
}

export interface ModbusServer extends Disposes {
  /** Where a client reaches it. */
  readonly target: string;
  /** Resolves when the server has stopped: with an error if its serial port was lost. */
  readonly ended: Promise<DeviceError | undefined>;
  close(): Promise<void>;
}

type Serving = Pick<ModbusServer, "target" | "ended" | "close">;

/** Modbus has no authentication, so other machines are let in only on request. Port 502 would need root. */
const DEFAULT_TARGET = "tcp://127.0.0.1:1502";
const MAX_CLIENTS = 64;
/** Frees the place of a client that vanished without closing. */
const KEEP_ALIVE_MS = 60_000;

/** Serves the units of a simulated bus to real Modbus clients. */
export async function serveModbus(options: ModbusServerOptions): Promise<ModbusServer> {
  const { units, listen = DEFAULT_TARGET, clock = systemClock } = options;
  for (const { address } of units) checkWhole("A served address", address, 1, 255);
  if (new Set(units.map(({ address }) => address)).size < units.length)
    throw new DeviceError("invalid", "Two units have the same address");
  const target = parseTarget(listen, 0);
  const responder = () => (target.kind === "tcp" ? mbapResponder : rtuResponder)(units, clock);
  const server = await (target.kind === "serial"
    ? serveSerial(target.path, responder(), options, clock)
    : serveSockets(target, responder));
  return disposable(server, "close");
}

async function serveSockets(
  { kind, host, port }: Endpoint & { readonly kind: string },
  responder: () => Responder,
): Promise<Serving> {
  const sockets = new Set<Socket>();
  const server = createServer(
    { noDelay: true, keepAlive: true, keepAliveInitialDelay: KEEP_ALIVE_MS },
    (socket) => {
      const respond = responder();
      sockets.add(socket);
      socket.on("close", () => sockets.delete(socket)).on("error", () => {});
      socket.on("drain", () => socket.resume());
      socket.on("data", (bytes: Uint8Array) => {
        try {
          // A client that does not read its replies is not listened to either.
          for (const reply of respond(bytes)) if (!socket.write(reply)) socket.pause();
        } catch {
          socket.destroy();
        }
      });
    },
  );
  server.maxConnections = MAX_CLIENTS;
  await once(server.listen(port, host), "listening").catch((cause: unknown) => {
    throw unavailable(`Cannot listen on ${host} port ${port}`, cause);
  });
  const ended = new Promise<undefined>((resolve) => server.once("close", () => resolve(undefined)));
  return {
    target: `${kind}://${isIPv6(host) ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`,
    ended,
    close() {
      server.close();
      for (const socket of sockets) socket.destroy();
      return ended;
    },
  };
}

async function serveSerial(
  path: string,
  respond: Responder,
  options: WireOptions,
  clock: Clock,
): Promise<Serving> {
  const { open, gapMs } = serialLine(path, options, clock);
  let end: (error: DeviceError | undefined) => void = () => {};
  const ended = new Promise<DeviceError | undefined>((resolve) => {
    end = resolve;
  });
  async function reply(bytes: Uint8Array): Promise<void> {
    for (const frame of respond(bytes)) {
      await sleep(clock, gapMs);
      await line.write(frame);
    }
  }
  function fail(cause: unknown): void {
    end(unavailable(`Cannot answer on ${path}`, cause));
    void line.close();
  }
  const line = await open({ onLost: end, onData: (bytes) => void reply(bytes).catch(fail) });
  return {
    target: path,
    ended,
    close() {
      end(undefined);
      return line.close();
    },
  };
}
