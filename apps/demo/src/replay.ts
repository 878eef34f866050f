import { replayTransport } from "@sattel/capture";
import { type MatProfile, profileMatches } from "@sattel/protocol";
import { tracer } from "./cli/trace.ts";
import { isCaptureFile, loadCapture } from "./inputs/capture.ts";
import { savedProfiles } from "./inputs/saved-profiles.ts";
import type { OpenedTransport, TransportRequest } from "./transports.ts";

/** `file` holds packets or images; its content tells which, or a name that ends in `.bin`. */
export async function openReplay(file: string, request: TransportRequest): Promise<OpenedTransport> {
  return (await isCaptureFile(file)) ? replayPackets(file, request) : replayImages(file, request);
}

async function replayPackets(file: string, request: TransportRequest): Promise<OpenedTransport> {
  const { matProfile, rate, ready, loop, verbose } = request;
  const capture = await loadCapture(file, { baud: matProfile.device.baud });
  if (rate) console.error("A capture has its own timing, so --rate is ignored unless it is 0.");
  const profile = (await learnedFor(capture.device.name, request)) ?? matProfile;
  const speed = rate === 0 ? Infinity : 1;
  const transport = replayTransport(capture, { profile, speed, ready, loop, trace: tracer(verbose) });
  return { transport, profile: matProfile };
}

/** The saved profile that the agent will choose for a mat of this name. */
async function learnedFor(
  name: string | undefined,
  request: TransportRequest,
): Promise<MatProfile | undefined> {
  if (name === undefined || request.profile !== undefined) return undefined;
  return (await savedProfiles(request)).find((profile) => profileMatches(profile, name));
}

async function replayImages(file: string, request: TransportRequest): Promise<OpenedTransport> {
  const { SimRadio, simulatedMat } = await import("@sattel/transport-sim");
  const { openReplayable } = await import("./inputs/recording.ts");
  const { matProfile, grid, rate, ready, loop } = request;
  const { profile, source, rateHz, notices } = await openReplayable(file, matProfile, grid);
  for (const notice of notices) console.error(notice);
  const radio = new SimRadio();
  radio.add(simulatedMat({ profile, source, rateHz: rate ?? rateHz, loop, ready }));
  return { transport: radio.transport({ trace: tracer(request.verbose) }), profile };
}
