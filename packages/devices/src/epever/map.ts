import type { RegisterField, RegisterMap } from "../modbus/register-map.ts";
import { scaled } from "../modbus/register-map.ts";

const hundredths =
  (unit: string, rest: Partial<RegisterField> = {}) =>
  (register: number): RegisterField => ({ register, scale: 0.01, unit, ...rest });
const volts = hundredths("V");
const amps = hundredths("A");
const watts = hundredths("W", { words: 2 });
const energy = hundredths("kWh", { words: 2 });
const celsius = hundredths("°C", { signed: true });
const bit = (register: number, n: number): RegisterField => ({ register, bits: [n, n], type: "boolean" });

const BATTERY_STATUS = 0x3200;
const CHARGER_STATUS = 0x3201;
export const LOAD_COIL = 2;
/** A controller takes these twelve limits only in one write. */
export const BATTERY_VOLTAGES = { start: 0x9003, count: 12 } as const;
/** The Bluetooth module that some controllers have built in. Its services are not published. */
export const HN_MODULE = { prefix: "HN_", uuids: { write: "2b14", notify: "2b10" } } as const;

const CHARGER_FAULTS = {
  4: "pv_short",
  7: "load_mosfet_short",
  8: "load_short",
  9: "load_over_current",
  10: "input_over_current",
  11: "anti_reverse_mosfet_short",
  12: "charging_or_anti_reverse_mosfet_short",
  13: "charging_mosfet_short",
};

export const EPEVER_MAP: RegisterMap = {
  table: "input",
  lowWordFirst: true,
  // The gaps are undocumented, and one missing register fails a whole read.
  blocks: [
    { start: 0x3100, count: 8 },
    { start: 0x310c, count: 7 },
    { start: 0x311a, count: 2 },
    { start: 0x311d, count: 1 },
    { start: BATTERY_STATUS, count: 2 },
    { start: 0x3300, count: 20 },
    { start: 0x331a, count: 3 },
    { table: "coil", start: LOAD_COIL, count: 1, optional: true },
  ],
  fields: {
    pv_voltage: volts(0x3100),
    pv_current: amps(0x3101),
    pv_power: watts(0x3102),
    battery_voltage: {
      unit: "V",
      compute(wordAt) {
        const word = wordAt(0x3104) ?? wordAt(0x331a);
        return word === undefined ? undefined : scaled(word, 0.01);
      },
    },
    charging_current: amps(0x3105),
    charging_power: watts(0x3106),
    load_voltage: volts(0x310c),
    load_current: amps(0x310d),
    load_power: watts(0x310e),
    battery_temperature: celsius(0x3110),
    device_temperature: celsius(0x3111),
    power_stage_temperature: celsius(0x3112),
    battery_percentage: { register: 0x311a, unit: "%" },
    remote_battery_temperature: celsius(0x311b),
    system_voltage: volts(0x311d),
    battery_status: {
      register: BATTERY_STATUS,
      bits: [0, 3],
      names: ["normal", "over_voltage", "under_voltage", "low_voltage_disconnect", "fault"],
    },
    battery_temperature_status: { register: BATTERY_STATUS, bits: [4, 7], names: ["normal", "hot", "cold"] },
    internal_resistance_abnormal: bit(BATTERY_STATUS, 8),
    wrong_rated_voltage: bit(BATTERY_STATUS, 15),
    charger_running: bit(CHARGER_STATUS, 0),
    charger_fault: bit(CHARGER_STATUS, 1),
    charging_status: {
      register: CHARGER_STATUS,
      bits: [2, 3],
      names: ["idle", "float", "boost", "equalize"],
    },
    input_status: {
      register: CHARGER_STATUS,
      bits: [14, 15],
      names: ["normal", "none", "too_high", "error"],
    },
    faults: {
      compute(wordAt) {
        const word = wordAt(CHARGER_STATUS);
        if (word === undefined) return undefined;
        return Object.entries(CHARGER_FAULTS).flatMap(([n, name]) => ((word >> Number(n)) & 1 ? [name] : []));
      },
    },
    pv_max_voltage_today: volts(0x3300),
    pv_min_voltage_today: volts(0x3301),
    battery_max_voltage_today: volts(0x3302),
    battery_min_voltage_today: volts(0x3303),
    energy_used_today: energy(0x3304),
    energy_used_this_month: energy(0x3306),
    energy_used_this_year: energy(0x3308),
    energy_used_total: energy(0x330a),
    energy_generated_today: energy(0x330c),
    energy_generated_this_month: energy(0x330e),
    energy_generated_this_year: energy(0x3310),
    energy_generated_total: energy(0x3312),
    battery_current: { ...amps(0x331b), words: 2, signed: true },
    load: { table: "coil", register: LOAD_COIL },
  },
};
