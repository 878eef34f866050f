import { BATTERY_TYPES, CHARGER_BLOCKS, CHARGER_FIELDS, CHARGING_STATUS, chargingDay } from "./charger.ts";
import {
  addressSettings,
  type Fields,
  hundredths,
  needed,
  optional,
  type Profile,
  tenths,
  whole,
} from "./profile.ts";

const FAULTS = {
  0: "battery_over_discharged",
  1: "battery_over_voltage",
  2: "battery_under_voltage",
  3: "load_short",
  4: "load_overload",
  5: "controller_too_hot",
  6: "ambient_too_hot",
  7: "pv_over_power",
  8: "pv_short",
  9: "pv_over_voltage",
  10: "pv_reverse_current",
  11: "pv_working_point_over_voltage",
  12: "pv_reversed",
  13: "anti_reverse_mosfet_short",
  14: "charge_mosfet_short",
  15: "fan",
};

const LOAD_STATUS = { register: 0x0120, bits: [15, 15] } as const;
const SWITCH = { 0: "off", 1: "on" };
const BATTERY_TYPE = { register: 0xe004, names: { ...BATTERY_TYPES, 5: "custom" } };

export const CONTROLLER: Profile = {
  blocks: [needed(0x0100, 34), optional(0x0121, 2), ...CHARGER_BLOCKS, optional(0xe01d, 3)],
  fields: {
    ...CHARGER_FIELDS,
    battery_type: BATTERY_TYPE,
    charging_status: { register: 0x0120, byte: "low", names: CHARGING_STATUS },
    faults: { register: 0x0121, flags: FAULTS },
    load_status: { ...LOAD_STATUS, names: SWITCH },
    load_brightness: { ...whole(0x0120, "%"), bits: [8, 14] },
    load_voltage: tenths(0x0104, "V"),
    load_current: hundredths(0x0105, "A"),
    load_power: whole(0x0106, "W"),
    ...dischargingDay(0x010b, "_today"),
    discharging_amp_hours_total: { ...whole(0x011a, "Ah"), words: 2 },
    power_consumption_total: { ...whole(0x011e, "Wh"), words: 2 },
    load_dimming: whole(0xe001, "%"),
    load_mode: { register: 0xe01d },
    light_control_delay: whole(0xe01e, "min"),
    light_control_threshold: whole(0xe01f, "V"),
  },
  history: (start) => ({ ...chargingDay(start), ...dischargingDay(start) }),
  settings: {
    load: {
      register: 0x010a,
      names: SWITCH,
      readBack: LOAD_STATUS,
      hint: "The switch may need load mode 15 (manual), and some controllers need several tries",
    },
    battery_type: BATTERY_TYPE,
    system_voltage: {
      register: 0xe003,
      unit: "V",
      byte: "high",
      range: [12, 48],
      step: 12,
      names: { 255: "auto" },
    },
    ...addressSettings(0x001a),
  },
};

function dischargingDay(start: number, suffix = ""): Fields {
  return {
    [`max_discharging_current${suffix}`]: hundredths(start + 3, "A"),
    [`max_discharging_power${suffix}`]: whole(start + 5, "W"),
    [`discharging_amp_hours${suffix}`]: whole(start + 7, "Ah"),
    [`power_consumption${suffix}`]: whole(start + 9, "Wh"),
  };
}
