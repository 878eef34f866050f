import { copyFile, mkdir, readdir, rename, writeFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { unescape as unescapeName } from "node:querystring";
import type { MatProfile } from "@sattel/protocol";
import { explain } from "@sattel/transport";
import { warn } from "../cli/output.ts";
import { fileError } from "../cli/user-error.ts";
import { userFolders } from "./folders.ts";
import { type MatSize, readProfile, withSize } from "./profile-file.ts";

export interface SavedProfile {
  /** What `--profile` takes: its file's name, which no other shares. */
  readonly name: string;
  readonly path: string;
  readonly profile: MatProfile;
}

function profilesFolder(): string {
  return join(userFolders().config, "profiles");
}

/** The saved profiles. Those for one exact device name come before those with a wildcard. */
export async function savedProfiles(size: MatSize = {}): Promise<MatProfile[]> {
  const isPattern = ({ device }: MatProfile): number => Number(device.name.includes("*"));
  const profiles = (await savedProfileFiles(size)).map(({ profile }) => profile);
  return profiles.sort((a, b) => isPattern(a) - isPattern(b));
}

/** The profiles in the user's configuration folder. One that cannot be read is reported and skipped. */
export async function savedProfileFiles(size: MatSize = {}): Promise<SavedProfile[]> {
  const folder = profilesFolder();
  const files = await readdir(folder).catch((error) => {
    if (error.code === "ENOENT") return [];
    throw fileError("read the profiles in", folder, error);
  });
  const saved: SavedProfile[] = [];
  for (const file of files.filter((name) => name.endsWith(".json")).sort()) {
    try {
      const path = join(folder, file);
      saved.push({ name: nameOf(path), path, profile: withSize(await readProfile(path), size) });
    } catch (error) {
      warn(explain(error));
    }
  }
  return saved;
}

/** Undoes `fileNameFor`, unless that gives a path, such as a serial port's. */
function nameOf(path: string): string {
  const stem = basename(path, ".json");
  return unescapeName(stem).includes("/") ? stem : unescapeName(stem);
}

/** Escapes a device's name for use as a file name. Different names stay different. */
export function fileNameFor(deviceName: string): string {
  const escaped = (byte: number): string => `%${byte.toString(16).padStart(2, "0")}`;
  return deviceName
    .replace(/[^A-Za-z0-9_-]/gu, (character) => Array.from(Buffer.from(character), escaped).join(""))
    .slice(0, 200);
}

export async function writeProfile(profile: MatProfile, path: string): Promise<string> {
  await writeFile(path, `${JSON.stringify(profile, null, 2)}\n`).catch((error) => {
    throw fileError("write the profile", path, error);
  });
  return path;
}

/** Saves it where `savedProfiles` looks. An earlier profile of that device is kept as `.bak`. */
export async function saveProfile(profile: MatProfile): Promise<string> {
  const name = profile.device.name === "*" ? profile.name : profile.device.name;
  const path = join(profilesFolder(), `${fileNameFor(name)}.json`);
  try {
    await mkdir(profilesFolder(), { recursive: true });
    await copyFile(path, `${path}.bak`).catch((error) => error.code === "ENOENT" || Promise.reject(error));
  } catch (error) {
    throw fileError("write the profile", path, error);
  }
  // A running agent may read the folder at any moment, and must never see half a file.
  await rename(await writeProfile(profile, `${path}.new`), path);
  return path;
}
