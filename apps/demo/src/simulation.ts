import type { SaddleOptions } from "@sattel/app-api";
import {
  createSimulation,
  parseScenario,
  RIDER_POSITIONS,
  type Rider,
  type RiderPositionName,
  SIMULATED_PITCH_MM,
} from "@sattel/transport-sim";
import { tracer } from "./cli/trace.ts";
import { readJsonFile } from "./inputs/json-file.ts";
import type { OpenedTransport, TransportRequest } from "./transports.ts";

export type Simulator = NonNullable<SaddleOptions["simulator"]>;

export async function openSimulation(
  file: string | undefined,
  { matProfile, rate, ready, verbose, matsOnly }: TransportRequest,
): Promise<OpenedTransport> {
  const scenario = file === undefined ? undefined : await readJsonFile("scenario", file, parseScenario);
  const profile = { ...matProfile, pitchMm: matProfile.pitchMm ?? SIMULATED_PITCH_MM };
  const { radio, transport, riders } = createSimulation(scenario, {
    profile,
    rateHz: rate,
    ready,
    trace: tracer(verbose),
  });
  if (!scenario && !matsOnly) {
    for (const sensor of (await import("@sattel/devices/sim")).simulatedSensors()) radio.add(sensor);
  }
  return { transport, profile, simulator: positionSwitch(riders, scenario ? null : "good") };
}

/** Lets the page move the simulated riders. */
function positionSwitch(riders: readonly Rider[], initial: RiderPositionName | null): Simulator {
  let position = initial;
  return {
    positions: Object.keys(RIDER_POSITIONS),
    get position() {
      return position;
    },
    set(name) {
      position = name as RiderPositionName;
      for (const rider of riders) rider.set(RIDER_POSITIONS[position]);
    },
  };
}
