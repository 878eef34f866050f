import { type ComputedField, scaled, type WordAt } from "../modbus/register-map.ts";
import type { Family } from "./families.ts";
import {
  addressSettings,
  constant,
  type Fields,
  hundredths,
  namedBits,
  needed,
  optional,
  type Profile,
  tenths,
  text,
  whole,
} from "./profile.ts";

const NO_VALUE_FROM = 65_000;

const FAULTS = {
  5: "output_over_voltage",
  6: "output_under_voltage",
  7: "output_short",
  8: "over_temperature",
  9: "earth_fault",
  10: "bus_over_voltage",
  11: "dc_dc_over_current",
  12: "dc_dc_overload",
  13: "output_overload",
  14: "input_over_voltage",
  15: "input_under_voltage",
};

const ERRORS: Readonly<Record<number, string>> = {
  1: "battery_under_voltage",
  13: "bypass_overload",
  14: "overload",
  17: "short_circuit",
  20: "too_hot",
  33: "battery_high_warning",
  34: "battery_low_warning",
  35: "hot_warning",
  36: "overload_warning",
  50: "battery_over_voltage",
  64: "too_cold",
  69: "start_failure",
};

const CHARGING_STATUS = {
  0: "deactivated",
  1: "constant_current",
  2: "constant_voltage",
  4: "floating",
  6: "battery_activation",
  7: "battery_disconnecting",
};

const FIELDS: Fields = {
  device_id: { register: 4109, byte: "low" },
  model: text(4311, 8),
  firmware: text(4319, 8),
  mode: { register: 4102 },
  ac_input_voltage: input(4000, 0.1, "V"),
  ac_input_current: input(4001, 0.01, "A"),
  input_frequency: input(4009, 0.01, "Hz"),
  ac_output_voltage: tenths(4002, "V"),
  ac_output_current: hundredths(4003, "A"),
  ac_output_frequency: hundredths(4004, "Hz"),
  battery_voltage: tenths(4005, "V"),
  temperature: { ...tenths(4006, "°C"), signed: true },
  fault_4007: { register: 4007 },
  status_4008: { register: 4008 },
  faults: {
    compute: (_, { fault_4007: word }) => (typeof word === "number" ? namedBits(word, FAULTS) : undefined),
  },
  sleep: { register: 4007, bits: [4, 4], type: "boolean" },
  battery_percentage: whole(4327, "%"),
  charging_current: { ...tenths(4328, "A"), signed: true },
  solar_voltage: tenths(4329, "V"),
  solar_current: tenths(4330, "A"),
  solar_power: whole(4331, "W"),
  charging_status: { register: 4332, names: CHARGING_STATUS },
  charging_power: whole(4333, "W"),
  errors: { compute: errors },
  load_current: tenths(4408, "A"),
  load_active_power: whole(4409, "W"),
  load_apparent_power: whole(4410, "VA"),
  line_charging_current: tenths(4412, "A"),
  load_percentage: whole(4413, "%"),
  charge_current: tenths(4422, "A"),
  low_voltage_warning: tenths(4430, "V"),
  over_voltage: tenths(4452, "V"),
  ac_input_limit: tenths(4456, "A"),
  ac_charge_current: tenths(0xe205, "A"),
};

export function inverterProfile(family: Family | undefined): Profile {
  return {
    blocks: [
      // Some models fail on more than ten registers here.
      needed(4000, 10),
      needed(4327, 7),
      needed(4408, 6),
      optional(4109, 1),
      optional(4398, 4),
      optional(4102, 1),
      ...(family?.setPoints ?? []).map((register) => optional(register, 1)),
      constant(4319, 8),
      constant(4311, 8),
    ],
    fields: FIELDS,
    settings: addressSettings(4109),
    slow: { gapMs: 300, timeoutMs: 10_000 },
  };
}

function input(register: number, scale: number, unit: string): ComputedField {
  return {
    unit,
    compute(wordAt) {
      const raw = wordAt(register);
      if (raw === undefined) return undefined;
      return raw >= NO_VALUE_FROM ? null : scaled(raw, scale);
    },
  };
}

function errors(wordAt: WordAt): string[] | undefined {
  const codes = [4398, 4399, 4400, 4401].flatMap((register) => wordAt(register) ?? []);
  if (codes.length === 0) return undefined;
  return codes.filter((code) => code !== 0).map((code) => ERRORS[code] ?? `code_${code}`);
}
