import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { replayTransport } from "@sattel/capture";
import type { Replayable } from "@sattel/pressure/files";
import { type Grid, type MatProfile, profileMatches } from "@sattel/protocol";
import type { TransportOptions } from "@sattel/transport";
import { warn } from "../cli/output.ts";
import { fileError, UserError } from "../cli/user-error.ts";
import { isCaptureFile, loadCapture } from "../files/capture.ts";
import type { OpenedTransport } from "./opened.ts";

interface ReplayRequest extends Pick<TransportOptions, "trace"> {
  readonly profile: MatProfile;
  readonly learned: (() => Promise<readonly MatProfile[]>) | undefined;
  readonly grid: Grid | undefined;
  readonly rateHz: number | undefined;
  readonly ready: (() => Promise<void>) | undefined;
  readonly loop: boolean | undefined;
}

/** `file` holds either packets or images. Its content tells which, and so does a name that ends in `.bin`. */
export async function openReplay(file: string, request: ReplayRequest): Promise<OpenedTransport> {
  return (await isCaptureFile(file)) ? replayPackets(file, request) : replayImages(file, request);
}

async function replayPackets(file: string, request: ReplayRequest): Promise<OpenedTransport> {
  const { profile: given, learned, rateHz, ready, loop, trace } = request;
  const capture = await loadCapture(file, { baud: given.device.baud });
  if (rateHz) warn("A capture has its own timing, so --rate is ignored unless it is 0.");
  const { name } = capture.device;
  const saved =
    name === undefined ? undefined : (await learned?.())?.find((each) => profileMatches(each, name));
  const speed = rateHz === 0 ? Infinity : 1;
  return { transport: replayTransport(capture, { profile: saved ?? given, speed, ready, loop, trace }) };
}

async function replayImages(file: string, request: ReplayRequest): Promise<OpenedTransport> {
  const { SimRadio, simulatedMat } = await import("@sattel/transport-sim");
  const { ready, loop, trace } = request;
  const { profile, source, rateHz, notices } = await readReplayable(file, request);
  for (const text of notices) warn(text);
  const radio = new SimRadio();
  radio.add(simulatedMat({ profile, source, rateHz: request.rateHz ?? rateHz, loop, ready }));
  return { transport: radio.transport({ trace }), profile };
}

async function readReplayable(path: string, { profile, grid }: ReplayRequest): Promise<Replayable> {
  const { prepareReplay } = await import("@sattel/pressure/files");
  try {
    const file = await stat(path);
    if (!file.isFile() && !file.isDirectory())
      throw new UserError("a pipe cannot be read twice; save it to a file");
    return await prepareReplay(() => createReadStream(path), profile, { grid });
  } catch (error) {
    throw fileError("replay", path, error);
  }
}
