import { type MatProfile, parseProfile, withGrid } from "@sattel/protocol";
import type { MatFacts } from "../cli/options.ts";
import { readJsonFile } from "./json-file.ts";

export function readProfile(path: string): Promise<MatProfile> {
  return readJsonFile("profile", path, parseProfile);
}

export function withFacts(profile: MatProfile, { grid, pitch }: MatFacts): MatProfile {
  const sized = grid ? withGrid(profile, grid) : profile;
  return pitch === undefined ? sized : { ...sized, pitchMm: pitch };
}
