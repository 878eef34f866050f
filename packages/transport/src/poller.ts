import type { Clock } from "./clock.ts";
import { explain } from "./errors.ts";

export interface PollerOptions {
  /** Makes one request. The next is never made before this has settled. */
  request(signal: AbortSignal): Promise<void>;
  /** The minimum time between two requests. */
  readonly intervalMs: number;
  /** How long an answer may take to begin. */
  readonly timeoutMs: number;
  /** The most values that an answer can hold. It is used to distinguish a long answer from endless noise. */
  readonly values: number;
  /** For a caller that cannot detect the end of an answer: a pause of this length ends it. */
  readonly pauseMs?: number | undefined;
  readonly clock: Clock;
  /** Called once for each series of requests that failed or got no answer. Polling continues. */
  readonly onProblem?: ((problem: string) => void) | undefined;
}

/** Enough for five digits, a separator and some padding. */
const MAX_BYTES_PER_VALUE = 8;
const MAX_FRAMING_BYTES = 256;
/** Even a 2,400 baud line is faster than this, so bytes that arrive more slowly are noise. */
const MAX_MS_PER_BYTE = 5;
/** USB and Bluetooth hand bytes over in batches, so a shorter pause means nothing. */
const MIN_PAUSE_MS = 100;
const PAUSE_MARGIN = 3;
/** Shrinks the remembered pause with each answer, so that one stall of this process does not count for ever. */
const PAUSE_DECAY = 0.9;
const MISSES_TO_REPORT = 3;

/** One request, and the bytes received since. */
interface Exchange {
  askedAt: number;
  /** When the request was sent. A transport may delay that. */
  sentAt: number;
  heardAt: number;
  bytes: number;
  longestPauseMs: number;
  answered: boolean;
  failure?: unknown;
}

/**
 * Polls a device, one request at a time. The caller reports the bytes that arrive. A request is repeated if its
 * answer does not begin, stops halfway, or lasts longer than any answer can.
 */
export class Poller {
  readonly #options: PollerOptions;
  readonly #stopped = new AbortController();
  #exchange: Exchange | undefined;
  #requesting = false;
  /** The longest pause within recent whole answers. */
  #usualPauseMs: number | undefined;
  #misses = 0;
  #cancelTimer = (): void => {};

  constructor(options: PollerOptions) {
    this.#options = options;
  }

  /** Resolves when the first request has been made, whether or not that worked. */
  async start(): Promise<void> {
    if (!this.#exchange && !this.#stopped.signal.aborted) await this.#ask();
  }

  /** Call this with the number of bytes that have arrived. */
  heard(bytes: number): void {
    const exchange = this.#exchange;
    if (!exchange || exchange.answered) return;
    const now = this.#options.clock.now();
    exchange.longestPauseMs = Math.max(exchange.longestPauseMs, now - exchange.heardAt);
    exchange.heardAt = now;
    exchange.bytes += bytes;
    this.#schedule();
  }

  /** Call this when the answer is complete. */
  answered(): void {
    const exchange = this.#exchange;
    if (!exchange || exchange.answered) return;
    exchange.answered = true;
    this.#usualPauseMs = Math.max(exchange.longestPauseMs, (this.#usualPauseMs ?? 0) * PAUSE_DECAY);
    this.#schedule();
  }

  stop(): void {
    this.#stopped.abort();
    this.#cancelTimer();
  }

  async #ask(): Promise<void> {
    const { clock } = this.#options;
    const exchange = exchangeFrom(clock.now());
    this.#exchange = exchange;
    this.#requesting = true;
    try {
      await this.#options.request(this.#stopped.signal);
    } catch (error) {
      exchange.failure = error;
    }
    this.#requesting = false;
    exchange.sentAt = clock.now();
    // What came long before the request went out, such as a board's boot text, is no answer to it.
    const wasHeld = !exchange.answered && exchange.sentAt - exchange.heardAt > MIN_PAUSE_MS;
    if (wasHeld) Object.assign(exchange, exchangeFrom(exchange.sentAt));
    this.#schedule();
  }

  #schedule(): void {
    const exchange = this.#exchange;
    if (!exchange || this.#requesting || this.#stopped.signal.aborted) return;
    const { clock, intervalMs } = this.#options;
    const due = Math.max(exchange.askedAt + intervalMs, this.#endOf(exchange));
    this.#cancelTimer();
    this.#cancelTimer = clock.after(Math.max(0, Math.ceil(due - clock.now())), () => {
      if (clock.now() < due) return this.#schedule(); // The system's timers can be a little early.
      this.#account(exchange);
      if (!this.#stopped.signal.aborted) void this.#ask();
    });
  }

  /** The time at which the exchange ends, unless more bytes arrive. */
  #endOf(exchange: Exchange): number {
    const { sentAt, heardAt, bytes, answered } = exchange;
    const { timeoutMs, values } = this.#options;
    if (answered) return heardAt;
    const deadline = sentAt + timeoutMs;
    if (bytes === 0 || bytes > values * MAX_BYTES_PER_VALUE + MAX_FRAMING_BYTES) return deadline;
    return Math.min(heardAt + this.#endingPauseMs(exchange), deadline + bytes * MAX_MS_PER_BYTE);
  }

  /**
   * How long a pause ends an answer. It is learned from complete answers, or until then from the current one,
   * once enough of it has arrived.
   */
  #endingPauseMs({ bytes, longestPauseMs }: Exchange): number {
    const { pauseMs, timeoutMs, values } = this.#options;
    if (pauseMs !== undefined) return pauseMs;
    const usualMs = this.#usualPauseMs ?? (bytes >= values ? longestPauseMs : timeoutMs);
    return Math.max(MIN_PAUSE_MS, Math.min(timeoutMs, usualMs * PAUSE_MARGIN));
  }

  #account({ answered, bytes, failure }: Exchange): void {
    this.#misses = answered || bytes > 0 ? 0 : this.#misses + 1;
    if (this.#misses !== MISSES_TO_REPORT) return;
    const why = failure === undefined ? "" : `: ${explain(failure)}`;
    this.#options.onProblem?.(`No answer to ${MISSES_TO_REPORT} requests in a row${why}`);
  }
}

function exchangeFrom(now: number): Exchange {
  return { askedAt: now, sentAt: now, heardAt: now, bytes: 0, longestPauseMs: 0, answered: false };
}
