import { fromHex, type MatProfile } from "@sattel/protocol";
import {
  BluetoothError,
  type CharacteristicRef,
  type Connection,
  canonicalUuid,
  type LinkEnd,
  type OperationOptions,
  retry,
  type Subscription,
} from "@sattel/transport";
import { Failure, failAs } from "./failures.ts";
import type { Feed } from "./feed.ts";
import { needsProfile } from "./needs-profile.ts";
import type { Settings } from "./options.ts";
import type { Mat } from "./roster.ts";

interface Plan {
  readonly mat: Mat;
  readonly profile: MatProfile;
  readonly feed: Feed;
  readonly settings: Settings;
}

const CONNECT_ATTEMPTS = 3;
/** Leaving is never worth a long wait: the link is closed whatever the mat answers. */
const LEAVING: OperationOptions = { timeoutMs: 2000 };

/** The radio side of one `notify`: connect, pair, subscribe and start, and the same in reverse. */
export class MatLink {
  readonly #plan: Plan;
  readonly #connection: Connection;
  readonly #subscriptions: Subscription[] = [];
  #started = false;
  #closing: Promise<unknown> | undefined;

  /** Leaves no link open when it rejects. */
  static async open(plan: Plan, signal: AbortSignal): Promise<MatLink> {
    const { transport, clock } = plan.settings;
    const connection = await retry(() => transport.connect(plan.mat.id, { signal }).catch(endOnTimeout), {
      clock,
      signal,
      attempts: CONNECT_ATTEMPTS,
    }).catch(failAs("Device not found"));
    const link = new MatLink(plan, connection);
    try {
      await link.#pair(signal).catch(failAs("Pair failed"));
      await link.#start(signal).catch((error) => link.#failToStart(error));
      return link;
    } catch (error) {
      await link.close();
      throw error;
    }
  }

  private constructor(plan: Plan, connection: Connection) {
    this.#plan = plan;
    this.#connection = connection;
  }

  get ended(): Promise<LinkEnd> {
    return this.#connection.ended;
  }

  /** Always disconnects. Resolves with the error, if the mat refused to stop. */
  close(): Promise<unknown> {
    this.#closing ??= this.#leave();
    return this.#closing;
  }

  async #pair(signal: AbortSignal): Promise<void> {
    const { profile, settings } = this.#plan;
    if (!profile.device.pair || this.#connection.paired) return;
    if (settings.transport.abilities.pairing !== "system") await this.#connection.pair({ signal });
  }

  async #start(signal: AbortSignal): Promise<void> {
    const { feed, profile } = this.#plan;
    let refusal: unknown = new BluetoothError("no-such-characteristic", "Nothing on the device notifies");
    for (const source of await this.#sources(signal)) {
      try {
        this.#subscriptions.push(await this.#connection.subscribe(source, feed.listener(), { signal }));
      } catch (error) {
        refusal = error; // One of the others may be the mat's.
      }
    }
    signal.throwIfAborted();
    if (this.#subscriptions.length === 0) throw refusal;
    await this.#write(profile.device.start, { signal });
    this.#started = true;
    feed.describe();
  }

  async #sources(signal: AbortSignal): Promise<CharacteristicRef[]> {
    const { service, characteristic } = this.#plan.profile.device;
    if (characteristic !== undefined) return [{ service, uuid: characteristic }];
    return (await this.#connection.discover({ signal }))
      .filter(({ uuid }) => service === undefined || uuid === canonicalUuid(service))
      .flatMap(({ characteristics }) => characteristics)
      .filter(({ properties }) => properties.includes("notify") || properties.includes("indicate"));
  }

  #failToStart(error: unknown): never {
    const misfit = error instanceof BluetoothError && error.code === "no-such-characteristic";
    const cause = misfit ? needsProfile(this.#plan.mat, error.message.replace(/\.$/, "")) : error;
    throw new Failure("Start notify failed", cause);
  }

  async #write(writes: MatProfile["device"]["start"], options: OperationOptions): Promise<void> {
    for (const { service, characteristic, hex, withResponse } of writes) {
      const target = { service, uuid: characteristic };
      await this.#connection.write(target, fromHex(hex), { ...options, withResponse });
    }
  }

  async #leave(): Promise<unknown> {
    const { mat, profile, feed, settings } = this.#plan;
    const errors: unknown[] = [];
    const note = (error: unknown): void => {
      // A mat that is gone has stopped.
      if (!(error instanceof BluetoothError && error.code === "link-lost")) errors.push(error);
    };
    feed.close();
    if (this.#started) await this.#write(profile.device.stop, LEAVING).catch(note);
    for (const subscription of this.#subscriptions) await subscription.unsubscribe(LEAVING).catch(note);
    if (settings.transport.abilities.pairing === "bond") mat.paired = this.#connection.paired;
    await this.#connection.close(LEAVING);
    mat.connected = false;
    return errors[0];
  }
}

/** A connect that ran to its deadline has waited long enough: only quick failures are tried again. */
function endOnTimeout(error: unknown): never {
  if (!(error instanceof BluetoothError && error.code === "timeout")) throw error;
  throw new BluetoothError("timeout", error.message, {
    cause: error,
    advice: error.advice,
    retryable: false,
  });
}
