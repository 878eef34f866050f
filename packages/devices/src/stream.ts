import type { CharacteristicRef, Clock, Connection, LinkEnd, Subscription } from "@sattel/transport";
import type { Reading, ReadOptions, Units, Values } from "./driver.ts";
import { DeviceError } from "./errors.ts";

/** Turns a packet into any number of readings, or throws a `DeviceError`. It may keep state for one link. */
export type Decode<V> = (packet: Uint8Array, t: number) => V | readonly V[] | undefined;

export interface StreamPlan<V extends Values> {
  readonly sources: readonly { readonly characteristic: CharacteristicRef; readonly decode: Decode<V> }[];
  readonly units: Units | ((values: V) => Units);
  readonly clock: Clock;
  /** Runs after subscribing, such as to switch a sensor on. */
  readonly start?: (() => Promise<void>) | undefined;
  /** Runs before unsubscribing. Its failure is ignored. */
  readonly stop?: (() => Promise<void>) | undefined;
}

const MAX_UNREAD = 1024;
const LEAVING = { timeoutMs: 2000 };

/** The readings of a device that notifies. */
export async function* streamReadings<V extends Values>(
  connection: Pick<Connection, "subscribe" | "ended">,
  plan: StreamPlan<V>,
  { signal, onProblem }: ReadOptions = {},
): AsyncGenerator<Reading<V>> {
  const unread: Reading<V>[] = [];
  const subscriptions: Subscription[] = [];
  let overrun = 0;
  let end: LinkEnd | undefined;
  let wake = (): void => {};
  const onAbort = (): void => wake();

  function hear(decode: Decode<V>, raw: Uint8Array): void {
    const t = plan.clock.now();
    try {
      for (const values of decoded(decode, raw, t)) {
        unread.push({
          t,
          values,
          units: typeof plan.units === "function" ? plan.units(values) : plan.units,
          raw,
        });
      }
    } catch (error) {
      if (!(error instanceof DeviceError)) throw error;
      onProblem?.(error);
    }
    overrun += unread.splice(0, Math.max(0, unread.length - MAX_UNREAD)).length;
    wake();
  }

  void connection.ended.then((how) => {
    end = how;
    wake();
  });
  signal?.addEventListener("abort", onAbort);
  try {
    for (const { characteristic, decode } of plan.sources) {
      subscriptions.push(await connection.subscribe(characteristic, (raw) => hear(decode, raw), { signal }));
    }
    await plan.start?.();
    while (!signal?.aborted) {
      if (overrun > 0) onProblem?.(new DeviceError("overrun", `${overrun} readings were not taken in time`));
      overrun = 0;
      const reading = unread.shift();
      if (reading) yield reading;
      else if (end?.reason === "lost") throw end.error;
      else if (end) return;
      else
        await new Promise<void>((resolve) => {
          wake = resolve;
        });
    }
  } catch (error) {
    if (!signal?.aborted) throw error;
  } finally {
    signal?.removeEventListener("abort", onAbort);
    if (!end) await plan.stop?.().catch(() => {});
    for (const subscription of subscriptions) await subscription.unsubscribe(LEAVING).catch(() => {});
  }
}

export function decoded<V extends Values>(decode: Decode<V>, packet: Uint8Array, t: number): readonly V[] {
  const result = decode(packet, t);
  return result === undefined ? [] : Array.isArray(result) ? result : [result as V];
}
