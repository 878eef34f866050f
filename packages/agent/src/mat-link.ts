import { fromHex, type MatProfile, type ProfilePoll, type ProfileWrite } from "@sattel/protocol";
import {
  BluetoothError,
  type Connection,
  DataPath,
  type LinkEnd,
  type OperationOptions,
  Poller,
  retry,
  type Subscription,
  sleep,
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

type Request = (options: OperationOptions) => Promise<void>;

const CONNECT_ATTEMPTS = 3;
const START_REPEATS = 3;
const START_REPEAT_MS = 1500;
/** Disconnecting has a short timeout, because the link is closed whatever the mat answers. */
const LEAVING: OperationOptions = { timeoutMs: 2000 };

/**
 * The Bluetooth side of one `notify`. It connects, pairs, subscribes, starts and polls the mat, and undoes
 * that on closing.
 */
export class MatLink {
  readonly #plan: Plan;
  readonly #connection: Connection;
  readonly #subscriptions: Subscription[] = [];
  readonly #leaving = new AbortController();
  #poller: Poller | undefined;
  /** Set once the mat has been started. */
  #stop: Request | undefined;
  #closing: Promise<unknown> | undefined;

  /** If this rejects, no link is left open. */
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
    const { pairing, byteStream } = settings.transport.abilities;
    if (!profile.device.pair || this.#connection.paired) return;
    if (pairing !== "system" && !byteStream) await this.#connection.pair({ signal });
  }

  async #start(signal: AbortSignal): Promise<void> {
    const { feed, profile, settings } = this.#plan;
    const { start, stop, poll } = profile.device;
    const services = await this.#connection.discover({ signal });
    const path = new DataPath(services, profile.device, settings.transport.abilities.byteStream);
    if (poll) this.#poller = this.#pollerFor(poll, path);
    if (poll?.by !== "read") await this.#subscribe(path, signal);
    await this.#writer(path, start)({ signal });
    this.#stop = this.#writer(path, stop);
    feed.describe();
    void this.#poller?.start();
    if (settings.transport.abilities.byteStream && start.length > 0)
      // This fails only when the link ends, which is reported elsewhere.
      this.#repeatStart(this.#writer(path, start)).catch(() => {});
  }

  /**
   * Repeats the start command, because a serial port does not confirm writes and a board that is still
   * booting misses them.
   */
  async #repeatStart(start: Request): Promise<void> {
    const { feed, settings } = this.#plan;
    const { signal } = this.#leaving;
    for (let repeats = 0; repeats < START_REPEATS; repeats++) {
      await sleep(settings.clock, START_REPEAT_MS, signal);
      if (feed.hasImages) return;
      await start({ signal });
    }
  }

  async #subscribe(path: DataPath, signal: AbortSignal): Promise<void> {
    let refusal: unknown = new BluetoothError("no-such-characteristic", "Nothing on the device notifies");
    for (const source of path.sources()) {
      const listener = this.#plan.feed.listener(this.#poller);
      try {
        this.#subscriptions.push(await this.#connection.subscribe(source, listener, { signal }));
      } catch (error) {
        // Another characteristic may be the one that carries the images, so keep trying.
        refusal = error;
      }
    }
    signal.throwIfAborted();
    if (this.#subscriptions.length === 0) throw refusal;
  }

  #pollerFor(poll: ProfilePoll, path: DataPath): Poller {
    const { feed, profile, settings } = this.#plan;
    const request =
      poll.by === "write" ? path.writer(this.#connection, poll, fromHex(poll.hex)) : this.#reader(path);
    return new Poller({
      request: (signal) => {
        feed.asking();
        return request({ signal });
      },
      intervalMs: poll.intervalMs,
      timeoutMs: poll.timeoutMs,
      values: profile.grid.cols * profile.grid.rows,
      clock: settings.clock,
      onProblem: (problem) => feed.remark(problem),
    });
  }

  #reader(path: DataPath): Request {
    const source = path.readable();
    const listener = this.#plan.feed.listener();
    return async (options) => {
      listener(await this.#connection.read(source, options));
      this.#poller?.answered();
    };
  }

  #writer(path: DataPath, writes: readonly ProfileWrite[]): Request {
    return async (options) => {
      for (const write of writes) await path.writer(this.#connection, write, fromHex(write.hex))(options);
    };
  }

  #failToStart(error: unknown): never {
    const misfit = error instanceof BluetoothError && error.code === "no-such-characteristic";
    const { mat, settings } = this.#plan;
    const cause = misfit ? needsProfile(mat, error.message.replace(/\.$/, ""), settings) : error;
    throw new Failure("Start notify failed", cause);
  }

  async #leave(): Promise<unknown> {
    const { mat, feed, settings } = this.#plan;
    const errors: unknown[] = [];
    const note = (error: unknown): void => {
      // A lost link is no failure here, because the mat has stopped sending either way.
      if (!(error instanceof BluetoothError && error.code === "link-lost")) errors.push(error);
    };
    this.#leaving.abort();
    this.#poller?.stop();
    feed.close();
    await this.#stop?.(LEAVING).catch(note);
    for (const subscription of this.#subscriptions) await subscription.unsubscribe(LEAVING).catch(note);
    if (settings.transport.abilities.pairing === "bond") mat.paired = this.#connection.paired;
    await this.#connection.close(LEAVING);
    mat.connected = false;
    return errors[0];
  }
}

/** Marks a timeout as not retryable. It has already taken long, so only quick failures are retried. */
function endOnTimeout(error: unknown): never {
  if (!(error instanceof BluetoothError && error.code === "timeout")) throw error;
  throw new BluetoothError("timeout", error.message, {
    cause: error,
    advice: error.advice,
    retryable: false,
  });
}
