import { statSync } from "node:fs";
import {
  builtInProfile,
  builtInProfiles,
  CONTROLLER_PREFIX,
  type MatProfile,
  referenceProfile,
} from "@sattel/protocol";
import { UserError } from "../cli/user-error.ts";
import { type MatSize, readProfile, withSize } from "./profile-file.ts";
import { savedProfileFiles } from "./saved-profiles.ts";

const LOOKS_LIKE_A_FILE = /[/\\]|\.json$/i;

/** `name` is a file, or the name of a built-in or a saved profile. */
export async function loadProfile(name: string | undefined, size: MatSize = {}): Promise<MatProfile> {
  return withSize(name === undefined ? referenceProfile : await findProfile(name), size);
}

async function findProfile(name: string): Promise<MatProfile> {
  if (name === referenceProfile.name) return referenceProfile;
  if (isFile(name)) return readProfile(name);
  const builtIn = builtInProfile(name);
  if (builtIn) return builtIn;
  const saved = await savedProfileFiles();
  const own = saved.find((file) => file.name === name) ?? saved.find(({ profile }) => profile.name === name);
  if (own) return own.profile;
  if (LOOKS_LIKE_A_FILE.test(name)) return readProfile(name);
  const choices = [...builtInProfiles(), ...saved].map((each) => each.name).join(", ");
  throw new UserError(`There is no profile or file ${name}. Give a profile's file, or one of: ${choices}`);
}

/** A pipe counts as a file. A folder does not, since it may well be named after a mat. */
function isFile(path: string): boolean {
  try {
    return !statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** A profile that the user chose reads any controller, besides the devices that it names. */
export function forAnyController(profile: MatProfile): MatProfile[] {
  return [profile, { ...profile, device: { ...profile.device, name: `${CONTROLLER_PREFIX}*` } }];
}
