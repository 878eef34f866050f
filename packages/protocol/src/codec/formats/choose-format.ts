import type { MatProfile } from "../../profile/profile.ts";
import type { SamplePool } from "../samples.ts";
import { CompressedFormat } from "./compressed-format.ts";
import { FrameLayout } from "./frame-layout.ts";
import { SparsePoints } from "./sparse-points.ts";
import { TextFormat } from "./text-format.ts";
import { ZeroRuns } from "./zero-runs.ts";

export type AnyFormat = FrameLayout | TextFormat | CompressedFormat;

/** Throws a `ProfileError` for a field that does not fit the frame. */
export function chooseFormat(profile: MatProfile, pool?: SamplePool): AnyFormat {
  const { samples } = profile;
  if (samples.type === "text") return new TextFormat(profile, samples);
  if (samples.points)
    return new CompressedFormat(profile, new SparsePoints(profile, samples, samples.points));
  if (samples.zeroRuns) return new CompressedFormat(profile, new ZeroRuns(profile, samples));
  return new FrameLayout(profile, samples, pool);
}

/** The text that must precede a stream's first frame, so that a decoder knows that the frame is complete. */
export function streamOpener({ framing }: MatProfile, format: AnyFormat): Uint8Array | undefined {
  return format instanceof TextFormat && framing.boundary === "anywhere" ? format.opener : undefined;
}
