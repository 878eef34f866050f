import type { Clock, Connection, Service } from "@sattel/transport";
import { DeviceError } from "../errors.ts";

export interface PowerRange {
  readonly minWatts: number;
  readonly maxWatts: number;
  readonly stepWatts: number;
}

/** Something that the trainer refused or did, and that no call rejects with. */
export interface TrainerProblem {
  readonly message: string;
  /** True if the trainer no longer follows the target. */
  readonly controlLost: boolean;
}

/** One way to hold a power, on one link. The caller makes one call at a time. */
export interface PowerControl {
  readonly range: PowerRange;
  setPower(watts: number): Promise<void>;
  release(): Promise<void>;
}

export interface TrainerLink {
  readonly connection: Connection;
  readonly services: readonly Service[];
  readonly clock: Clock;
  report(problem: TrainerProblem): void;
}

/** Gives nothing if the trainer does not offer this way. It must not write to the trainer. */
export type OpenControl = (link: TrainerLink) => Promise<PowerControl | undefined>;

/** For a trainer that states no range. The limit is our own: enough for a fitting, and far below a sprint. */
export const UNSTATED_RANGE: PowerRange = { minWatts: 0, maxWatts: 600, stepWatts: 1 };

export function refusal(what: string, why: string): DeviceError {
  return new DeviceError("exception", `The trainer refused ${what}: ${why}`);
}

export function noAnswer(what: string): DeviceError {
  return new DeviceError("no-answer", `The trainer did not answer the request for ${what}`);
}
