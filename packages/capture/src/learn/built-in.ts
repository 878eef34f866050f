import { builtInProfiles, type Grid, type MatProfile, ProfileError } from "@sattel/protocol";
import { canonicalUuid } from "@sattel/transport";
import { ifValid } from "./profile/build.ts";
import type { Proposal } from "./proposal.ts";
import { replay } from "./replay.ts";
import { bytesIn, type Stream } from "./streams.ts";

/** A built-in profile fits if it drops no more images than this for each that it reads, beside the one that it joins. */
const MOST_DROPPED = 1;
const LEAST_IMAGES = 3;
/** Each image must be told by at least a byte in so many cells, or a chance marker would fit a sparse format. */
const CELLS_PER_BYTE = 1000;

/** The built-in profiles whose frames are in the stream. `grids` are tried on those whose owners choose the size. */
export function builtInProposals(stream: Stream, grids: readonly Grid[] | undefined): Proposal[] {
  return builtInProfiles().flatMap((builtIn) => {
    const { grid, device, framing, samples } = builtIn;
    const { characteristic } = stream.source;
    // With no marker, only its characteristic tells such a mat from any other.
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
    const { images, dropped } = replay(profile, stream);
    const cells = images.length * profile.grid.cols * profile.grid.rows;
    return (
      images.length >= LEAST_IMAGES &&
      dropped <= MOST_DROPPED * images.length + 1 &&
      cells <= CELLS_PER_BYTE * bytesIn(stream)
    );
  } catch (error) {
    // It needs packets, and this is a byte stream.
    if (error instanceof ProfileError) return false;
    throw error;
  }
}
