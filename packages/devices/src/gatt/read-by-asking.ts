import type { CharacteristicRef, Clock, Connection } from "@sattel/transport";
import type { Reading, ReadOptions, Units, Values } from "../driver.ts";
import { DeviceError } from "../errors.ts";
import { pollReadings } from "../poll.ts";

export interface AskingPlan<V extends Values> {
  readonly characteristic: CharacteristicRef;
  readonly parse: (packet: Uint8Array) => V;
  readonly units: Units;
  readonly clock: Clock;
  readonly intervalMs: number;
}

/** Polls one characteristic. A bad value is reported, and the polls go on. */
export async function* readByAsking<V extends Values>(
  connection: Connection,
  { characteristic, parse, units, clock, intervalMs }: AskingPlan<V>,
  how: ReadOptions = {},
): AsyncGenerator<Reading<V>> {
  async function poll(signal: AbortSignal | undefined): Promise<Omit<Reading, "t">> {
    return { values: {}, units, raw: await connection.read(characteristic, { signal }) };
  }
  const answers = pollReadings({ poll, clock, intervalMs, ended: connection.ended }, how);
  for await (const { t, raw = new Uint8Array() } of answers) {
    try {
      yield { t, values: parse(raw), units, raw };
    } catch (error) {
      if (!(error instanceof DeviceError)) throw error;
      how.onProblem?.(error);
    }
  }
}
