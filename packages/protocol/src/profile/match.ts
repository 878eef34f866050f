import type { MatProfile } from "./profile.ts";

/** Whether a device's whole name fits the profile's pattern. Case matters; only `*` is special. */
export function profileMatches(profile: MatProfile, deviceName: string): boolean {
  const [first = "", ...middle] = profile.device.name.split("*");
  const last = middle.pop();
  if (last === undefined) return deviceName === first;
  if (!deviceName.startsWith(first)) return false;
  let at = first.length;
  for (const part of middle) {
    const found = deviceName.indexOf(part, at);
    if (found < 0) return false;
    at = found + part.length;
  }
  return deviceName.slice(at).endsWith(last);
}
