import type {
  Characteristic,
  CharacteristicProperty,
  CharacteristicRef,
  Connection,
  Descriptor,
  DescriptorRef,
  DisposableSubscription,
  LinkEnd,
  OperationOptions,
  PairOptions,
  Service,
  WriteOptions,
} from "../contract.ts";
import { bounded, ignore, Lifetime } from "../deadline.ts";
import { disposable } from "../disposable.ts";
import { BluetoothError } from "../errors.ts";
import type { BackendLink } from "./backend.ts";
import type { Context } from "./context.ts";
import { Descriptors } from "./descriptors.ts";
import { canonicalServices, checkWriteSize, propertiesToWrite, resolveCharacteristic } from "./gatt.ts";
import { LIMITS } from "./limits.ts";
import { hasPrompts, pairLink } from "./pairing.ts";
import { RequestQueue } from "./request-queue.ts";

interface Subscriber {
  readonly handle: number;
  readonly listener: (value: Uint8Array) => void;
  active: boolean;
}

/** Implements `Connection` on a backend's link. */
export class ManagedConnection implements Connection {
  readonly deviceId: string;
  readonly ended: Promise<LinkEnd>;
  /** Resolves when the link is over and the backend has released it. */
  readonly released: Promise<void>;
  readonly #context: Context;
  readonly #bare: BackendLink;
  readonly #life = new Lifetime();
  readonly #queue: RequestQueue;
  readonly #descriptors: Descriptors;
  readonly #requestMs: number;
  readonly #notifying = new Set<number>();
  #subscribers: readonly Subscriber[] = [];
  #services: readonly Service[] | undefined;

  constructor(context: Context, deviceId: string, bare: BackendLink, power: Lifetime) {
    const { backend, clock } = context;
    this.deviceId = deviceId;
    this.#context = context;
    this.#bare = bare;
    this.#descriptors = new Descriptors(bare);
    const mayPrompt = backend.abilities.pairing === "system" && !backend.abilities.byteStream;
    this.#requestMs = mayPrompt ? LIMITS.promptedRequestMs : LIMITS.requestMs;
    this.#queue = new RequestQueue(clock, this.#life, (cause) =>
      this.lose(new BluetoothError("link-lost", "The device stopped answering", { cause })),
    );
    const unwatchPower = power.watch((error) => this.#life.end(error));
    this.ended = new Promise((resolve) => {
      this.#life.watch((error) => {
        unwatchPower();
        for (const subscriber of this.#subscribers) this.#remove(subscriber);
        resolve(error.code === "closed" ? { reason: "closed" } : { reason: "lost", error });
      });
    });
    this.released = this.ended.then(() => releaseLink(context, bare));
  }

  get open(): boolean {
    return !this.#life.error;
  }

  get mtu(): number | undefined {
    return this.#bare.mtu;
  }

  get paired(): boolean {
    return this.#bare.paired;
  }

  pair(options: PairOptions = {}): Promise<void> {
    const usualMs = hasPrompts(options) ? LIMITS.promptedPairMs : LIMITS.pairMs;
    return this.#queue.run("Pairing", usualMs, options, (signal, givenUp) =>
      pairLink(this.#context, this.#bare, options, signal, givenUp),
    );
  }

  discover(options: OperationOptions = {}): Promise<readonly Service[]> {
    return this.#queue.run("Discovery", LIMITS.discoverMs, options, (signal) => this.#discoverOnce(signal));
  }

  read(ref: CharacteristicRef, options: OperationOptions = {}): Promise<Uint8Array> {
    return this.#request("The read", ref, ["read"], options, ({ handle }) => this.#bare.read(handle));
  }

  write(ref: CharacteristicRef, value: Uint8Array, options: WriteOptions = {}): Promise<void> {
    // The write may wait its turn, and the caller is free to reuse the buffer meanwhile.
    const bytes = new Uint8Array(value);
    return this.#request(
      "The write",
      ref,
      propertiesToWrite(options.withResponse),
      options,
      (target, givenUp) => {
        const withResponse = options.withResponse ?? target.properties.includes("write");
        if (!this.#context.backend.abilities.byteStream) checkWriteSize(bytes.length, withResponse, this.mtu);
        return this.#bare.write(target.handle, bytes, withResponse, givenUp);
      },
    );
  }

  async subscribe(
    ref: CharacteristicRef,
    listener: (value: Uint8Array) => void,
    options: OperationOptions = {},
  ): Promise<DisposableSubscription> {
    let subscriber: Subscriber | undefined;
    let givenUp = false;
    const unsubscribe = (how: OperationOptions = {}): Promise<void> => this.#unsubscribe(subscriber, how);
    try {
      await this.#request("Subscribing", ref, ["notify", "indicate"], options, async ({ handle }) => {
        if (givenUp) return;
        // Add the listener first, because values can arrive before the device confirms the subscription.
        subscriber = { handle, listener, active: true };
        this.#subscribers = [...this.#subscribers, subscriber];
        await this.#switchNotifications(handle);
      });
    } catch (error) {
      givenUp = true;
      unsubscribe().catch(ignore);
      throw error;
    }
    return disposable({ unsubscribe }, "unsubscribe");
  }

  discoverDescriptors(
    ref: CharacteristicRef,
    options: OperationOptions = {},
  ): Promise<readonly Descriptor[]> {
    return this.#request("Discovery", ref, [], options, (owner) => this.#descriptors.of(owner));
  }

  readDescriptor(ref: DescriptorRef, options: OperationOptions = {}): Promise<Uint8Array> {
    return this.#request("The read", ref.characteristic, [], options, (owner) =>
      this.#descriptors.read(owner, ref),
    );
  }

  writeDescriptor(ref: DescriptorRef, value: Uint8Array, options: OperationOptions = {}): Promise<void> {
    const bytes = new Uint8Array(value);
    return this.#request("The write", ref.characteristic, [], options, (owner) =>
      this.#descriptors.write(owner, ref, bytes),
    );
  }

  async close({ signal, timeoutMs }: OperationOptions = {}): Promise<void> {
    this.#life.end(new BluetoothError("closed", "The connection is closed"));
    await bounded("Closing", { clock: this.#context.clock, signal, timeoutMs }, () => this.released).catch(
      ignore,
    );
  }

  deliver(handle: number, value: Uint8Array): void {
    const subscribers = this.#subscribers;
    const last = subscribers.findLast((subscriber) => subscriber.handle === handle);
    for (const subscriber of subscribers) {
      if (subscriber.handle !== handle || !subscriber.active) continue;
      // Each listener owns its bytes, so all but the last get a copy.
      this.#context.tell(subscriber.listener, subscriber === last ? value : new Uint8Array(value));
    }
  }

  lose(error: BluetoothError): void {
    this.#life.end(error);
  }

  async #discoverOnce(signal: AbortSignal): Promise<readonly Service[]> {
    if (this.#services) return this.#services;
    const services = canonicalServices(await this.#bare.discover(signal));
    if (services.length === 0) {
      // A failed discovery looks like this, and the system keeps that result for the life of the link.
      const error = new BluetoothError("link-lost", "The device listed no services, so discovery has failed");
      this.lose(error);
      throw error;
    }
    this.#services = services;
    return services;
  }

  #request<T>(
    what: string,
    ref: CharacteristicRef,
    needed: readonly CharacteristicProperty[],
    options: OperationOptions,
    send: (characteristic: Characteristic, givenUp: AbortSignal) => Promise<T>,
  ): Promise<T> {
    const usualMs = this.#requestMs + (this.#services ? 0 : LIMITS.discoverMs);
    return this.#queue.run(what, usualMs, options, async (signal, givenUp) => {
      const services = await this.#discoverOnce(signal);
      signal.throwIfAborted();
      return send(resolveCharacteristic(services, ref, needed), givenUp);
    });
  }

  async #unsubscribe(subscriber: Subscriber | undefined, options: OperationOptions): Promise<void> {
    if (!subscriber?.active) return;
    this.#remove(subscriber);
    try {
      await this.#queue.run("Unsubscribing", this.#requestMs, options, () =>
        this.#switchNotifications(subscriber.handle),
      );
    } catch (error) {
      if (error !== this.#life.error) throw error;
    }
  }

  #remove(subscriber: Subscriber): void {
    subscriber.active = false;
    this.#subscribers = this.#subscribers.filter((other) => other !== subscriber);
  }

  /** Tells the device to notify for as long as anybody listens. */
  async #switchNotifications(handle: number): Promise<void> {
    const wanted = this.#subscribers.some((subscriber) => subscriber.handle === handle);
    if (wanted === this.#notifying.has(handle)) return;
    if (wanted) {
      await this.#bare.subscribe(handle);
      this.#notifying.add(handle);
    } else {
      this.#notifying.delete(handle);
      await this.#bare.unsubscribe(handle);
    }
  }
}

export function releaseLink({ clock }: Context, bare: BackendLink): Promise<void> {
  return bounded("Disconnecting", { clock, timeoutMs: LIMITS.closeMs }, () => bare.close()).catch(ignore);
}
