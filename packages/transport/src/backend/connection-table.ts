import { bounded, ignore, type Lifetime } from "../deadline.ts";
import { BluetoothError } from "../errors.ts";
import type { BackendLink, LinkEvents } from "./backend.ts";
import { ManagedConnection, releaseLink } from "./connection.ts";
import type { Context } from "./context.ts";
import { LIMITS } from "./limits.ts";

/** One call of `connect`, and the connection that it made. */
interface Entry {
  inUse(): boolean;
  link?: ManagedConnection;
  /** Resolves when the backend has released the attempt and its link. */
  readonly over: Promise<void>;
}

/** Closes the link if the caller gives up after it was made, but before it was returned. */
export function closeIfAbandoned(link: ManagedConnection, abandoned: AbortSignal): void {
  if (abandoned.aborted) void link.close();
  else abandoned.addEventListener("abort", () => void link.close());
}

/** Makes at most one connection to each device, and closes any that no caller has received. */
export class ConnectionTable {
  readonly #context: Context;
  readonly #entries = new Map<string, Entry>();

  constructor(context: Context) {
    this.#context = context;
  }

  /** `abandoned` must abort when `power` ends. */
  connect(deviceId: string, power: Lifetime, abandoned: AbortSignal): Promise<ManagedConnection> {
    const previous = this.#entries.get(deviceId);
    if (previous?.inUse())
      throw new BluetoothError("already-connected", "This transport is already connected to the device");

    let inUse = (): boolean => !abandoned.aborted;
    const connecting = (previous?.over ?? Promise.resolve()).then(() =>
      this.#attempt(deviceId, power, abandoned),
    );
    const over = connecting.then(
      (link) => {
        inUse = () => link.open;
        entry.link = link;
        closeIfAbandoned(link, abandoned);
        return link.released;
      },
      () => {
        inUse = () => false;
      },
    );
    const entry: Entry = { inUse: () => inUse(), over };
    this.#entries.set(deviceId, entry);
    void over.then(() => this.#entries.get(deviceId) === entry && this.#entries.delete(deviceId));
    return connecting;
  }

  /** Ends the link to a device, if there is one. */
  async disconnect(deviceId: string, why: BluetoothError): Promise<void> {
    const link = this.#entries.get(deviceId)?.link;
    link?.lose(why);
    await link?.released;
  }

  async allOver(): Promise<void> {
    await Promise.all([...this.#entries.values()].map(({ over }) => over));
  }

  async #attempt(deviceId: string, power: Lifetime, abandoned: AbortSignal): Promise<ManagedConnection> {
    abandoned.throwIfAborted();
    let link: ManagedConnection | undefined;
    let lostEarly: BluetoothError | undefined;
    const events: LinkEvents = {
      notification: (handle, value) => link?.deliver(handle, value),
      lost(error = new BluetoothError("link-lost", "The link to the device was lost")) {
        lostEarly ??= error;
        link?.lose(error);
      },
    };
    const bare = await this.#awaitBackend(
      this.#context.backend.connect(deviceId, events, abandoned),
      abandoned,
    );
    if (abandoned.aborted || lostEarly) {
      await releaseLink(this.#context, bare);
      throw lostEarly ?? abandoned.reason;
    }
    link = new ManagedConnection(this.#context, deviceId, bare, power);
    return link;
  }

  /** After the caller has given up, the backend gets a while to cancel before the next attempt starts. */
  async #awaitBackend(connecting: Promise<BackendLink>, abandoned: AbortSignal): Promise<BackendLink> {
    const { clock } = this.#context;
    const patience = new AbortController();
    let cancelTimer = ignore;
    const startTimer = (): void => {
      cancelTimer = clock.after(LIMITS.closeMs, () => patience.abort());
    };
    abandoned.addEventListener("abort", startTimer);
    try {
      return await bounded("Connecting", { clock, signal: patience.signal }, () =>
        connecting.catch((error: unknown) => Promise.reject(BluetoothError.from(error, "connect-failed"))),
      );
    } catch (error) {
      connecting.then((late) => releaseLink(this.#context, late), ignore);
      throw error;
    } finally {
      abandoned.removeEventListener("abort", startTimer);
      cancelTimer();
    }
  }
}
