import { createEncoder, type MatProfile, maxSample, type Orientation, toHex } from "@sattel/protocol";
import type { Row } from "./frames/columns.ts";
import type { Format } from "./profile/format.ts";
import { ORIENTATIONS } from "./samples/by-expected.ts";
import { range, share, spread } from "./statistics.ts";

const LINES_SOUGHT = 4;
/** Long enough that the same sensors hardly ever give the same bytes twice. */
const PIECE_BYTES = { binary: 16, text: 32 };
const LEAST_FOUND = 0.8;

/**
 * For expected images that all lost a packet: the one orientation, if any, in which most pieces of every
 * image are in the capture.
 */
export function orientationOfFragments(
  { profile, cut }: Format,
  lines: readonly Row[],
): Orientation | undefined {
  const sought = spread(lines, LINES_SOUGHT);
  if (sought.some((line) => Array.from(line).some((value) => value > maxSample(profile)))) return undefined;
  const stream = toHex(cut.payloads.bytes);
  const fitting = ORIENTATIONS.filter((orientation) =>
    sought.every((line) => {
      const pieces = piecesOf({ ...profile, orientation }, line);
      return pieces.length >= 5 && share(pieces, (piece) => stream.includes(piece)) >= LEAST_FOUND;
    }),
  );
  return fitting.length === 1 ? fitting[0] : undefined;
}

/** The image's bytes in hex, without the pieces that are too plain to tell one image from another. */
function piecesOf(profile: MatProfile, image: Row): string[] {
  const framing = { boundary: "whole", packetPrefix: [], header: [], trailer: [] } as const;
  const [bytes = new Uint8Array()] = createEncoder({ ...profile, framing }).encode(image, 2 ** 24);
  const size = PIECE_BYTES[profile.samples.type === "text" ? "text" : "binary"];
  return range(0, Math.floor(bytes.length / size))
    .map((i) => bytes.subarray(i * size, (i + 1) * size))
    .filter((piece) => new Set(piece).size >= 7)
    .map(toHex);
}
