import { type Controller, DEFAULT_GRID } from "@sattel/protocol";
import { systemClock } from "./clock.ts";
import { ConnectionManager } from "./connection-manager.ts";
import { Dispatcher } from "./dispatcher.ts";
import { ImageQueue, type ImageStream } from "./image-queue.ts";
import { Backoff } from "./timing.ts";
import type {
  BTSattelOptions,
  ConnectionHandler,
  ConnectionState,
  ConnectOutcome,
  DataHandler,
  ImageStreamOptions,
  MatInfo,
  StateHandler,
} from "./types.ts";

/** Starts an agent, and offers its line protocol as methods and handlers. None of its promises rejects. */
export class BTSattel {
  readonly #dispatcher: Dispatcher;
  readonly #manager: ConnectionManager;
  readonly #queues = new Set<ImageQueue>();
  #closed = false;
  #closing: Promise<void> | undefined;

  constructor(options: BTSattelOptions) {
    const { agent, grid = DEFAULT_GRID, silenceMs = 5000, clock = systemClock } = options;
    if (typeof agent !== "function") throw new TypeError("`agent` must be a launcher, such as childAgent(…)");
    if (![grid.cols, grid.rows].every((size) => Number.isInteger(size) && size > 0)) {
      throw new RangeError(`\`grid\` needs whole, positive cols and rows, not ${grid.cols} x ${grid.rows}`);
    }
    this.#dispatcher = new Dispatcher(() => this.state, options.onHandlerError ?? console.error);
    this.#manager = new ConnectionManager({
      agent,
      grid,
      clock,
      silenceMs: positive("silenceMs", silenceMs),
      backoff: backoffFor(options.reconnect),
      dispatcher: this.#dispatcher,
    });
  }

  get state(): ConnectionState {
    return this.#closed ? "closed" : this.#manager.state;
  }

  /** The controller in use. Its `connected` is current, and its other keys are from the scan. */
  get device(): Controller | undefined {
    return this.#manager.link?.device;
  }

  /** The last scan's result. */
  get devices(): readonly Controller[] {
    return this.#manager.devices;
  }

  /** What is known of the connected mat. */
  get mat(): MatInfo | undefined {
    const { link } = this.#manager;
    return link?.up ? link.mat : undefined;
  }

  /**
   * Connects to the mat with that name or address or, if none is given, to the only mat found. Resolves at
   * the first image, or with the reason why none came. With `reconnect` on, it keeps trying after a failure.
   */
  async tryConnect(name?: string): Promise<ConnectOutcome> {
    if (this.#closed) return { connected: false, reason: "cancelled", detail: "The interface is closed." };
    return this.#flushed(this.#manager.tryConnect(String(name ?? "").trim() || undefined));
  }

  /** Ends the connection and any reconnecting. Ignored, with an error event, during `tryConnect`. */
  async disconnect(): Promise<void> {
    if (!this.#closed) await this.#flushed(this.#manager.disconnect());
  }

  /**
   * Scans for controllers. An agent cannot scan while it is connected, so this then returns the last list.
   */
  async scan(): Promise<readonly Controller[]> {
    return this.#closed ? [] : this.#flushed(this.#manager.scan());
  }

  /** Resolves with `undefined` if the agent does not answer in time. */
  async agentVersion(): Promise<string | undefined> {
    return this.#closed ? undefined : this.#manager.agentVersion();
  }

  addConnectionHandler(handler: ConnectionHandler): () => void {
    return this.#dispatcher.connection.add(handler);
  }

  removeConnectionHandler(handler: ConnectionHandler): void {
    this.#dispatcher.connection.remove(handler);
  }

  /** The handler may keep `values`. The other handlers receive the same array. */
  addDataHandler(handler: DataHandler): () => void {
    return this.#dispatcher.data.add(handler);
  }

  removeDataHandler(handler: DataHandler): void {
    this.#dispatcher.data.remove(handler);
  }

  onState(handler: StateHandler): () => void {
    return this.#dispatcher.state.add(handler);
  }

  /**
   * The images from now on. Unless `untilLost` is set, the loop continues across connections, and ends only
   * when you leave it, `signal` aborts, or `close` is called.
   */
  images({ signal, untilLost = false }: ImageStreamOptions = {}): ImageStream & AsyncDisposable {
    const abort = (): void => void queue.return();
    const endIfLost = (): void => {
      if (untilLost && !this.#manager.link?.healthy) queue.end();
    };
    const removers = [
      this.addDataHandler((values, cols, rows) => queue.push({ values, cols, rows })),
      this.addConnectionHandler(endIfLost),
      this.onState(endIfLost),
    ];
    const queue = new ImageQueue(() => {
      for (const remove of removers) remove();
      this.#queues.delete(queue);
      signal?.removeEventListener("abort", abort);
    });
    this.#queues.add(queue);
    signal?.addEventListener("abort", abort);
    if (this.#closed || signal?.aborted) queue.end();
    else endIfLost();
    return queue;
  }

  /** Ends the connection and the agent. The interface cannot be used afterwards. */
  close(): Promise<void> {
    this.#closed = true;
    this.#closing ??= this.#manager.close();
    for (const queue of this.#queues) queue.end();
    return this.#flushed(this.#closing);
  }

  // In a browser that lacks this symbol, the method is named "undefined" and is never called.
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  #flushed<T>(result: T): T {
    this.#dispatcher.flush();
    return result;
  }
}

function backoffFor(reconnect: BTSattelOptions["reconnect"]): Backoff | undefined {
  if (!reconnect) return undefined;
  const { firstDelayMs = 250, maxDelayMs = 10_000 } = reconnect === true ? {} : reconnect;
  return new Backoff(positive("firstDelayMs", firstDelayMs), positive("maxDelayMs", maxDelayMs));
}

function positive(name: string, ms: number): number {
  if (ms > 0) return ms;
  throw new RangeError(`\`${name}\` must be more than 0, not ${ms}`);
}
