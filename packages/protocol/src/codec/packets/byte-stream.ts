import type { MatProfile } from "../../profile/profile.ts";
import { ProfileError } from "../../profile/profile-error.ts";
import { chooseFormat } from "../formats/choose-format.ts";

/**
 * Adapts a profile to a byte stream, which has no packet boundaries. Throws a `ProfileError` if the format
 * needs them.
 */
export function onByteStream(profile: MatProfile): MatProfile {
  const { framing } = profile;
  if (framing.packetEnd !== undefined) return profile;
  const hasPacketFields = framing.packetPrefix.length > 0 || (framing.packetSuffix?.length ?? 0) > 0;
  if (!hasPacketFields && !framing.others && chooseFormat(profile).marked) {
    return { ...profile, framing: { ...framing, boundary: "anywhere" } };
  }
  throw new ProfileError(
    "framing",
    `of "${profile.name}" depends on where packets begin and end, which a serial link does not show`,
  );
}
