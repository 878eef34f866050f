import { type Clock, type LinkEnd, sleep } from "@sattel/transport";
import type { Reading, ReadOptions, Values } from "./driver.ts";
import { DeviceError } from "./errors.ts";

export interface PollPlan<V extends Values> {
  /** What it throws ends the readings, except a `DeviceError` from a device that has answered before. */
  poll(signal: AbortSignal | undefined): Promise<Omit<Reading<V>, "t">>;
  readonly intervalMs: number;
  readonly clock: Clock;
  /** The link's `ended`, which cuts a pause short. */
  readonly ended?: Promise<LinkEnd> | undefined;
}

/** The readings of a device that must be polled. The first poll is immediate, and polls never overlap. */
export async function* pollReadings<V extends Values>(
  { poll, clock, ended, ...plan }: PollPlan<V>,
  { signal, intervalMs = plan.intervalMs, onProblem }: ReadOptions = {},
): AsyncGenerator<Reading<V>> {
  const over = new AbortController();
  const stop = (): void => over.abort();
  let hasAnswered = false;
  let end: LinkEnd | undefined;
  void ended?.then((how) => {
    end = how;
    stop();
  });
  signal?.addEventListener("abort", stop);
  try {
    while (!signal?.aborted) {
      const startedAt = clock.now();
      const reading = await poll(signal).catch((error) => {
        if (!hasAnswered || end || !(error instanceof DeviceError)) throw error;
        onProblem?.(error);
      });
      if (reading) yield { ...reading, t: clock.now() };
      hasAnswered = true;
      await sleep(clock, Math.max(0, startedAt + intervalMs - clock.now()), over.signal);
    }
  } catch (error) {
    if (!signal?.aborted && end?.reason !== "closed") throw end?.error ?? error;
  } finally {
    signal?.removeEventListener("abort", stop);
  }
}
