import { type Grid, type MatProfile, parseProfile, withGrid } from "@sattel/protocol";
import { readJsonFile } from "./json-file.ts";

/** Replaces what a profile says of the mat's size. */
export interface MatSize {
  readonly grid?: Grid | undefined;
  /** The distance between neighbouring sensors, in mm. */
  readonly pitch?: number | undefined;
}

export function readProfile(path: string): Promise<MatProfile> {
  return readJsonFile("profile", path, parseProfile);
}

export function withSize(profile: MatProfile, { grid, pitch }: MatSize): MatProfile {
  const sized = grid ? withGrid(profile, grid) : profile;
  return pitch === undefined ? sized : { ...sized, pitchMm: pitch };
}
