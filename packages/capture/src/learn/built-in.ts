import { builtInProfiles, type Grid, type MatProfile, ProfileError } from "@sattel/protocol";
import { canonicalUuid } from "@sattel/transport";
import { decodeStream } from "./decode-stream.ts";
import { ifValid } from "./profile/build.ts";
import type { Proposal } from "./proposal.ts";
import { bytesIn, type Stream } from "./streams.ts";

/**
 * A built-in profile fits if it drops at most this many images for each one that it decodes. One more drop is
 * allowed, because a capture may start in the middle of an image.
 */
const MAX_DROPPED = 1;
/** Fewer images than this can match a profile by chance. */
const MIN_IMAGES = 3;
/**
 * The stream must have at least one byte for this many decoded cells. Otherwise a sparse format would fit any
 * stream in which its marker occurs by chance.
 */
const CELLS_PER_BYTE = 1000;

/**
 * The built-in profiles that can decode the stream. `grids` are tried on formats that come in several sizes.
 */
export function builtInProposals(stream: Stream, grids: readonly Grid[] | undefined): Proposal[] {
  return builtInProfiles().flatMap((builtIn) => {
    const { grid, device, framing, samples } = builtIn;
    const { characteristic } = stream.source;
    // A format without a marker can be recognised only by its characteristic.
    const unmarked = framing.boundary === "whole";
    if (unmarked && characteristic !== canonicalUuid(device.characteristic ?? "")) return [];
    const own = !grids || grids.some(({ cols, rows }) => cols === grid.cols && rows === grid.rows);
    const other = samples.type === "text" || !grids ? undefined : ifValid({ ...builtIn, grid: grids[0] });
    const profile = own ? builtIn : other;
    return profile && fits(profile, stream)
      ? [{ profile, open: [], guesses: [], gridIsGuess: false, builtIn: builtIn.name }]
      : [];
  });
}

function fits(profile: MatProfile, stream: Stream): boolean {
  try {
    const { images, dropped } = decodeStream(profile, stream);
    const cells = images.length * profile.grid.cols * profile.grid.rows;
    return (
      images.length >= MIN_IMAGES &&
      dropped <= MAX_DROPPED * images.length + 1 &&
      cells <= CELLS_PER_BYTE * bytesIn(stream)
    );
  } catch (error) {
    // The decoder refuses a profile that depends on packet boundaries when the capture is a byte stream.
    if (error instanceof ProfileError) return false;
    throw error;
  }
}
