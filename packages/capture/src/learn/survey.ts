import { toHex } from "@sattel/protocol";
import { wordPlaces } from "./frames/by-marker.ts";
import { coverage, MIN_FRAME_SIZE, MIN_FRAMES, MIN_RESEMBLANCE, meritOf, resemblance } from "./frames/cut.ts";
import { findCuts } from "./frames/find-cuts.ts";
import { asText } from "./frames/text-tokens.ts";
import { CAPTURE_LOADED, GIVE_LINES, type Objection } from "./learn-error.ts";
import { cheapest, median, pairs, share, tally } from "./statistics.ts";
import { entropyOf, type Stream } from "./streams.ts";

/** Enough for several frames of a large mat. */
const BYTES_STUDIED = 100_000;
/**
 * Entropy limits in bits per byte. Above the first, the bytes look random. Below the second, nearly all are
 * equal.
 */
const RANDOM_ENTROPY = 7.8;
const BLANK_ENTROPY = 0.5;
/** Frames are reported only if they cover this share of the stream. */
const MIN_COVERED = 0.3;
/**
 * The marker of variable-length frames must occur this often, and nearly always within a fifth of its usual
 * distance.
 */
const MIN_MARKERS = 10;
const REGULAR = { within: 0.2, share: 0.9 };
/** If a marker recurs at exactly the same distance more often than this, the frames have a fixed length. */
const MAX_SHARE_ALIKE = 1 / 3;
const WRITE_PROFILE = "write a profile by hand, or give the agent a decoder function";

/**
 * Explains what a stream holds when no profile was found. `cells` is the number of values that an image
 * should have.
 */
export function survey(stream: Stream, cells: number | undefined, hasLines: boolean): Objection {
  const cuts = [...findCuts(stream, 0)]
    .flat()
    .filter((cut) => coverage(cut) >= MIN_COVERED && resemblance(cut) >= MIN_RESEMBLANCE);
  const frames = cheapest(cuts, (cut) => -meritOf(cut));
  const all = stream.packets.map(({ value }) => value);
  const bytes = openingOf(stream);
  const entropy = entropyOf([bytes]);
  if (cells && bytes.length < Math.min(BYTES_STUDIED, (MIN_FRAMES + 1) * cells)) {
    return {
      why: `The capture has only ${bytes.length} bytes, too few for several images of ${cells} values`,
      next: "capture for longer",
    };
  }
  if (entropy < BLANK_ENTROPY)
    return { why: "Nearly all bytes are the same, so the mat seems to be unloaded", next: CAPTURE_LOADED };
  if (frames) {
    const seen = `The capture holds ${frames.starts.length} frames of ${frames.size} ${frames.text ? "numbers" : "bytes"}`;
    if (hasLines)
      return {
        why: `${seen}, but no known encoding turns them into any of the expected images`,
        next: `check that the lines were printed while this capture was made; if so, ${WRITE_PROFILE}`,
      };
    return {
      why: `${seen}, but no known encoding reads ${cells ? `${cells} pressure values` : "a grid of pressure values"} from them`,
      next: `${cells ? "check" : "give"} \`grid\`, or ${GIVE_LINES}`,
    };
  }
  if (entropy > RANDOM_ENTROPY) {
    const next = stream.byteStream
      ? "check the port's speed"
      : "the mat may encrypt or compress what it sends, which cannot be learned";
    return { why: "The bytes look random, and nothing in them recurs", next };
  }
  const lengths = tally(all.map(({ length }) => length));
  const packets = stream.byteStream
    ? `${bytes.length} bytes`
    : `${all.length} packets, most of ${lengths[0]?.[0]} bytes,`;
  const kind = asText(bytes)
    ? "are text, but have no consecutive lines with the same number of integers"
    : "do not contain three frames of the same length";
  return {
    why: `The ${packets} ${kind}`,
    next: `if the capture is short or lost many packets, capture again close to the receiver; if not, ${WRITE_PROFILE}`,
  };
}

function openingOf({ packets }: Stream): Uint8Array {
  const bytes: number[] = [];
  for (const { value } of packets)
    if (bytes.length < BYTES_STUDIED) for (const byte of value) bytes.push(byte);
  return Uint8Array.from(bytes.slice(0, BYTES_STUDIED));
}

/**
 * Detects binary frames of variable length: a marker that recurs regularly, but seldom at exactly the same
 * distance.
 */
export function variableLength(stream: Stream): Objection | undefined {
  const bytes = openingOf(stream);
  if (asText(bytes)) return undefined;
  const markers = [2, 1].flatMap((length) =>
    wordPlaces(bytes, 0, bytes.length, length, MIN_FRAME_SIZE).flatMap((places) => {
      const distances = pairs(places).map(([a, b]) => b - a);
      const usual = median(distances);
      const near = distances.filter((distance) => Math.abs(distance - usual) <= REGULAR.within * usual);
      const regular =
        places.length >= MIN_MARKERS &&
        near.length >= REGULAR.share * distances.length &&
        usual * places.length >= REGULAR.share * bytes.length;
      const word = bytes.subarray(places[0], (places[0] as number) + length);
      return regular
        ? [{ word, near, usual, alike: share(distances, (distance) => distance === usual) }]
        : [];
    }),
  );
  const best = cheapest(markers, ({ near, usual }) => (Math.max(...near) - Math.min(...near)) / usual);
  if (!best || markers.some(({ alike, usual }) => alike > MAX_SHARE_ALIKE && usual > best.usual / 2))
    return undefined;
  const distances = `${Math.min(...best.near)} to ${Math.max(...best.near)}`;
  return {
    why: `The frames vary in length, which cannot be learned: the bytes ${toHex(best.word)} recur every ${distances} bytes`,
    next: `the mat may send only loaded points or shorten runs of zeros, so ${WRITE_PROFILE}`,
  };
}
