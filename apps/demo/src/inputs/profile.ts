import {
  CONTROLLER_PREFIX,
  type MatProfile,
  parseProfile,
  referenceProfile,
  withGrid,
} from "@sattel/protocol";
import type { MatFacts } from "../cli/options.ts";
import { readJsonFile } from "./json-file.ts";

/** `name` is a file, or `reference`. */
export async function loadProfile(name: string | undefined, facts: MatFacts): Promise<MatProfile> {
  const isBuiltIn = name === undefined || name === referenceProfile.name;
  return withFacts(isBuiltIn ? referenceProfile : await readJsonFile("profile", name, parseProfile), facts);
}

export function withFacts(profile: MatProfile, { grid, pitch }: MatFacts): MatProfile {
  const sized = grid ? withGrid(profile, grid) : profile;
  return pitch === undefined ? sized : { ...sized, pitchMm: pitch };
}

/** A profile that the user chose reads any controller, besides the devices that it names. */
export function forAnyController(profile: MatProfile): MatProfile[] {
  return [profile, { ...profile, device: { ...profile.device, name: `${CONTROLLER_PREFIX}*` } }];
}
