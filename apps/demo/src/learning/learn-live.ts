import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import type { Learned } from "@sattel/capture";
import { type Grid, printable } from "@sattel/protocol";
import { explain, type Transport } from "@sattel/transport";
import { fileError, UserError } from "../cli/user-error.ts";
import { userFolders } from "../folders.ts";
import { type ListenPlan, sentNothing } from "../inputs/listen-plan.ts";
import { fileNameFor } from "../inputs/saved-profiles.ts";
import { learnWithPlan } from "./learn-with-plan.ts";
import { LiveMat } from "./live-mat.ts";
import { askForOrientation } from "./orientation.ts";

export interface LivePlan extends ListenPlan {
  readonly device: string;
  readonly seconds: number;
  readonly grid: Grid | undefined;
  readonly builtIn: boolean;
}

export async function learnLive(transport: Transport, plan: LivePlan, signal: AbortSignal): Promise<Learned> {
  console.error(printable(`Looking for ${plan.device}. Sit on the mat, and shift your weight or pedal.`));
  const mat = await LiveMat.open(transport, plan.device, plan, signal);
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

export function throwIfStopped(signal: AbortSignal): void {
  if (signal.aborted) throw new UserError("Stopped before anything was learned");
}

/** A sitting that taught nothing is kept, so that it can be tried with other options or sent with a report. */
async function learnOrKeep(mat: LiveMat, plan: LivePlan): Promise<Learned> {
  const { device, grid, builtIn } = plan;
  if (mat.packets === 0) throw sentNothing(device, plan);
  try {
    return learnWithPlan(mat.capture(), plan, { grid, builtIn });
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
