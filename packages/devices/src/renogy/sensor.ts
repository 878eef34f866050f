import { BluetoothError, type Clock, type LinkEnd, systemClock } from "@sattel/transport";
import type { OpenOptions, Reading, ReadOptions, Sensor } from "../driver.ts";
import { DeviceError } from "../errors.ts";
import { checkWhole, type Modbus } from "../modbus/bus.ts";
import type { ModbusOptions } from "../modbus/driver.ts";
import { ANY_ADDRESS } from "../modbus/frame.ts";
import { chosenAddresses, onlyAddress, pollAddresses } from "../modbus/readings.ts";
import { HISTORY } from "./charger.ts";
import { familyOf } from "./families.ts";
import type { RenogyKind } from "./profile.ts";
import { Unit } from "./unit.ts";

export interface RenogyOptions extends ModbusOptions {
  /** Gives one reading for each of this many days, starting with today, in place of live readings. */
  readonly historyDays?: number | undefined;
}

const INVERTER_ADDRESS = 32;
const POLL_INTERVAL_MS = 5000;

export function driverName(kind: RenogyKind | undefined): string {
  return kind ? `renogy-${kind}` : "renogy";
}

/** Without a `kind`, it queries the device to identify it. */
export async function openSensor(
  bus: Modbus,
  kind: RenogyKind | undefined,
  options: OpenOptions & RenogyOptions,
  ended?: Promise<LinkEnd>,
): Promise<Sensor> {
  const { clock = systemClock, registers, historyDays, timeoutMs } = options;
  if (historyDays !== undefined) {
    checkWhole("The number of days", historyDays, 1, HISTORY.days);
    if (registers)
      throw new DeviceError("invalid", "Give either a register list or days of history, not both");
  }
  const addresses = chosenAddresses(options, kind === "inverter" ? INVERTER_ADDRESS : ANY_ADDRESS);
  const context = { bus, clock, kind, timeoutMs, family: familyOf(options.name) };
  // A unit stays under the address that it was opened with, even if a setting moves it.
  const units = new Map(addresses.map((address) => [address, new Unit(address, context)]));
  const unitAt = (address: number) => units.get(address) ?? new Unit(address, context);
  const poll = (address: number, signal: AbortSignal | undefined) =>
    registers ? unitAt(address).pollList(registers, signal) : unitAt(address).poll(signal);
  if (!registers) await findOne(units.values(), options.signal);
  return {
    get driver() {
      const [first, second] = new Set([...units.values()].flatMap((unit) => unit.kind ?? []));
      return driverName(second ? undefined : first);
    },
    readings: (how) =>
      historyDays === undefined
        ? pollAddresses({ addresses, poll, clock, ended, intervalMs: POLL_INTERVAL_MS }, how)
        : history(units.values(), historyDays, clock, how),
    set: async (key, value, how) => unitAt(onlyAddress(addresses)).set(key, value, how?.signal),
  };
}

/**
 * Identifies the first unit that answers. The others are identified as they are polled, so one that is switched
 * on later still joins.
 */
async function findOne(units: Iterable<Unit>, signal: AbortSignal | undefined): Promise<void> {
  let failure: DeviceError | undefined;
  for (const unit of units) {
    try {
      await unit.profile(signal);
      return;
    } catch (error) {
      if (!(error instanceof DeviceError) || error.code === "invalid") throw error;
      failure ??= error;
    }
  }
  throw failure;
}

/** A failure ends that device's history. It is thrown after the other devices have given theirs. */
async function* history(
  units: Iterable<Unit>,
  days: number,
  clock: Clock,
  { signal, onProblem }: ReadOptions = {},
): AsyncGenerator<Reading> {
  let failure: DeviceError | undefined;
  for (const unit of units) {
    try {
      for (let day = 0; day < days; day++) yield { ...(await unit.day(day, signal)), t: clock.now() };
    } catch (error) {
      if (signal?.aborted || (error instanceof BluetoothError && error.code === "closed")) return;
      if (!(error instanceof DeviceError)) throw error;
      if (failure) onProblem?.(error);
      failure ??= error;
    }
  }
  if (failure) throw failure;
}
