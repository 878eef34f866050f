import type { SaddleOptions } from "@sattel/app-api";
import { sensorChannel } from "@sattel/devices";
import { cyclingPower } from "@sattel/devices/cycling-power";
import { cyclingSpeedCadence } from "@sattel/devices/cycling-speed-cadence";
import { ftms } from "@sattel/devices/ftms";
import { heartRate } from "@sattel/devices/heart-rate";
import { type TrainerOptions, trainerChannel } from "@sattel/devices/trainer";
import type { Publisher } from "@sattel/mqtt";
import { type Advertisement, type Clock, explain, shareLinks, type Transport } from "@sattel/transport";
import { warn } from "../cli/output.ts";
import type { Closers } from "./closers.ts";

/** Each is a device's name, or true for the first such sensor that is heard. */
export interface RiderSensorOptions {
  readonly heartRate?: string | true | undefined;
  readonly power?: string | true | undefined;
  readonly cadence?: string | true | undefined;
  /** A trainer is read, and clients may hold it at a power. */
  readonly trainer?: string | true | undefined;
}

const KINDS = [
  {
    option: "heartRate",
    driver: heartRate,
    units: { heart_rate: "bpm" },
    // Many bikes have a heart-rate service, which sends 0 unless a strap is paired with the bike.
    where: (device: Advertisement) => !ftms.recognises(device),
  },
  { option: "power", driver: cyclingPower, alternatives: [ftms], units: { power: "W", cadence_rpm: "rpm" } },
  { option: "cadence", driver: cyclingSpeedCadence, units: { cadence_rpm: "rpm" } },
] as const;

/** One device may be several of these sensors, so they share their links. */
export function openSensors(
  radio: Transport,
  wanted: RiderSensorOptions,
  publisher: Publisher | undefined,
  parts: Closers,
  clock?: Clock,
): Pick<SaddleOptions, "sensors" | "trainer"> {
  const transport = shareLinks(radio, { clock });
  const optionsFor = (device: string | true | undefined): TrainerOptions => ({
    name: device === true ? undefined : device,
    clock,
    onReading: (source, reading) => publisher?.reading(source, reading),
    onLost: (id) => publisher?.lost(id),
    onGiveUp: (name, error) => warn(`Going on without ${name}: ${explain(error)}`),
  });
  const sensors = KINDS.filter(({ option }) => wanted[option] !== undefined).map(
    ({ option, driver, ...kind }) =>
      parts.add(sensorChannel(transport, driver, { ...kind, ...optionsFor(wanted[option]) })),
  );
  if (!wanted.trainer) return { sensors };
  const trainer = parts.add(trainerChannel(transport, optionsFor(wanted.trainer)));
  // When the program ends, no client is left to hear that a release has failed.
  trainer.onProblem(({ message }) => warn(`${trainer.name}: ${message}`));
  return { sensors, trainer };
}
