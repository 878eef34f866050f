import { BluetoothError, type Clock, type Service, sleep } from "@sattel/transport";
import type { BackendLink, LinkEvents } from "@sattel/transport/backend";
import type { OpenPort } from "./binding.ts";
import { unplugged } from "./problems.ts";
import { readPort } from "./read.ts";

interface Settings {
  readonly path: string;
  readonly bootMs: number;
  readonly clock: Clock;
}

const HANDLE = 1;
/** The UUIDs of the HM-10, a common UART bridge that also has one characteristic for both ways. */
const SERVICE: Service = {
  uuid: "ffe0",
  characteristics: [
    {
      service: "ffe0",
      uuid: "ffe1",
      handle: HANDLE,
      properties: ["notify", "write", "writeWithoutResponse"],
    },
  ],
};
/** Five seconds at 2,000,000 baud. */
const MAX_EARLY_BYTES = 1 << 20;

/** An open port, as a device with one characteristic. */
export class PortLink implements BackendLink {
  readonly mtu: undefined = undefined;
  readonly paired = false;
  readonly #port: OpenPort;
  readonly #events: LinkEvents;
  readonly #path: string;
  readonly #closed = new AbortController();
  readonly #clock: Clock;
  readonly #bootedAt: number;
  /** The bytes received since the port opened. They are kept for the first subscriber. */
  #early: Uint8Array[] | undefined = [];
  #earlyBytes = 0;

  constructor(port: OpenPort, events: LinkEvents, { path, bootMs, clock }: Settings) {
    this.#port = port;
    this.#events = events;
    this.#path = path;
    this.#clock = clock;
    this.#bootedAt = clock.now() + bootMs;
    readPort(port, (bytes) => this.#hear(bytes), clock, this.#closed.signal).catch((cause) => {
      if (this.isOpen) events.lost(unplugged(path, cause));
    });
  }

  get isOpen(): boolean {
    return !this.#closed.signal.aborted;
  }

  async discover(): Promise<readonly Service[]> {
    return [SERVICE];
  }

  async subscribe(): Promise<void> {
    const early = this.#early ?? [];
    this.#early = undefined;
    for (const bytes of early) this.#hear(bytes);
  }

  async unsubscribe(): Promise<void> {}

  async write(
    _handle: number,
    value: Uint8Array,
    _withResponse: boolean,
    givenUp?: AbortSignal,
  ): Promise<void> {
    const bootingMs = this.#bootedAt - this.#clock.now();
    if (bootingMs > 0) await sleep(this.#clock, bootingMs, givenUp);
    try {
      await this.#port.write(Buffer.from(value));
    } catch (cause) {
      const error = unplugged(this.#path, cause);
      if (this.isOpen) this.#events.lost(error);
      throw error;
    }
  }

  async pair(): Promise<never> {
    throw new BluetoothError("not-supported", "A serial port does not pair");
  }

  async read(): Promise<never> {
    throw new BluetoothError("not-supported", "A serial port is read by subscribing");
  }

  async close(): Promise<void> {
    this.#closed.abort();
    await this.#port.close();
  }

  #hear(bytes: Uint8Array): void {
    if (!this.#early) {
      this.#events.notification(HANDLE, bytes);
      return;
    }
    this.#early.push(bytes);
    this.#earlyBytes += bytes.length;
    while (this.#earlyBytes > MAX_EARLY_BYTES) this.#earlyBytes -= this.#early.shift()?.length ?? 0;
  }
}
