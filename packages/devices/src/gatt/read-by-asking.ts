import type { CharacteristicRef, Clock, Connection } from "@sattel/transport";
import type { Reading, ReadOptions, Units, Values } from "../driver.ts";
import { pollReadings } from "../poll.ts";

export interface AskingPlan<V extends Values> {
  readonly characteristic: CharacteristicRef;
  readonly parse: (packet: Uint8Array) => V;
  readonly units: Units;
  readonly clock: Clock;
  readonly intervalMs: number;
}

/** Polls one characteristic. */
export function readByAsking<V extends Values>(
  connection: Connection,
  { characteristic, parse, units, clock, intervalMs }: AskingPlan<V>,
  how?: ReadOptions,
): AsyncIterable<Reading<V>> {
  async function poll(signal: AbortSignal | undefined): Promise<Omit<Reading<V>, "t">> {
    const raw = await connection.read(characteristic, { signal });
    return { values: parse(raw), units, raw };
  }
  return pollReadings({ poll, clock, intervalMs, ended: connection.ended }, how);
}
