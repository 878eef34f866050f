import type { Values } from "../driver.ts";
import { noSuchSetting } from "../errors.ts";
import { type DisposableModbusDriver, mappedDriver } from "../modbus/driver.ts";
import { RAW_SETTINGS, rawSetting } from "../modbus/raw-settings.ts";
import { applySetting, describeSettings, type Settings } from "../modbus/settings.ts";
import { BATTERY_VOLTAGES, EPEVER_MAP, HN_MODULE, LOAD_COIL } from "./map.ts";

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

const DESCRIBED = { ...describeSettings(SETTINGS), "holding:REGISTER": RAW_SETTINGS["holding:REGISTER"] };

/** Epever Tracer charge controllers. */
export const epever: DisposableModbusDriver<EpeverValues> = mappedDriver({
  name: "epever",
  address: 1,
  map: EPEVER_MAP,
  serial: { baudRate: 115_200 },
  uuids: HN_MODULE.uuids,
  settings: DESCRIBED,
  set(bus, address, key, value, options) {
    if (Object.hasOwn(SETTINGS, key)) return applySetting(bus, address, SETTINGS, key, value, options);
    const apply =
      key.startsWith("holding:") && rawSetting(key, value, { writesMany: true, together: BATTERY_VOLTAGES });
    if (!apply) throw noSuchSetting(key, DESCRIBED);
    return apply(bus, address, options);
  },
  recognises: ({ name = "" }) => name.trim().startsWith(HN_MODULE.prefix) || /^epever/i.test(name),
});
