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
} from "./profile.ts";

const MAX_CELLS = 16;
const ALARM_LEVELS = [undefined, "low", "high", "other"];

/** Bits 1 to 3 of the same word are states, not faults. */
const FAULTS = {
  0: "short_circuit",
  4: "charge_over_current",
  5: "discharge_over_current",
  6: "pack_over_voltage",
  7: "cell_under_voltage",
  8: "cell_over_voltage",
  9: "charge_over_current",
  10: "discharge_over_current",
  11: "discharge_too_cold",
  12: "discharge_too_hot",
  13: "charge_too_cold",
  14: "charge_too_hot",
  15: "pack_under_voltage",
};

const BLOCKS = [
  needed(5000, 34),
  // Behind a hub this read must stop short of the cycle count.
  needed(5042, 6),
  optional(5048, 1),
  optional(5049, 4),
  optional(5035, 1),
  optional(5100, 8),
  optional(5223, 1),
  constant(5122, 8),
  constant(5110, 8),
  constant(5130, 2),
  constant(5132, 10),
];

export function batteryProfile(family: Family | undefined): Profile {
  return { blocks: BLOCKS, fields: fieldsOf(family), settings: addressSettings(5223) };
}

function fieldsOf(family: Family | undefined): Fields {
  return {
    device_id: { register: 5223, byte: "low" },
    model: text(5122, 8),
    serial: text(5110, 8),
    firmware: text(5130, 2),
    maker: text(5132, 10),
    current: { register: 5042, signed: true, scale: family?.currentScale ?? 0.01, unit: "A" },
    voltage: tenths(5043, "V"),
    power: derived("W", "voltage", "current", (volts, amperes) => scaled(volts, amperes)),
    remaining_capacity: { register: 5044, words: 2, scale: 0.001, unit: "Ah" },
    capacity: { register: 5046, words: 2, scale: 0.001, unit: "Ah" },
    percentage: derived("%", "remaining_capacity", "capacity", (left, full) =>
      full > 0 ? Math.round((1000 * left) / full) / 10 : null,
    ),
    cycle_count: { register: 5048 },
    cell_count: { register: 5000 },
    // Every capture has tenths of a volt, but one library expects millivolts. The sizes cannot overlap.
    cell_voltages: countedList(5000, "V", (raw) => raw / (raw < 100 ? 10 : 1000)),
    sensor_count: { register: 5017 },
    temperatures: countedList(5017, "°C", (raw) => ((raw << 16) >> 16) / 10),
    bms_board_temperature: { ...tenths(5035, "°C"), signed: true },
    charge_voltage_limit: tenths(5049, "V"),
    discharge_voltage_limit: tenths(5050, "V"),
    charge_current_limit: hundredths(5051, "A"),
    discharge_current_limit: { ...hundredths(5052, "A"), signed: true },
    voltage_alarms: alarms(5100, "cell", family?.healthyAlarmWord),
    temperature_alarms: alarms(5102, "cell"),
    other_alarms: alarms(5104, "alarm"),
    charge_mosfet: { register: 5106, bits: [1, 1], type: "boolean" },
    discharge_mosfet: { register: 5106, bits: [2, 2], type: "boolean" },
    own_power: { register: 5106, bits: [3, 3], type: "boolean" },
    faults: { compute: faults },
    heater: { register: 5107, bits: [13, 13], type: "boolean" },
    full: { register: 5107, bits: [11, 11], type: "boolean" },
    warnings: { register: 5107, byte: "low", flags: {} },
  };
}

function derived(
  unit: string,
  a: string,
  b: string,
  combine: (a: number, b: number) => number | null,
): ComputedField {
  return {
    unit,
    compute: (_, { [a]: first, [b]: second }) =>
      typeof first === "number" && typeof second === "number" ? combine(first, second) : undefined,
  };
}

/** Reads a count register and the list that follows it. The list stops at the count or at the end of the reply. */
function countedList(countRegister: number, unit: string, convert: (raw: number) => number): ComputedField {
  return {
    unit,
    compute(wordAt) {
      const count = Math.min(wordAt(countRegister) ?? MAX_CELLS, MAX_CELLS);
      const list: number[] = [];
      while (list.length < count) {
        const raw = wordAt(countRegister + 1 + list.length);
        if (raw === undefined) break;
        list.push(convert(raw));
      }
      return list.length === 0 && count > 0 ? undefined : list;
    },
  };
}

/** Two bits for each item, the first lowest. Gives names such as `cell_2_high`. */
function alarms(register: number, item: string, healthyLowWord?: number): ComputedField {
  return {
    compute(wordAt) {
      const [high, low] = [wordAt(register), wordAt(register + 1)];
      if (high === undefined || low === undefined) return undefined;
      const bits = (high << 16) | (low === healthyLowWord ? 0 : low);
      const levels = Array.from(
        { length: MAX_CELLS },
        (_, index) => ALARM_LEVELS[(bits >>> (2 * index)) & 3],
      );
      return levels.flatMap((level, index) => (level ? [`${item}_${index + 1}_${level}`] : []));
    },
  };
}

function faults(wordAt: WordAt): string[] | undefined {
  const word = wordAt(5106);
  return word === undefined ? undefined : [...new Set(namedBits(word, FAULTS))];
}
