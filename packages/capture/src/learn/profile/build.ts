import { type MatProfile, ProfileError, parseProfile } from "@sattel/protocol";
import { decodeStream } from "../decode-stream.ts";
import type { Proposal } from "../proposal.ts";
import { arrangementOf, type Reading } from "../samples/reading.ts";
import { sum } from "../statistics.ts";
import { binaryDrafts } from "./binary-drafts.ts";
import { messageDrafts } from "./message-drafts.ts";
import { textDrafts } from "./text-drafts.ts";

/**
 * A framing must decode this share of what the best framing does. The start of the stream and each loss cost
 * a few frames.
 */
const MIN_FOUND = 0.85;

/** The keys of a profile that no search guesses. A guessed grid can be too large, but is always well formed. */
const GIVEN_KEYS = /^(format|version|name|device|grid\.)/;

type Built = Pick<Proposal, "profile" | "guesses">;

/** The profile for the first reading that a profile can express. */
export function profileOf(readings: readonly Reading[]): Built | undefined {
  for (const reading of readings) {
    const built = framed(reading);
    if (built) return built;
  }
  return undefined;
}

/** The profile with the strictest boundary, and the fewest markers, under which the decoder finds the reading's frames. */
function framed(reading: Reading): Built | undefined {
  const { lane, layout, grid, order, values } = reading;
  const { cut } = lane;
  const base = {
    format: "sattel-profile",
    version: 2,
    name: "learned",
    device: { name: "*" },
    grid,
    ...arrangementOf(order, grid, sum(layout.map(({ count }) => count))),
    ...(values && { values }),
  };
  const tried: (Built & { found: number })[] = [];
  for (const { guesses, ...format } of cut.text
    ? textDrafts(reading, cut.text)
    : [...messageDrafts(reading), ...binaryDrafts(reading)]) {
    const profile = ifValid({ ...base, ...format });
    if (!profile) continue;
    const found = decodeStream(profile, cut.payloads).images.length;
    if (found >= cut.starts.length - 1) return { profile, guesses };
    tried.push({ profile, guesses, found });
  }
  const most = Math.max(1, ...tried.map(({ found }) => found));
  return tried.find(({ found }) => found >= Math.max(1, MIN_FOUND * most - 1));
}

/**
 * The searches try formats that the profile language cannot always express, and such a candidate gives undefined.
 * The keys that come from the caller or from this code are never in doubt, so an error in one of them is thrown.
 */
export function ifValid(json: unknown): MatProfile | undefined {
  try {
    return parseProfile(json);
  } catch (error) {
    if (error instanceof ProfileError && !GIVEN_KEYS.test(error.key)) return undefined;
    throw error;
  }
}
