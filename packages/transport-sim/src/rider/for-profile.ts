import { type MatProfile, maxSample } from "@sattel/protocol";
import { DEFAULT_RATE_HZ, type ImageSource } from "../mat/image-stream.ts";
import { createRider, type Rider } from "./rider.ts";
import type { BodyOptions } from "./settings.ts";

/** Above the peaks of every built-in position. */
const FULL_SCALE = 1200;

/** A rider on the profile's grid, and a source of that rider's images that fits the profile's samples. */
export function riderFor(
  profile: MatProfile,
  rateHz: number | undefined,
  body: BodyOptions = {},
): { rider: Rider; source: ImageSource } {
  const rider = createRider({ ...body, grid: profile.grid, pitchMm: profile.pitchMm });
  const most = maxSample(profile);
  // A polled mat sends no faster than it is asked, and the rider must not slow down for that.
  const { poll } = profile.device;
  const images = rider.source(poll ? Math.min(rateHz || DEFAULT_RATE_HZ, 1000 / poll.intervalMs) : rateHz);
  if (most >= 0xffff) return { rider, source: images };
  const scale = Math.min(1, most / FULL_SCALE);
  function* source(): Iterable<Uint16Array> {
    for (const image of images()) {
      yield image.map((value) => Math.min(most, Math.round(value * scale)));
    }
  }
  return { rider, source };
}
