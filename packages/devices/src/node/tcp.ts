import { connect, type Socket } from "node:net";
import { type Clock, unlessAborted } from "@sattel/transport";
import { DeviceError } from "../errors.ts";
import { describeRequest, ModbusException, noAnswer } from "../modbus/errors.ts";
import type { Request } from "../modbus/frame.ts";
import type { WireCarrier } from "./carrier.ts";
import { loadOptional, unavailable } from "./unavailable.ts";

type Client = InstanceType<typeof import("modbus-serial").default>;

type Reply =
  | { readonly data: readonly (number | boolean)[] }
  | ({ readonly address: number } & ({ length: number } | { state: boolean } | { value: number }));

interface TcpConnection {
  readonly socket: Socket;
  readonly client: Client;
  /** Aborts when the socket closes. */
  readonly lost: AbortSignal;
}

/** Modbus TCP through modbus-serial. A request that is given up ends its socket, so its late reply reaches nobody. */
export async function tcpCarrier(target: { host: string; port: number }, clock: Clock): Promise<WireCarrier> {
  const Library = (await loadOptional("modbus-serial", () => import("modbus-serial"))).default.default;
  const name = `${target.host} port ${target.port}`;
  let link: TcpConnection | undefined;

  async function within<T>(
    timeoutMs: number,
    late: Error,
    work: Promise<T>,
    signal?: AbortSignal,
  ): Promise<T> {
    let cancel = (): void => {};
    const deadline = new Promise<never>((_, reject) => {
      cancel = clock.after(timeoutMs, () => reject(late));
    });
    const race = Promise.race([work, deadline]);
    return unlessAborted(race, signal).finally(cancel);
  }

  async function open(timeoutMs: number, signal?: AbortSignal): Promise<TcpConnection> {
    if (link?.socket.readyState === "open") return link;
    link?.socket.destroy();
    const socket = connect({ ...target, noDelay: true });
    const connected = new Promise((resolve, reject) => socket.once("connect", resolve).on("error", reject));
    try {
      await within(timeoutMs, new Error(`No answer within ${timeoutMs} ms`), connected, signal);
    } catch (cause) {
      socket.destroy();
      throw signal?.aborted ? cause : unavailable(`Cannot connect to ${name}`, cause);
    }
    const lost = new AbortController();
    socket.once("close", () =>
      lost.abort(unavailable(`Lost ${name}`, socket.errored ?? "The server hung up")),
    );
    link = { socket, client: new Library(), lost: lost.signal };
    await link.client.linkTCP(socket, { ...target });
    return link;
  }

  return {
    open,
    close: async () => void link?.socket.destroy(),
    async exchange(request, signal, timeoutMs) {
      const { socket, client, lost } = await open(timeoutMs, signal);
      try {
        const reply = unlessAborted(ask(client, request), lost);
        return await within(timeoutMs, noAnswer(request, timeoutMs), reply, signal);
      } catch (error) {
        if (!(error instanceof ModbusException)) socket.destroy();
        throw error;
      }
    },
  };
}

async function ask(client: Client, request: Request): Promise<number[]> {
  const { address, start, count, values } = request;
  const unfit = (why: string, cause?: unknown) =>
    new DeviceError("bad-packet", `The reply of address ${address} to ${describeRequest(request)} ${why}`, {
      cause,
    });
  client.setID(address);
  const reply = await send(client, request).catch((cause: Error & { modbusCode?: number }) => {
    if (cause.modbusCode === undefined) throw unfit(`does not fit it: ${cause.message}`, cause);
    throw new ModbusException(cause.modbusCode, address, describeRequest(request));
  });
  if ("data" in reply) {
    if (reply.data.length < count) throw unfit("is cut short");
    return reply.data.slice(0, count).map(Number);
  }
  const isEcho =
    "length" in reply
      ? reply.length === count
      : Number("state" in reply ? reply.state : reply.value) === values?.[0];
  if (reply.address !== start || !isEcho) throw unfit("does not echo it");
  return [];
}

function send(client: Client, { code, start, count, values = [] }: Request): Promise<Reply> {
  const [value = 0] = values;
  switch (code) {
    case 1:
      return client.readCoils(start, count);
    case 2:
      return client.readDiscreteInputs(start, count);
    case 3:
      return client.readHoldingRegisters(start, count);
    case 4:
      return client.readInputRegisters(start, count);
    case 5:
      return client.writeCoil(start, value === 1);
    case 6:
      return client.writeRegister(start, value);
    case 15:
      return client.writeCoils(start, values.map(Boolean));
    default:
      return client.writeRegisters(start, [...values]);
  }
}
