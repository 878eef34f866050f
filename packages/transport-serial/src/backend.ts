import type { Abilities, Clock } from "@sattel/transport";
import type { Backend, BackendEvents, BackendLink, LinkEvents } from "@sattel/transport/backend";
import type { SerialBinding } from "./binding.ts";
import { usbOf } from "./identity.ts";
import { PortLink } from "./link.ts";
import { Ports } from "./ports.ts";
import { cannotOpen } from "./problems.ts";

interface Settings {
  readonly path: string | undefined;
  readonly baud: number;
  readonly bootMs: number;
  readonly clock: Clock;
  loadBinding(): Promise<SerialBinding>;
}

const RELIST_MS = 250;

export class SerialBackend implements Backend {
  readonly name = "serial";
  readonly abilities: Abilities = { pairing: "system", addresses: false, simulated: false, byteStream: true };
  readonly #settings: Settings;
  readonly #links = new Map<string, PortLink>();
  // `createTransport` calls nothing but `close` until `open` has set these.
  #binding!: SerialBinding;
  #ports!: Ports;
  #events!: BackendEvents;
  #endScan = (): void => {};

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  async open(events: BackendEvents): Promise<void> {
    this.#binding = await this.#settings.loadBinding();
    this.#ports = new Ports(this.#binding, this.#settings.path);
    this.#events = events;
    events.status({ state: "poweredOn" });
  }

  /** Reports the ports before it resolves, so that the shortest scan finds them all. */
  async startScan(): Promise<void> {
    let isOver = false;
    let cancelTimer = (): void => {};
    this.#endScan = () => {
      isOver = true;
      cancelTimer();
    };
    const relistLater = (): void => {
      if (isOver) return;
      cancelTimer = this.#settings.clock.after(RELIST_MS, () =>
        this.#report().then(relistLater, relistLater),
      );
    };
    await this.#report();
    relistLater();
  }

  async stopScan(): Promise<void> {
    this.#endScan();
  }

  async connect(deviceId: string, events: LinkEvents, signal: AbortSignal): Promise<BackendLink> {
    const { baud, bootMs, clock } = this.#settings;
    const port = await this.#ports.find(deviceId);
    const path = port.name;
    signal.throwIfAborted();
    const opened = await this.#binding
      .open({ path, baudRate: baud })
      .catch((cause) => Promise.reject(cannotOpen(path, baud, cause)));
    this.#ports.remember(port);
    const link = new PortLink(opened, events, { path, bootMs, clock });
    this.#links.set(port.id, link);
    return link;
  }

  async close(): Promise<void> {
    this.#endScan();
  }

  async #report(): Promise<void> {
    for (const { id, name, listed } of await this.#ports.present()) {
      const connected = this.#links.get(id)?.isOpen ?? false;
      const unchosen = this.#settings.path === undefined;
      this.#events.advertisement({ id, name, usb: usbOf(listed), unchosen, connected });
    }
  }
}
