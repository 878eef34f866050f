import type { Values } from "../driver.ts";
import { type DisposableModbusDriver, mappedDriver } from "../modbus/driver.ts";
import { describeSettings, type Settings } from "../modbus/settings.ts";
import { EPEVER_MAP, LOAD_COIL } from "./map.ts";

type Measurement =
  | "device_id"
  | `${"pv" | "load"}_${"voltage" | "current" | "power"}`
  | `battery_${"voltage" | "current" | "percentage"}`
  | `charging_${"current" | "power"}`
  | `${"battery" | "device" | "power_stage" | "remote_battery"}_temperature`
  | "system_voltage"
  | `${"pv" | "battery"}_${"max" | "min"}_voltage_today`
  | `energy_${"used" | "generated"}_${"today" | "this_month" | "this_year" | "total"}`;
type Status = `${"battery" | "battery_temperature" | "charging" | "input"}_status`;
type Switch =
  "internal_resistance_abnormal" | "wrong_rated_voltage" | `charger_${"running" | "fault"}` | "load";

/** A key is missing where its registers were not read. */
export type EpeverValues = Values &
  Readonly<
    Partial<
      Record<Measurement, number> &
        Record<Status, string | number> &
        Record<Switch, boolean> & { faults: readonly string[] }
    >
  >;

const SETTINGS: Settings = {
  load: { table: "coil", register: LOAD_COIL, hint: "The controller's load mode must be manual" },
};

/** Epever Tracer charge controllers. */
export const epever: DisposableModbusDriver<EpeverValues> = mappedDriver({
  name: "epever",
  address: 1,
  map: EPEVER_MAP,
  settings: describeSettings(SETTINGS),
  settingsFor: () => SETTINGS,
  // Epever documents no Bluetooth link, so only a bridge that is named after it can be recognised.
  recognises: ({ name = "" }) => /^epever/i.test(name),
});
