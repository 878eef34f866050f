import type { WordAt } from "../modbus/register-map.ts";
import { BATTERY_TYPES, CHARGER_BLOCKS, CHARGER_FIELDS, CHARGING_STATUS, chargingDay } from "./charger.ts";
import {
  addressSettings,
  type Fields,
  hundredths,
  namedBits,
  needed,
  optional,
  type Profile,
  type RenogyBlock,
  tenths,
  whole,
} from "./profile.ts";

const FAULTS_0121 = {
  4: "second_over_temperature",
  5: "alternator_over_current",
  8: "alternator_over_voltage",
  9: "starter_battery_reversed",
  10: "bms_over_charge_cut_off",
  11: "too_cold_to_charge",
};

const FAULTS_0122 = {
  0: "battery_over_discharged",
  1: "battery_over_voltage",
  2: "battery_under_voltage",
  5: "charger_too_hot",
  6: "battery_too_hot",
  7: "pv_over_power",
  9: "pv_over_voltage",
  12: "pv_reversed",
};

const CHARGING_MODES = {
  0: "standby",
  1: "alternator_to_house",
  2: "house_to_starter",
  3: "solar_to_house",
  4: "solar_alternator_to_house",
  5: "solar_to_starter",
};

/** On these, register 0x0109 holds the sum of the solar and the alternator's power. */
const SUMMING_MODELS = ["RBC50D1S-G7", "RBC30D1S-G4"];
/** Power counts in whole watts, and is not measured at quite the same instant as volts and amperes. */
const MAX_ROUNDING_WATTS = 2;
const MAX_SOLAR_DRIFT = 0.03;
/** The sum may be measured behind the converter, which loses some of the alternator's power. */
const MAX_CONVERSION_LOSS = 0.1;

const BATTERY_TYPE = { register: 0xe004, names: BATTERY_TYPES };

const FIELDS: Fields = {
  ...CHARGER_FIELDS,
  battery_type: BATTERY_TYPE,
  charging_status: {
    register: 0x0120,
    byte: "low",
    names: { ...CHARGING_STATUS, 8: "direct_from_alternator" },
  },
  faults: { compute: faults },
  alternator_voltage: tenths(0x0104, "V"),
  alternator_current: hundredths(0x0105, "A"),
  alternator_power: whole(0x0106, "W"),
  output_power: whole(0x0124, "W"),
  charging_mode: { register: 0x0125, names: CHARGING_MODES },
  ignition: { register: 0x0126 },
  charge_current_limit: hundredths(0xe001, "A"),
  reverse_charge_voltage: tenths(0xe020, "V"),
  solar_cut_off_current: hundredths(0xe038, "A"),
};

export function dccProfile(model: string | undefined): Profile {
  return {
    blocks: [...liveBlocks(model), ...CHARGER_BLOCKS, optional(0xe020, 1), optional(0xe038, 1)],
    fields: { ...FIELDS, pv_power: { unit: "W", compute: (wordAt) => solarPower(wordAt, model) } },
    history: (start) => chargingDay(start),
    settings: { battery_type: BATTERY_TYPE, ...addressSettings(0x001a) },
  };
}

/** A `-G6` ignores a read that starts at 0x0120, and a charger that gives no model may be one. */
function liveBlocks(model: string | undefined): RenogyBlock[] {
  if (model === undefined) return [needed(0x0100, 34), optional(0x0120, 8)];
  return model.endsWith("-G6") ? [needed(0x0100, 34)] : [needed(0x0100, 32), needed(0x0120, 8)];
}

function solarPower(wordAt: WordAt, model: string | undefined): number | undefined {
  const [alternator, tenthsOfVolts, hundredthsOfAmps, reported] = [0x0106, 0x0107, 0x0108, 0x0109].map(
    (register) => wordAt(register),
  );
  const modelSums = SUMMING_MODELS.includes(model ?? "");
  if (reported === undefined || alternator === undefined) return modelSums ? undefined : reported;
  const panels = ((tenthsOfVolts ?? Number.NaN) * (hundredthsOfAmps ?? Number.NaN)) / 1000;
  const excess = reported - panels;
  const noise = MAX_ROUNDING_WATTS + MAX_SOLAR_DRIFT * panels;
  const frameSums =
    excess > noise && Math.abs(excess - alternator) <= noise + MAX_CONVERSION_LOSS * alternator;
  return modelSums || frameSums ? Math.max(0, reported - alternator) : reported;
}

function faults(wordAt: WordAt): string[] | undefined {
  const [first, second] = [wordAt(0x0121), wordAt(0x0122)];
  if (first === undefined && second === undefined) return undefined;
  return [...namedBits(first ?? 0, FAULTS_0121), ...namedBits(second ?? 0, FAULTS_0122)];
}
