import { createEncoder, type MatProfile, maxSample, type Orientation, toHex } from "@sattel/protocol";
import type { Row } from "./frames/columns.ts";
import type { Format } from "./profile/format.ts";
import { ORIENTATIONS } from "./samples/by-expected.ts";
import { pairs, range, share, spread, sum } from "./statistics.ts";

const LINES_SOUGHT = 4;
/** Long enough that the same sensors hardly ever give the same bytes twice. */
const PIECE_BYTES = { binary: 16, text: 32 };
const LEAST_PIECES = 6;
const LEAST_FOUND = 0.7;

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
  const rated = ORIENTATIONS.map((orientation) => {
    const found = sought.map((line) => shareInOrder(piecesOf({ ...profile, orientation }, line), stream));
    return { orientation, least: Math.min(...found), total: sum(found) };
  });
  const [best, second] = rated.sort((a, b) => b.total - a.total);
  return best && second && best.least >= LEAST_FOUND && best.total > second.total
    ? best.orientation
    : undefined;
}

/** The share of pieces that lie in the stream not long after the piece before them. */
function shareInOrder(pieces: readonly string[], stream: string): number {
  if (pieces.length < LEAST_PIECES) return 0;
  const reach = pieces.join("").length / 2;
  return share(pairs(pieces), ([before, piece]) => {
    for (let at = stream.indexOf(before); at >= 0; at = stream.indexOf(before, at + 1)) {
      if (stream.slice(at, at + reach).includes(piece)) return true;
    }
    return false;
  });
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
