import type { Advertisement } from "@sattel/transport";
import { batteryLevel } from "../battery-level/index.ts";
import { cyclingPower } from "../cycling-power/index.ts";
import { cyclingSpeedCadence } from "../cycling-speed-cadence/index.ts";
import type { DisposableDriver } from "../driver.ts";
import { epever } from "../epever/index.ts";
import { ftms } from "../ftms/index.ts";
import { heartRate } from "../heart-rate/index.ts";
import { lumeCube } from "../lumecube/index.ts";
import { modbus } from "../modbus/index.ts";
import { multimeter } from "../multimeter/index.ts";
import { renogy, renogyBattery, renogyController, renogyDcc, renogyInverter } from "../renogy/index.ts";
import { renogyShunt300 } from "../renogy-shunt/index.ts";
import { sensorTagCc2541, sensorTagCc2650 } from "../sensortag/index.ts";

/**
 * Ordered from the most specific match to the least: other devices share the multimeters' service, many bikes
 * have a heart-rate service, and most devices have a battery service.
 */
export const DRIVERS: readonly DisposableDriver[] = [
  renogyShunt300,
  renogy,
  renogyController,
  renogyDcc,
  renogyBattery,
  renogyInverter,
  epever,
  sensorTagCc2650,
  sensorTagCc2541,
  lumeCube,
  cyclingPower,
  ftms,
  cyclingSpeedCadence,
  heartRate,
  multimeter,
  batteryLevel,
  modbus,
];

export function recognise(device: Advertisement): DisposableDriver | undefined {
  return DRIVERS.find((driver) => driver.recognises(device));
}
