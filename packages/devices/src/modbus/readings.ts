import type { Reading, ReadOptions, Values } from "../driver.ts";
import { DeviceError } from "../errors.ts";
import { type PollPlan, pollReadings } from "../poll.ts";
import { checkWhole } from "./bus.ts";
import type { Polled } from "./poll.ts";
import type { RegisterMap } from "./register-map.ts";

export interface AddressPollPlan<V extends Values> extends Omit<PollPlan<V>, "poll"> {
  readonly addresses: readonly number[];
  poll(address: number, signal: AbortSignal | undefined): Promise<Polled<V>>;
}

/**
 * Polls each address in turn. One that fails goes to `onProblem`. A round in which all fail throws,
 * unless an earlier round gave a reading and there is an `onProblem` to tell.
 */
export async function* pollAddresses<V extends Values>(
  { addresses, poll, ...plan }: AddressPollPlan<V>,
  options: ReadOptions = {},
): AsyncGenerator<Reading<V>> {
  let round: Reading<V>[] = [];
  let hasAnswered = false;
  async function pollAll(signal: AbortSignal | undefined): Promise<Polled<Values>> {
    const failures: DeviceError[] = [];
    round = [];
    for (const address of addresses) {
      try {
        round.push({ ...(await poll(address, signal)), t: plan.clock.now() });
        hasAnswered = true;
      } catch (error) {
        if (!(error instanceof DeviceError) || error.code === "invalid") throw error;
        failures.push(error);
      }
    }
    const fatal = round.length === 0 && !(hasAnswered && options.onProblem) ? failures.shift() : undefined;
    for (const failure of failures) options.onProblem?.(failure);
    if (fatal) throw fatal;
    return { values: {}, units: {} };
  }
  for await (const _ of pollReadings({ ...plan, poll: pollAll }, options)) yield* round;
}

/** The addresses that a user gave, checked and each once, or else the driver's own. */
export function chosenAddresses(
  {
    addresses,
    registers,
  }: { addresses?: readonly number[] | undefined; registers?: RegisterMap | undefined },
  fallback: number,
): number[] {
  for (const address of addresses ?? []) checkWhole("A Modbus address", address, 0, 255);
  const chosen = addresses?.length ? [...new Set(addresses)] : [fallback];
  if (chosen.length > 1 && registers?.fields.device_id) {
    throw new DeviceError(
      "invalid",
      'The name "device_id" in `registers` would replace the field that tells several `addresses` apart. Choose another',
    );
  }
  return chosen;
}

export function onlyAddress(addresses: readonly number[]): number {
  const [address] = addresses;
  if (address !== undefined && addresses.length === 1) return address;
  throw new DeviceError("invalid", `A setting goes to exactly one address, not to ${addresses.length}`);
}
