import type { ComputedField } from "../modbus/register-map.ts";
import {
  constant,
  type Fields,
  hundredths,
  needed,
  optional,
  type RenogyBlock,
  tenths,
  text,
  whole,
} from "./profile.ts";

// What charge controllers and DC-DC chargers have in common.

export const HISTORY = { start: 0xf000, count: 10, days: 1024 } as const;

export const BATTERY_TYPES: Readonly<Record<number, string>> = {
  0: "user",
  1: "open",
  2: "sealed",
  3: "gel",
  4: "lithium",
};

export const CHARGING_STATUS: Readonly<Record<number, string>> = {
  0: "deactivated",
  1: "activated",
  2: "mppt",
  3: "equalizing",
  4: "boost",
  5: "floating",
  6: "current_limiting",
};

export const CHARGER_BLOCKS: readonly RenogyBlock[] = [
  needed(0xe004, 1),
  constant(0x000c, 8),
  constant(0x000a, 2),
  constant(0x0014, 6),
  optional(0x001a, 1),
  optional(0xe001, 1),
  optional(0xe002, 2),
  optional(0xe005, 16),
];

export const CHARGER_FIELDS: Fields = {
  device_id: { register: 0x001a, byte: "low" },
  model: text(0x000c, 8),
  max_system_voltage: { ...whole(0x000a, "V"), byte: "high", names: { 255: "auto" } },
  rated_charging_current: { ...whole(0x000a, "A"), byte: "low" },
  rated_load_current: { ...whole(0x000b, "A"), byte: "high" },
  product_type: { register: 0x000b, byte: "low", names: { 0: "controller", 1: "inverter" } },
  software_version: version(0x0014),
  hardware_version: version(0x0016),
  serial_number: { register: 0x0018, words: 2 },

  battery_percentage: whole(0x0100, "%"),
  battery_voltage: tenths(0x0101, "V"),
  battery_current: hundredths(0x0102, "A"),
  controller_temperature: { ...whole(0x0103, "°C"), byte: "high", signed: "sign-magnitude" },
  battery_temperature: { ...whole(0x0103, "°C"), byte: "low", signed: "sign-magnitude" },
  pv_voltage: tenths(0x0107, "V"),
  pv_current: hundredths(0x0108, "A"),
  pv_power: whole(0x0109, "W"),
  ...chargingDay(0x010b, "_today"),
  operating_days: { register: 0x0115 },
  over_discharge_count: { register: 0x0116 },
  full_charge_count: { register: 0x0117 },
  charging_amp_hours_total: { ...whole(0x0118, "Ah"), words: 2 },
  power_generation_total: { ...whole(0x011c, "Wh"), words: 2 },
  fault_0121: { register: 0x0121 },
  fault_0122: { register: 0x0122 },

  nominal_capacity: whole(0xe002, "Ah"),
  system_voltage: { ...whole(0xe003, "V"), byte: "high", names: { 255: "auto" } },
  detected_voltage: { ...whole(0xe003, "V"), byte: "low" },
  over_voltage: tenths(0xe005, "V"),
  charge_limit_voltage: tenths(0xe006, "V"),
  equalize_voltage: tenths(0xe007, "V"),
  boost_voltage: tenths(0xe008, "V"),
  float_voltage: tenths(0xe009, "V"),
  boost_return_voltage: tenths(0xe00a, "V"),
  over_discharge_return_voltage: tenths(0xe00b, "V"),
  under_voltage_warning: tenths(0xe00c, "V"),
  over_discharge_voltage: tenths(0xe00d, "V"),
  discharge_limit_voltage: tenths(0xe00e, "V"),
  end_of_charge_soc: { ...whole(0xe00f, "%"), byte: "high" },
  end_of_discharge_soc: { ...whole(0xe00f, "%"), byte: "low" },
  over_discharge_delay: whole(0xe010, "s"),
  equalize_time: whole(0xe011, "min"),
  boost_time: whole(0xe012, "min"),
  equalize_interval: whole(0xe013, "d"),
  temperature_compensation: whole(0xe014, "mV/°C/2V"),
};

/** A day's record has one layout, among the live registers and in the history. */
export function chargingDay(start: number, suffix = ""): Fields {
  return {
    [`battery_min_voltage${suffix}`]: tenths(start, "V"),
    [`battery_max_voltage${suffix}`]: tenths(start + 1, "V"),
    [`max_charging_current${suffix}`]: hundredths(start + 2, "A"),
    [`max_charging_power${suffix}`]: whole(start + 4, "W"),
    [`charging_amp_hours${suffix}`]: whole(start + 6, "Ah"),
    [`power_generation${suffix}`]: whole(start + 8, "Wh"),
  };
}

function version(register: number): ComputedField {
  return {
    compute(wordAt) {
      const [high, low] = [wordAt(register), wordAt(register + 1)];
      return high === undefined || low === undefined ? undefined : `${high & 0xff}.${low >> 8}.${low & 0xff}`;
    },
  };
}
