import { type Clock, systemClock } from "./clock.ts";
import type { Advertisement, Connection, Transport } from "./contract.ts";
import { sleep } from "./deadline.ts";
import { BluetoothError } from "./errors.ts";
import { type DeviceFilter, findDevice } from "./find.ts";
import { findAgain } from "./find-again.ts";

export interface BackoffOptions {
  readonly clock?: Clock | undefined;
  readonly signal?: AbortSignal | undefined;
  /** The first pause (250 ms). Each one after it is twice as long, up to `maxDelayMs` (10 s). */
  readonly firstDelayMs?: number | undefined;
  readonly maxDelayMs?: number | undefined;
  /** Called for each failure that will be retried. */
  readonly onRetry?: ((error: BluetoothError, delayMs: number) => void) | undefined;
}

export interface RetryOptions extends BackoffOptions {
  /** Including the first (3). */
  readonly attempts?: number | undefined;
}

function delayAfter(failures: number, { firstDelayMs = 250, maxDelayMs = 10_000 }: BackoffOptions): number {
  return Math.min(firstDelayMs * 2 ** (failures - 1), maxDelayMs);
}

/** Pauses before the next attempt, or throws `error` if another would not help. */
async function backOff(error: unknown, failures: number, options: BackoffOptions): Promise<void> {
  if (!(error instanceof BluetoothError && error.retryable)) throw error;
  const delayMs = delayAfter(failures, options);
  options.onRetry?.(error, delayMs);
  await sleep(options.clock ?? systemClock, delayMs, options.signal);
}

/** Repeats `attempt` while it fails with a retryable `BluetoothError`, and rejects with the last one. */
export async function retry<T>(attempt: () => Promise<T>, options: RetryOptions = {}): Promise<T> {
  for (let failures = 1; ; failures++) {
    try {
      return await attempt();
    } catch (error) {
      if (failures >= (options.attempts ?? 3)) throw error;
      await backOff(error, failures, options);
    }
  }
}

/** After a link has lasted this long, the back-off starts again from its shortest delay. */
const STEADY_MS = 10_000;

/**
 * Finds a device, connects and calls `use`, and does so again with the same device whenever the link is lost.
 * `use` may set up subscriptions and return, or run for the life of the link. Resolves when the signal aborts or
 * `use` closes the connection; rejects with an error that is not retryable.
 */
export async function stayConnected(
  transport: Transport,
  filter: DeviceFilter,
  use: (connection: Connection) => Promise<void>,
  options: BackoffOptions = {},
): Promise<void> {
  const { signal, clock = systemClock } = options;
  let last: Advertisement | undefined;
  let failures = 0;

  async function holdLink(): Promise<void> {
    const device = await (last
      ? findAgain(transport, last, filter, signal)
      : findDevice(transport, filter, { signal }));
    const connection = await transport.connect(device.id, { signal });
    last = device;
    const connectedAt = clock.now();
    const close = (): void => void connection.close();
    signal?.addEventListener("abort", close);
    try {
      if (signal?.aborted) return;
      await use(connection);
      const end = await connection.ended;
      if (end.reason === "lost") throw end.error;
    } finally {
      signal?.removeEventListener("abort", close);
      if (clock.now() - connectedAt >= STEADY_MS) failures = 0;
      await connection.close();
    }
  }

  try {
    for (;;) {
      try {
        return await holdLink();
      } catch (error) {
        await backOff(error, ++failures, options);
      }
    }
  } catch (error) {
    if (!signal?.aborted) throw error;
  }
}
