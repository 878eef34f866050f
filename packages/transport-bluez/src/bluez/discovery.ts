import { errorKind } from "../bus/client.ts";
import { ADAPTER, ignore } from "./api.ts";
import type { Daemon } from "./daemon.ts";
import { translate } from "./errors.ts";
import { noInquiry } from "./problems.ts";

/** A bearer's name in a discovery filter. */
export type DiscoveryTransport = "le" | "bredr";

/**
 * This program's discovery session on an adapter. BlueZ keeps one session per program and scans while any is
 * open, so the adapter's `Discovering` property says nothing about ours.
 */
export class Discovery {
  readonly #daemon: Daemon;
  readonly #adapter: string;
  readonly #transport: DiscoveryTransport;
  readonly #users = new Set<object>();
  #running = false;
  #switching: Promise<void> = Promise.resolve();

  constructor(daemon: Daemon, adapter: string, transport: DiscoveryTransport) {
    this.#daemon = daemon;
    this.#adapter = adapter;
    this.#transport = transport;
  }

  async join(user: object): Promise<void> {
    this.#users.add(user);
    try {
      await this.#switch();
    } catch (error) {
      this.#users.delete(user);
      // BlueZ answers InProgress whenever the kernel refuses, as it does on an adapter without Classic.
      if (this.#transport === "bredr" && errorKind(error) === "InProgress") throw noInquiry(error);
      throw translate(error, "failed");
    }
  }

  leave(user: object): Promise<void> {
    this.#users.delete(user);
    return this.#switch().catch(ignore);
  }

  #switch(): Promise<void> {
    const switched = this.#switching.then(async () => {
      const wanted = this.#users.size > 0;
      if (wanted === this.#running) return;
      this.#running = false;
      await (wanted ? this.#start().catch((error: unknown) => this.#startAfresh(error)) : this.#stop());
      this.#running = wanted;
    });
    this.#switching = switched.catch(ignore);
    return switched;
  }

  async #start(): Promise<void> {
    // With any filter set, BlueZ reports each advertisement, not only those whose strength has changed much.
    // It names no UUIDs: BlueZ would then drop a device that advertises only data for such a service.
    const filter = {
      Transport: { signature: "s", value: this.#transport },
      DuplicateData: { signature: "b", value: true },
    };
    await this.#daemon.call(this.#adapter, ADAPTER, "SetDiscoveryFilter", {
      signature: "a{sv}",
      body: [filter],
    });
    await this.#daemon.call(this.#adapter, ADAPTER, "StartDiscovery");
  }

  /** After a stop that failed, BlueZ still holds our old session. */
  async #startAfresh(error: unknown): Promise<void> {
    if (errorKind(error) !== "InProgress") throw error;
    await this.#stop().catch(ignore);
    await this.#start();
  }

  async #stop(): Promise<void> {
    await this.#daemon.call(this.#adapter, ADAPTER, "StopDiscovery");
  }
}
