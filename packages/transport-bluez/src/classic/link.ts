import {
  BluetoothError,
  type Characteristic,
  type Clock,
  type Connection,
  findDevice,
  type Service,
  type Subscription,
  sleep,
  type Transport,
} from "@sattel/transport";
import type { BackendLink, LinkEvents } from "@sattel/transport/backend";
import { ignore } from "../bluez/api.ts";
import type { Binding } from "./binding.ts";

export interface LinkParts {
  readonly binding: Binding;
  readonly openPort: (path: string) => Transport;
  readonly events: LinkEvents;
  readonly clock: Clock;
}

const POLL_MS = 100;
/** A new port belongs to root until udev has given it to its group. */
const MAX_UDEV_POLLS = 20;

/** A bound port, read through a serial transport. It owns the binding, and releases it however it ends. */
export class RfcommLink implements BackendLink {
  readonly mtu: undefined = undefined;
  readonly paired = true;
  readonly #parts: LinkParts;
  readonly #port: Transport;
  readonly #connection: Connection;
  #subscription: Subscription | undefined;

  static async open(parts: LinkParts, signal: AbortSignal): Promise<RfcommLink> {
    const { binding, clock, events } = parts;
    let port: Transport | undefined;
    try {
      port = parts.openPort(binding.path);
      const connection = await connectPort(port, parts, signal);
      let ended = false;
      void connection.ended.then(() => {
        ended = true;
      });
      // Opening the port only starts the RFCOMM connection, so wait until it is up.
      while (!(await binding.isConnected())) {
        if (ended) throw callFailed();
        await sleep(clock, POLL_MS, signal);
      }
      // The serial transport's own error would wrongly mention a cable.
      void connection.ended.then(({ reason }) => reason === "lost" && events.lost());
      return new RfcommLink(parts, port, connection);
    } catch (error) {
      await port?.close();
      await binding.release().catch(ignore);
      throw error;
    }
  }

  private constructor(parts: LinkParts, port: Transport, connection: Connection) {
    this.#parts = parts;
    this.#port = port;
    this.#connection = connection;
  }

  pair(): Promise<void> {
    return this.#connection.pair();
  }

  discover(signal: AbortSignal): Promise<readonly Service[]> {
    return this.#connection.discover({ signal });
  }

  async read(): Promise<Uint8Array> {
    return this.#connection.read(await this.#stream());
  }

  async write(_handle: number, value: Uint8Array, withResponse: boolean): Promise<void> {
    await this.#connection.write(await this.#stream(), value, { withResponse });
  }

  async subscribe(handle: number): Promise<void> {
    const deliver = (value: Uint8Array): void => this.#parts.events.notification(handle, value);
    this.#subscription = await this.#connection.subscribe(await this.#stream(), deliver);
  }

  async unsubscribe(): Promise<void> {
    await this.#subscription?.unsubscribe();
  }

  async close(): Promise<void> {
    await this.#port.close();
    await this.#parts.binding.release();
  }

  async #stream(): Promise<Characteristic> {
    const stream = (await this.#connection.discover())[0]?.characteristics[0];
    if (stream) return stream;
    throw new BluetoothError("no-such-characteristic", "The port has no stream");
  }
}

async function connectPort(port: Transport, parts: LinkParts, signal: AbortSignal): Promise<Connection> {
  const { binding, clock } = parts;
  const { id } = await findDevice(port, { name: binding.path }, { signal });
  for (let attempt = 1; ; attempt++) {
    try {
      return await port.connect(id, { signal });
    } catch (error) {
      const { code } = BluetoothError.from(error);
      if (code === "link-lost" || code === "connect-failed" || code === "not-found") throw callFailed(error);
      if (code !== "unauthorized" || attempt === MAX_UDEV_POLLS) throw error;
      await sleep(clock, POLL_MS, signal);
    }
  }
}

function callFailed(cause?: unknown): BluetoothError {
  const advice =
    'Close other apps that use it. If it has forgotten its pairing, run "sattel forget" with its address (or call unpair).';
  return new BluetoothError("connect-failed", "The device refused its serial port", { advice, cause });
}
