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

type OptionalFields = Revolutions & {
  /** Null where the meter sends more than 100 %. */
  readonly pedal_balance?: number | null;
  readonly pedal_balance_side?: "left" | "unknown";
  readonly accumulated_torque?: number;
  readonly torque_source?: "crank" | "wheel";
  readonly maximum_force?: number;
  readonly minimum_force?: number;
  readonly maximum_torque?: number;
  readonly minimum_torque?: number;
  readonly maximum_angle?: number;
  readonly minimum_angle?: number;
  readonly top_dead_spot?: number;
  readonly bottom_dead_spot?: number;
  readonly accumulated_energy?: number;
};

export type CyclingPowerValues = OptionalFields &
  Rates & { readonly power: number; readonly needs_zeroing: boolean };

export const SERVICE = "1818";
export const MEASUREMENT = "2a63";
const WHEEL_TICKS_PER_SECOND = 2048;
const FLAG = { balanceIsLeft: 1, torqueFromCrank: 3, needsZeroing: 12 };

/** Each flag bit with the fields that it announces, in the order sent. */
const OPTIONAL_FIELDS: readonly [number, (fields: FieldReader, flags: number) => OptionalFields][] = [
  [0, readBalance],
  [2, readAccumulatedTorque],
  [4, readWheel],
  [5, readCrank],
  [6, readExtremeForces],
  [7, readExtremeTorques],
  [8, readExtremeAngles],
  [9, (fields) => ({ top_dead_spot: fields.unsigned(2, "top dead spot") })],
  [10, (fields) => ({ bottom_dead_spot: fields.unsigned(2, "bottom dead spot") })],
  [11, (fields) => ({ accumulated_energy: fields.unsigned(2, "accumulated energy") })],
];

/** One packet's fields. Rates take two packets: `cyclingPower.parse` gives them. */
export function parseCyclingPower(packet: Uint8Array): CyclingPowerValues {
  const fields = new FieldReader(packet);
  const flags = fields.unsigned(2, "flags");
  const values = { power: fields.signed16("power") };
  for (const [bit, read] of OPTIONAL_FIELDS) {
    if (hasBit(flags, bit)) Object.assign(values, read(fields, flags));
  }
  return { ...values, needs_zeroing: hasBit(flags, FLAG.needsZeroing) };
}

export const cyclingPower: DisposableDriver<CyclingPowerValues, CyclingOptions> = notifyingDriver<
  CyclingPowerValues,
  CyclingOptions
>({
  name: "cycling-power",
  service: SERVICE,
  characteristic: MEASUREMENT,
  units: {
    power: "W",
    pedal_balance: "%",
    accumulated_torque: "N·m",
    maximum_force: "N",
    minimum_force: "N",
    maximum_torque: "N·m",
    minimum_torque: "N·m",
    maximum_angle: "°",
    minimum_angle: "°",
    top_dead_spot: "°",
    bottom_dead_spot: "°",
    accumulated_energy: "kJ",
    ...cyclingUnits(WHEEL_TICKS_PER_SECOND),
  },
  createDecoder: (options) => withRates(parseCyclingPower, WHEEL_TICKS_PER_SECOND, options),
});

function readBalance(fields: FieldReader, flags: number): OptionalFields {
  const percent = fields.unsigned(1, "pedal balance") / 2;
  return {
    pedal_balance: percent <= 100 ? percent : null,
    pedal_balance_side: hasBit(flags, FLAG.balanceIsLeft) ? "left" : "unknown",
  };
}

function readAccumulatedTorque(fields: FieldReader, flags: number): OptionalFields {
  return {
    accumulated_torque: fields.unsigned(2, "accumulated torque") / 32,
    torque_source: hasBit(flags, FLAG.torqueFromCrank) ? "crank" : "wheel",
  };
}

function readExtremeForces(fields: FieldReader): OptionalFields {
  return { maximum_force: fields.signed16("maximum force"), minimum_force: fields.signed16("minimum force") };
}

function readExtremeTorques(fields: FieldReader): OptionalFields {
  return {
    maximum_torque: fields.signed16("maximum torque") / 32,
    minimum_torque: fields.signed16("minimum torque") / 32,
  };
}

function readExtremeAngles(fields: FieldReader): OptionalFields {
  const both = fields.unsigned(3, "extreme angles");
  return { maximum_angle: both & 0xfff, minimum_angle: both >> 12 };
}
