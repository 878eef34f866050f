import { type MatProfile, ProfileError, parseProfile } from "@sattel/protocol";
import type { Proposal } from "../proposal.ts";
import { replay } from "../replay.ts";
import { arrangementOf, type Reading } from "../samples/reading.ts";
import { sum } from "../statistics.ts";
import { binaryDrafts } from "./binary-drafts.ts";
import { messageDrafts } from "./message-drafts.ts";
import { textDrafts } from "./text-drafts.ts";

/** The share of the whole frames that a framing must find. Joining the stream and each loss cost a few. */
const LEAST_FOUND = 0.85;

type Built = Pick<Proposal, "profile" | "guesses">;

/** The profile for the first of the readings that one can frame. */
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
    const found = replay(profile, cut.payloads).images.length;
    if (found >= cut.starts.length - 1) return { profile, guesses };
    tried.push({ profile, guesses, found });
  }
  const most = Math.max(1, ...tried.map(({ found }) => found));
  return tried.find(({ found }) => found >= Math.max(1, LEAST_FOUND * most - 1));
}

export function ifValid(json: unknown): MatProfile | undefined {
  try {
    return parseProfile(json);
  } catch (error) {
    if (error instanceof ProfileError) return undefined;
    throw error;
  }
}
