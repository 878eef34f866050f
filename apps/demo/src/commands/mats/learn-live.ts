import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { type Learned, LiveCapture, learnProfile } from "@sattel/capture";
import type { Grid } from "@sattel/protocol";
import { explain, type Transport } from "@sattel/transport";
import { warn } from "../../cli/output.ts";
import { fileError, UserError } from "../../cli/user-error.ts";
import { userFolders } from "../../files/folders.ts";
import { fileNameFor } from "../../files/saved-profiles.ts";
import { ENDING_PAUSE_MS, type ListenPlan, sentNothing } from "./listen-plan.ts";
import { askForOrientation } from "./orientation.ts";

export interface LivePlan extends ListenPlan {
  readonly device: string;
  readonly seconds: number;
  readonly grid: Grid | undefined;
  readonly builtIn: boolean;
}

export async function learnLive(transport: Transport, plan: LivePlan, signal: AbortSignal): Promise<Learned> {
  warn(`Looking for ${plan.device}. Sit on the mat, and shift your weight or pedal.`);
  const mat = await listenTo(transport, plan, signal);
  try {
    console.error(`Listening for ${plan.seconds} s.`);
    await mat.wait(plan.seconds * 1000);
    throwIfStopped(signal);
    const learned = await learnOrKeep(mat, plan);
    const mayAsk = process.stdin.isTTY && process.stderr.isTTY && !mat.ended.aborted;
    return mayAsk ? await askForOrientation(mat, learned) : learned;
  } finally {
    await mat.close();
  }
}

export function listenTo(transport: Transport, plan: LivePlan, signal: AbortSignal): Promise<LiveCapture> {
  const { device, profile, writes, poll, baud } = plan;
  // The profile may not fit the answers, or there would be nothing to learn. So only a pause ends an answer.
  const how = { profile, writes, poll: poll && { ...poll, pauseMs: ENDING_PAUSE_MS }, baud };
  return LiveCapture.open(transport, { name: device }, { ...how, signal, onProblem: warn });
}

export function throwIfStopped(signal: AbortSignal): void {
  if (signal.aborted) throw new UserError("Stopped before anything was learned");
}

/** A capture from which nothing was learned is kept, so that it can be tried with other options or sent with a report. */
async function learnOrKeep(mat: LiveCapture, plan: LivePlan): Promise<Learned> {
  const { device, grid, builtIn, poll, baud } = plan;
  if (mat.packets === 0) throw sentNothing(device, plan);
  try {
    return learnProfile(mat.capture(), { grid, builtIn, poll, baud });
  } catch (error) {
    const folder = join(userFolders().data, "captures");
    const path = join(
      folder,
      `${fileNameFor(device)}-${new Date().toISOString().replaceAll(":", "-")}.jsonl`,
    );
    try {
      await mkdir(folder, { recursive: true, mode: 0o700 });
      await writeFile(path, mat.text, { mode: 0o600 });
    } catch (cause) {
      throw new UserError(`${explain(error)} ${fileError("keep the capture in", folder, cause).message}`);
    }
    throw new UserError(`${explain(error)} The capture is kept as ${path}`, { cause: error });
  }
}
