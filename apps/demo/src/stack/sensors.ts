import { type DriverChannel, sensorChannel } from "@sattel/devices";
import { cyclingPower } from "@sattel/devices/cycling-power";
import { cyclingSpeedCadence } from "@sattel/devices/cycling-speed-cadence";
import { heartRate } from "@sattel/devices/heart-rate";
import type { Publisher } from "@sattel/mqtt";
import { explain, shareLinks, type Transport } from "@sattel/transport";
import { warn } from "../cli/output.ts";

/** Each is a device's name, or true for the first such sensor that is heard. */
export interface RiderSensorOptions {
  readonly heartRate?: string | true | undefined;
  readonly power?: string | true | undefined;
  readonly cadence?: string | true | undefined;
}

const KINDS = [
  { option: "heartRate", driver: heartRate, units: { heart_rate: "bpm" } },
  { option: "power", driver: cyclingPower, units: { power: "W", cadence_rpm: "rpm" } },
  { option: "cadence", driver: cyclingSpeedCadence, units: { cadence_rpm: "rpm" } },
] as const;

/** One device may be several of these sensors, so they share their links. */
export function openSensors(
  radio: Transport,
  wanted: RiderSensorOptions,
  publisher: Publisher | undefined,
): DriverChannel[] {
  const transport = shareLinks(radio);
  return KINDS.filter(({ option }) => wanted[option] !== undefined).map(({ option, driver, units }) =>
    sensorChannel(transport, driver, {
      units,
      name: wanted[option] === true ? undefined : wanted[option],
      onReading: (source, reading) => publisher?.reading(source, reading),
      onLost: (id) => publisher?.lost(id),
      onGiveUp: (name, error) => warn(`Going on without ${name}: ${explain(error)}`),
    }),
  );
}
