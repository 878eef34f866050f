import { createDecoder, type Decoder, fromHex } from "@sattel/protocol";
import {
  BluetoothError,
  type Characteristic,
  type Connection,
  DataPath,
  type OperationOptions,
  Poller,
  type Service,
  systemClock,
  type Transport,
} from "@sattel/transport";
import { attributeOf, NOTIFYING, offering } from "./attributes.ts";
import type { Listening, ListenOptions, ListenPoll, ListenWrite } from "./listen-options.ts";

/** The ATT error codes for insufficient authentication, authorization, key size and encryption. */
const SECURITY_REFUSALS = [0x05, 0x08, 0x0c, 0x0f];
/** The size of image that the poller allows for if there is no profile: a grid of 64 x 64. */
const UNKNOWN_VALUES = 4096;
/** The stop writes get a short deadline, so that a silent device does not hold up the exit. */
const LEAVING: OperationOptions = { timeoutMs: 2000 };

/** Subscribes, starts and polls on one link, and pairs where the device asks for it. */
export class ListeningSession {
  readonly #connection: Connection;
  readonly #options: ListenOptions;
  readonly #byteStream: boolean;
  readonly #poll: ListenPoll | undefined;
  readonly #now: () => number;
  #mayPair: boolean;
  #started = false;
  #services: readonly Service[] = [];
  #poller: Poller | undefined;

  constructor(connection: Connection, { abilities }: Transport, options: ListenOptions) {
    const { clock = systemClock } = options;
    const start = clock.now();
    this.#connection = connection;
    this.#options = options;
    this.#byteStream = abilities.byteStream ?? false;
    this.#poll = options.poll ?? options.profile?.device.poll;
    this.#now = () => clock.now() - start;
    this.#mayPair = abilities.pairing !== "system";
  }

  /** Pairs at most once per connection. Returns true if this call paired. */
  async pair(): Promise<boolean> {
    if (!this.#mayPair || this.#connection.paired) return false;
    this.#mayPair = false;
    await this.#connection.pair({ signal: this.#options.signal });
    return true;
  }

  async start(): Promise<Pick<Listening, "subscribed" | "refused">> {
    const { signal, profile, writes = [] } = this.#options;
    this.#services = await this.#secured(() => this.#connection.discover({ signal }));
    if (this.#poll) this.#poller = this.#pollerFor(this.#poll);
    const subscriptions = await this.#subscribe();
    await this.#write([...(profile?.device.start ?? []), ...writes], { signal });
    this.#started = true;
    await this.#startPolling();
    return subscriptions;
  }

  /** A failed stop write is ignored, because the recording is good either way. */
  async stop(): Promise<void> {
    this.#poller?.stop();
    if (this.#started) await this.#write(this.#options.profile?.device.stop ?? [], LEAVING).catch(() => {});
  }

  /**
   * Waits for the first request, because a serial port delays it while the board boots. The duration counts
   * from then.
   */
  async #startPolling(): Promise<void> {
    const { signal } = this.#options;
    const stop = (): void => this.#poller?.stop();
    signal?.addEventListener("abort", stop);
    await this.#poller?.start();
    signal?.removeEventListener("abort", stop);
  }

  /** One characteristic that refuses is no reason to give up the others. */
  async #subscribe(): Promise<Pick<Listening, "subscribed" | "refused">> {
    const { signal, onPacket } = this.#options;
    const sources = offering(this.#services, NOTIFYING);
    const read = this.#poll?.by === "read" ? this.#path(this.#poll).readable() : undefined;
    const subscribed: Characteristic[] = [];
    const refused: Listening["refused"][number][] = [];
    for (const characteristic of sources.filter((source) => source !== read)) {
      const attribute = attributeOf(characteristic, sources);
      const follow = this.#follower(characteristic);
      const hear = (value: Uint8Array): void => {
        follow?.(value);
        onPacket?.({ t: this.#now(), ...attribute, value });
      };
      try {
        await this.#secured(() => this.#connection.subscribe(characteristic, hear, { signal }));
        subscribed.push(characteristic);
      } catch (thrown) {
        const error = BluetoothError.from(thrown);
        if (error.code === "cancelled" || error.code === "link-lost") throw error;
        refused.push({ characteristic, error });
      }
    }
    if (subscribed.length > 0 || read) return { subscribed, refused };
    throw (
      refused[0]?.error ??
      new BluetoothError("no-such-characteristic", "Nothing on the device notifies", {
        advice: "Check that it is the right device, and whether it must be polled by reading.",
      })
    );
  }

  /**
   * Returns a listener that reports an answer's progress to the poller, if answers can come from this
   * characteristic.
   */
  #follower(characteristic: Characteristic): ((value: Uint8Array) => void) | undefined {
    const { profile } = this.#options;
    const poller = this.#poller;
    if (!poller || this.#poll?.by !== "write") return undefined;
    if (!this.#path().sources().includes(characteristic)) return undefined;
    const decoder: Decoder | undefined =
      profile && createDecoder(profile, () => poller.answered(), { byteStream: this.#byteStream });
    return (value) => {
      poller.heard(value.length);
      decoder?.push(value);
    };
  }

  #pollerFor(poll: ListenPoll): Poller {
    const { profile, onProblem, clock = systemClock } = this.#options;
    const { intervalMs, timeoutMs, pauseMs } = poll;
    const ask =
      poll.by === "write"
        ? this.#path().writer(this.#connection, poll, fromHex(poll.hex))
        : this.#reader(poll);
    return new Poller({
      request: (signal) => this.#secured(() => ask({ signal })),
      values: profile ? profile.grid.cols * profile.grid.rows : UNKNOWN_VALUES,
      intervalMs,
      timeoutMs,
      pauseMs,
      clock,
      onProblem,
    });
  }

  #reader(poll: ListenPoll): (options: OperationOptions) => Promise<void> {
    const source = this.#path(poll).readable();
    const attribute = attributeOf(source, offering(this.#services, ["read"]));
    return async (options) => {
      const value = await this.#connection.read(source, options);
      this.#poller?.answered();
      this.#options.onPacket?.({ t: this.#now(), ...attribute, value, read: true });
    };
  }

  /** A poll that names a characteristic to read overrides the profile. */
  #path(read?: ListenPoll): DataPath {
    const data = read?.characteristic === undefined ? this.#options.profile?.device : read;
    return new DataPath(this.#services, data ?? {}, this.#byteStream);
  }

  async #write(writes: readonly ListenWrite[], options: OperationOptions): Promise<void> {
    for (const write of writes) {
      const send = this.#path().writer(this.#connection, write, fromHex(write.hex));
      await this.#secured(() => send(options));
    }
  }

  async #secured<T>(operation: () => Promise<T>): Promise<T> {
    try {
      return await operation();
    } catch (error) {
      const wantsPairing = error instanceof BluetoothError && SECURITY_REFUSALS.includes(error.attCode ?? 0);
      if (wantsPairing && (await this.pair())) return operation();
      throw error;
    }
  }
}
