import type { BluetoothError, Clock } from "@sattel/transport";
import type { BusAnswer, IncomingMessage, OpenBus } from "../bus/bus.ts";
import { BUS_DAEMON, BusClient, errorKind, signalRule } from "../bus/client.ts";
import { ADAPTER, BLUEZ, DEVICE, OBJECT_MANAGER } from "./api.ts";
import { Daemon } from "./daemon.ts";
import { translate } from "./errors.ts";
import { noBus, noDaemon } from "./problems.ts";

export interface BusSettings {
  readonly openBus: OpenBus;
  readonly busAddress: string;
  readonly clock: Clock;
}

export interface SessionEvents {
  changed(): void;
  /** bluetoothd has just stopped or started. */
  restarting(): void;
  /** Somebody calls a method of ours. */
  call(call: IncomingMessage): BusAnswer;
}

// Characteristics are left out: each gets a rule of its own while it is subscribed to.
const RULES = [
  { sender: BUS_DAEMON, member: "NameOwnerChanged", arg0: BLUEZ },
  { sender: BLUEZ, interface: OBJECT_MANAGER },
  { sender: BLUEZ, member: "PropertiesChanged", arg0: ADAPTER },
  { sender: BLUEZ, member: "PropertiesChanged", arg0: DEVICE },
  { sender: BLUEZ, interface: DEVICE, member: "Disconnected" },
];

/** Follows bluetoothd through its restarts, on one connection to the bus at a time. */
export class BluezSession {
  readonly #settings: BusSettings;
  readonly #events: SessionEvents;
  #client: BusClient | undefined;
  #daemon: Daemon | undefined;
  #loading: Promise<void> | undefined;
  #problem: BluetoothError | undefined = noDaemon();

  constructor(settings: BusSettings, events: SessionEvents) {
    this.#settings = settings;
    this.#events = events;
  }

  /** The running daemon, or why there is none to use. */
  get daemon(): Daemon | BluetoothError {
    return this.#problem ?? this.#daemon ?? noDaemon();
  }

  /** Connects to the bus and finds bluetoothd, unless that is done already. */
  async establish(): Promise<void> {
    if (!this.#problem) return;
    const fresh = !this.#client;
    const client = this.#client ?? this.#newClient();
    try {
      if (fresh) await this.#subscribe(client);
      const [owner] = await client.askDaemon("GetNameOwner", BLUEZ);
      await this.#follow(client, `${owner}`);
    } catch (error) {
      if (client !== this.#client) return;
      const absent = errorKind(error) === "NameHasNoOwner";
      if (!absent) this.close();
      this.#problem = absent ? noDaemon() : translate(error, "unavailable");
    }
  }

  close(): void {
    this.#client?.close();
    this.#client = undefined;
    this.#daemon = undefined;
    this.#problem ??= noDaemon();
  }

  #newClient(): BusClient {
    const client: BusClient = new BusClient({
      signal: (signal) => this.#receive(client, signal),
      call: (call) => this.#events.call(call),
      closed: (cause) => {
        this.close();
        this.#report(noBus(this.#settings.busAddress, cause));
      },
    });
    this.#client = client;
    return client;
  }

  async #subscribe(client: BusClient): Promise<void> {
    await client.open(this.#settings.openBus, this.#settings.busAddress);
    await Promise.all(RULES.map((rule) => client.askDaemon("AddMatch", signalRule(rule))));
  }

  #receive(client: BusClient, signal: IncomingMessage): void {
    const { sender, member, body } = signal;
    if (sender === this.#daemon?.owner) this.#daemon.receive(signal);
    else if (sender === BUS_DAEMON && member === "NameOwnerChanged" && body[0] === BLUEZ)
      this.#changeOwner(client, `${body[2]}`);
  }

  #changeOwner(client: BusClient, owner: string): void {
    this.#daemon = undefined;
    this.#events.restarting();
    this.#report(noDaemon());
    if (owner) void this.#follow(client, owner);
  }

  /** Both a signal and our own query may report the same instance. */
  async #follow(client: BusClient, owner: string): Promise<void> {
    if (this.#daemon?.owner !== owner)
      this.#loading = this.#load(new Daemon(client, owner, this.#settings.clock));
    await this.#loading;
  }

  async #load(daemon: Daemon): Promise<void> {
    this.#daemon = daemon;
    const problem = await daemon.load().catch((error: unknown) => translate(error, "unavailable"));
    if (daemon !== this.#daemon) return;
    if (problem) this.#daemon = undefined;
    else daemon.watch(({ path }) => path.includes("/dev_") || this.#events.changed());
    this.#report(problem ?? undefined);
  }

  #report(problem: BluetoothError | undefined): void {
    this.#problem = problem;
    this.#events.changed();
  }
}
