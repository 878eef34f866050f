// Decides which devices are mats, and which profile to use for each.
import { CONTROLLER_PREFIX, type MatProfile, profileMatches } from "@sattel/protocol";
import { canonicalUuid } from "@sattel/transport";

export interface Sighting {
  readonly name: string;
  readonly services: readonly string[];
  /** True if the user has chosen this device explicitly. */
  readonly chosen: boolean;
}

/** Needs positive evidence, because a client connects to the only listed mat without asking the user. */
export function isMat(device: Sighting, profiles: readonly MatProfile[]): boolean {
  return (
    device.chosen ||
    device.name.startsWith(CONTROLLER_PREFIX) ||
    profiles.some((profile) => recognises(profile, device))
  );
}

export function profileFor(device: Sighting, profiles: readonly MatProfile[]): MatProfile | undefined {
  return (
    profiles.find((profile) => recognises(profile, device)) ??
    profiles.find((profile) => profileMatches(profile, device.name)) ??
    (device.chosen ? profiles.at(-1) : undefined)
  );
}

/**
 * From profile version 2 on, the name pattern `*` means only that owners choose these mats' names. It is no
 * evidence by itself, so the device must also advertise the profile's service or have the profile's name.
 */
function recognises(profile: MatProfile, { name, services }: Sighting): boolean {
  const { name: pattern, service } = profile.device;
  if (pattern !== "*" || profile.version === 1) return profileMatches(profile, name);
  if (service !== undefined && services.includes(canonicalUuid(service))) return true;
  return name.trim().toLowerCase() === profile.name.toLowerCase();
}
