import { type Controller, DEFAULT_GRID } from "@sattel/protocol";
import { Audience } from "./audience.ts";
import { systemClock } from "./clock.ts";
import { Connector } from "./connector.ts";
import { ImageQueue, type ImageStream } from "./image-queue.ts";
import { Backoff } from "./timing.ts";
import type {
  BTSattelOptions,
  ConnectionHandler,
  ConnectionState,
  ConnectOutcome,
  DataHandler,
  MatInfo,
  StateHandler,
} from "./types.ts";

/** Starts an agent and hides its lines behind calls and handlers. None of its promises rejects. */
export class BTSattel {
  readonly #audience: Audience;
  readonly #connector: Connector;
  readonly #queues = new Set<ImageQueue>();
  #closed = false;
  #closing: Promise<void> | undefined;

  constructor(options: BTSattelOptions) {
    const { agent, grid = DEFAULT_GRID, silenceMs = 5000, clock = systemClock } = options;
    if (typeof agent !== "function") throw new TypeError("agent must be a launcher, such as childAgent(…)");
    if (![grid.cols, grid.rows].every((size) => Number.isInteger(size) && size > 0)) {
      throw new RangeError(`grid needs whole, positive cols and rows, not ${grid.cols} x ${grid.rows}`);
    }
    this.#audience = new Audience(() => this.state, options.onHandlerError ?? console.error);
    this.#connector = new Connector({
      agent,
      grid,
      clock,
      silenceMs: positive("silenceMs", silenceMs),
      backoff: backoffFor(options.reconnect),
      audience: this.#audience,
    });
  }

  get state(): ConnectionState {
    return this.#closed ? "closed" : this.#connector.state;
  }

  /** The controller in use, as its scan listed it. */
  get device(): Controller | undefined {
    return this.#connector.link?.device;
  }

  /** The last scan's result. */
  get devices(): readonly Controller[] {
    return this.#connector.devices;
  }

  /** What is known of the connected mat. */
  get mat(): MatInfo | undefined {
    const { link } = this.#connector;
    return link?.up ? link.mat : undefined;
  }

  /**
   * Connects to the mat of that name or address or, with none, to the only one there is. Resolves at
   * the first image, or with the reason for none. With `reconnect` on, the tries go on after that.
   */
  async tryConnect(name?: string): Promise<ConnectOutcome> {
    if (this.#closed) return { connected: false, reason: "cancelled", detail: "The interface is closed." };
    return this.#flushed(this.#connector.tryConnect(String(name ?? "").trim() || undefined));
  }

  /** Ends the connection and any reconnecting. Ignored, with an error event, during `tryConnect`. */
  async disconnect(): Promise<void> {
    if (!this.#closed) await this.#flushed(this.#connector.disconnect());
  }

  /** Looks for controllers. An agent cannot do that while connected: then this is the last list. */
  async scan(): Promise<readonly Controller[]> {
    return this.#closed ? [] : this.#flushed(this.#connector.scan());
  }

  /** Resolves with `undefined` if the agent does not tell in time. */
  async agentVersion(): Promise<string | undefined> {
    return this.#closed ? undefined : this.#connector.agentVersion();
  }

  addConnectionHandler(handler: ConnectionHandler): () => void {
    return this.#audience.connection.add(handler);
  }

  removeConnectionHandler(handler: ConnectionHandler): void {
    this.#audience.connection.remove(handler);
  }

  /** The handler may keep `values`, and shares them with the other handlers. */
  addDataHandler(handler: DataHandler): () => void {
    return this.#audience.data.add(handler);
  }

  removeDataHandler(handler: DataHandler): void {
    this.#audience.data.remove(handler);
  }

  onState(handler: StateHandler): () => void {
    return this.#audience.state.add(handler);
  }

  /** The images from now on, across connections, until the loop is left, `signal` aborts, or `close`. */
  images({ signal }: { readonly signal?: AbortSignal | undefined } = {}): ImageStream {
    const abort = (): void => void queue.return();
    const remove = this.addDataHandler((values, cols, rows) => queue.push({ values, cols, rows }));
    const queue = new ImageQueue(() => {
      remove();
      this.#queues.delete(queue);
      signal?.removeEventListener("abort", abort);
    });
    this.#queues.add(queue);
    signal?.addEventListener("abort", abort);
    if (this.#closed || signal?.aborted) queue.end();
    return queue;
  }

  /** Ends the connection and the agent, for good. */
  close(): Promise<void> {
    this.#closed = true;
    this.#closing ??= this.#connector.close();
    for (const queue of this.#queues) queue.end();
    return this.#flushed(this.#closing);
  }

  #flushed<T>(result: T): T {
    this.#audience.flush();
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
  throw new RangeError(`${name} must be more than 0, not ${ms}`);
}
