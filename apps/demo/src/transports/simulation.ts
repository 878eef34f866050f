import type { MatProfile } from "@sattel/protocol";
import {
  createSimulation,
  parseScenario,
  RIDER_POSITIONS,
  type Rider,
  type RiderPositionName,
  SIMULATED_PITCH_MM,
  type SimulationOptions,
} from "@sattel/transport-sim";
import { readJsonFile } from "../files/json-file.ts";
import type { OpenedTransport, Simulator } from "./opened.ts";

interface SimulationRequest extends Pick<SimulationOptions, "rateHz" | "ready" | "trace"> {
  readonly profile: MatProfile;
  readonly noise: number | undefined;
  readonly matsOnly: boolean | undefined;
}

export async function openSimulation(
  file: string | undefined,
  { profile: given, noise, matsOnly, ...options }: SimulationRequest,
): Promise<OpenedTransport> {
  const scenario = file === undefined ? undefined : await readJsonFile("scenario", file, parseScenario);
  const profile = { ...given, pitchMm: given.pitchMm ?? SIMULATED_PITCH_MM };
  const { radio, transport, riders } = createSimulation(scenario, { ...options, profile });
  for (const rider of riders) if (noise && !rider.settings.faults) rider.set({ faults: { noise } });
  if (!scenario && !matsOnly) {
    const { simulatedSensors } = await import("@sattel/devices/sim");
    const cadenceRpm = (): number => riders[0]?.settings.cadenceRpm ?? 0;
    for (const sensor of simulatedSensors({ cadenceRpm })) radio.add(sensor);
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
