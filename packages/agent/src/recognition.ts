// Which devices are mats, and which profile reads each.
import { CONTROLLER_PREFIX, type MatProfile, profileMatches } from "@sattel/protocol";
import { canonicalUuid } from "@sattel/transport";

export interface Sighting {
  readonly name: string;
  readonly services: readonly string[];
  /** The user has pointed at it. */
  readonly chosen: boolean;
}

/** Whether something shows that it is a mat. A client connects to the only one listed, without asking. */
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

/** From version 2 on, the name `*` says only that owners name these mats, so it takes another sign. */
function recognises(profile: MatProfile, { name, services }: Sighting): boolean {
  const { name: pattern, service } = profile.device;
  if (pattern !== "*" || profile.version === 1) return profileMatches(profile, name);
  if (service !== undefined && services.includes(canonicalUuid(service))) return true;
  return name.trim().toLowerCase() === profile.name.toLowerCase();
}
