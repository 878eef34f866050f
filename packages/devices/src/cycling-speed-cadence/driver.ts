import type { DisposableDriver } from "../driver.ts";
import {
  type CyclingOptions,
  cyclingUnits,
  type Rates,
  type Revolutions,
  readCrank,
  readWheel,
  withRates,
} from "../gatt/cycling.ts";
import { FieldReader, hasBit } from "../gatt/fields.ts";
import { notifyingDriver } from "../notifying-driver.ts";

export type CyclingSpeedCadenceValues = Revolutions & Rates;

export const SERVICE = "1816";
export const MEASUREMENT = "2a5b";
/** Half of what a power meter's wheel clock counts. */
export const WHEEL_TICKS_PER_SECOND = 1024;
const FLAG = { wheel: 0, crank: 1 };

/** One packet's fields. Rates take two packets: `cyclingSpeedCadence.parse` gives them. */
export function parseCyclingSpeedCadence(packet: Uint8Array): CyclingSpeedCadenceValues {
  const fields = new FieldReader(packet);
  const flags = fields.unsigned(1, "flags");
  return {
    ...(hasBit(flags, FLAG.wheel) && readWheel(fields)),
    ...(hasBit(flags, FLAG.crank) && readCrank(fields)),
  };
}

export const cyclingSpeedCadence: DisposableDriver<CyclingSpeedCadenceValues, CyclingOptions> =
  notifyingDriver<CyclingSpeedCadenceValues, CyclingOptions>({
    name: "cycling-speed-cadence",
    service: SERVICE,
    characteristic: MEASUREMENT,
    units: cyclingUnits(WHEEL_TICKS_PER_SECOND),
    createDecoder: (options) => withRates(parseCyclingSpeedCadence, WHEEL_TICKS_PER_SECOND, options),
  });
