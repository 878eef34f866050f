import { type MatProfile, maxSample, withGrid } from "@sattel/protocol";
import type { Transport } from "@sattel/transport";
import type { StackOptions } from "./cli/options.ts";
import { UserError } from "./cli/user-error.ts";
import { readJsonFile } from "./inputs/json-file.ts";

export interface OpenedTransport {
  readonly transport: Transport;
  /** The given profile, completed with what a simulated mat knows of itself. */
  readonly profile: MatProfile;
}

export interface TransportRequest extends StackOptions {
  readonly matProfile: MatProfile;
  /** Paces a simulated mat whose rate is 0. */
  readonly ready?: (() => Promise<void>) | undefined;
}

/** Each transport is loaded only when it is chosen, which keeps the start quick. */
export async function openTransport(request: TransportRequest): Promise<OpenedTransport> {
  const [, kind, file] = /^(\w+)(?::(.+))?$/s.exec(request.transport) ?? [];
  if (kind === "sim") return openSimulation(file, request);
  if (kind === "replay" && file) return openReplay(file, request);
  if ((kind === "auto" || kind === "noble") && !file) {
    const { nobleTransport } = await import("@sattel/transport-noble");
    return { transport: nobleTransport({ adapter: request.adapter }), profile: request.matProfile };
  }
  throw new UserError(
    `Unknown transport "${request.transport}": use auto, noble, sim, sim:SCENARIO.json or replay:RECORDING`,
  );
}

async function openSimulation(
  file: string | undefined,
  { matProfile, rate, ready }: TransportRequest,
): Promise<OpenedTransport> {
  const { createSimulation, parseScenario, SIMULATED_PITCH_MM } = await import("@sattel/transport-sim");
  const scenario = file === undefined ? undefined : await readJsonFile("scenario", file, parseScenario);
  const profile = { ...matProfile, pitchMm: matProfile.pitchMm ?? SIMULATED_PITCH_MM };
  return { transport: createSimulation(scenario, { profile, rateHz: rate, ready }).transport, profile };
}

async function openReplay(file: string, request: TransportRequest): Promise<OpenedTransport> {
  const { SimRadio, simulatedMat } = await import("@sattel/transport-sim");
  const { openRecording } = await import("./inputs/recording.ts");
  const { matProfile, rate, ready, loop } = request;
  const recording = await openRecording(file, matProfile.grid);
  const profile = withGrid(matProfile, recording.grid);
  if (recording.highest > maxSample(profile)) {
    throw new UserError(
      `Cannot replay ${file}: it holds ${recording.highest}, and the profile's samples end at ${maxSample(profile)}`,
    );
  }
  const radio = new SimRadio();
  radio.add(simulatedMat({ profile, source: recording.images, rateHz: rate, loop, ready }));
  return { transport: radio.transport(), profile };
}
