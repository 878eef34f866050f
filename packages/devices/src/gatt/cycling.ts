import type { Units } from "../driver.ts";
import { DeviceError } from "../errors.ts";
import type { Decode } from "../stream.ts";
import { type FieldReader, toHundredths } from "./fields.ts";
import { RevolutionRate } from "./revolution-rate.ts";

export interface CyclingOptions {
  /** Adds `speed_kmh` to readings with wheel data. A 700×25C tyre has about 2105. */
  readonly wheelCircumferenceMm?: number | undefined;
}

/** Counts and ticks, as sent. */
export type Revolutions = {
  readonly wheel_revolutions?: number;
  readonly wheel_event_time?: number;
  readonly crank_revolutions?: number;
  readonly crank_event_time?: number;
};

/** Each rate is null until two packets have arrived from which to compute it. */
export type Rates = {
  readonly cadence_rpm?: number | null;
  readonly wheel_rpm?: number | null;
  readonly speed_kmh?: number | null;
};

export const CRANK_TICKS_PER_SECOND = 1024;
const MAX_CIRCUMFERENCE_MM = 10_000;

export function cyclingUnits(wheelTicksPerSecond: number): Units {
  return {
    wheel_event_time: `1/${wheelTicksPerSecond} s`,
    crank_event_time: `1/${CRANK_TICKS_PER_SECOND} s`,
    cadence_rpm: "rpm",
    wheel_rpm: "rpm",
    speed_kmh: "km/h",
  };
}

export function readWheel(fields: FieldReader): Revolutions {
  return {
    wheel_revolutions: fields.unsigned(4, "wheel revolutions"),
    wheel_event_time: fields.unsigned(2, "wheel event time"),
  };
}

export function readCrank(fields: FieldReader): Revolutions {
  return {
    crank_revolutions: fields.unsigned(2, "crank revolutions"),
    crank_event_time: fields.unsigned(2, "crank event time"),
  };
}

/** Adds the rates that successive packets of one link give. Some sensors send crank and wheel data in turn. */
export function withRates<V extends Revolutions>(
  parse: (packet: Uint8Array) => V,
  wheelTicksPerSecond: number,
  { wheelCircumferenceMm: mm }: CyclingOptions,
): Decode<V & Rates> {
  if (mm !== undefined && !(mm > 0 && mm <= MAX_CIRCUMFERENCE_MM)) {
    const allowed = `above 0 and at most ${MAX_CIRCUMFERENCE_MM} mm`;
    throw new DeviceError("invalid", `A wheel's circumference must be ${allowed}, not ${mm}`);
  }
  const crank = new RevolutionRate({
    modulus: 2 ** 16,
    ticksPerSecond: CRANK_TICKS_PER_SECOND,
    fastestRpm: 300,
  });
  const wheel = new RevolutionRate({
    modulus: 2 ** 32,
    ticksPerSecond: wheelTicksPerSecond,
    fastestRpm: 3000,
  });

  function crankRates({ crank_revolutions: count, crank_event_time: ticks }: V, t: number): Rates {
    const rpm = count === undefined || ticks === undefined ? crank.held(t) : crank.update(count, ticks, t);
    return rpm === undefined ? {} : { cadence_rpm: rpm };
  }
  function wheelRates({ wheel_revolutions: count, wheel_event_time: ticks }: V, t: number): Rates {
    const rpm = count === undefined || ticks === undefined ? wheel.held(t) : wheel.update(count, ticks, t);
    if (rpm === undefined) return {};
    if (mm === undefined) return { wheel_rpm: rpm };
    return { wheel_rpm: rpm, speed_kmh: rpm === null ? null : toHundredths((rpm * 60 * mm) / 1e6) };
  }
  return (packet, t) => {
    const values = parse(packet);
    return { ...values, ...crankRates(values, t), ...wheelRates(values, t) };
  };
}
