import { builtInProfiles, createDecoder, type MatProfile } from "@sattel/protocol";

/** Fewer images than this can match a profile by chance. */
const MIN_IMAGES = 3;
/** A receiver that is too slow takes the stop bit for the top bit, so values from here on are not counted. */
const TOP_BIT = 0x80;
/**
 * Bits 6 and 7 are equal in all digits and punctuation, so only the lower pairs of adjacent bits are
 * compared.
 */
const LOWER_PAIRS = 0b11_1111;

export interface SerialSampleRating {
  /** A built-in profile that reads the bytes, which makes this speed very likely. */
  readonly builtIn: MatProfile | undefined;
  /** Of samples that took equal times, the one with the highest score is most likely at the right speed. */
  readonly score: number;
}

/** Rates what a serial port sent at one speed, in the search for a mat's. */
export function rateSerialSample(bytes: Uint8Array): SerialSampleRating {
  return { builtIn: builtInReading(bytes), score: scoreOf(bytes) };
}

/** The built-in profile that reads these bytes, with more images whole than not. */
function builtInReading(bytes: Uint8Array): MatProfile | undefined {
  return builtInProfiles().find((profile) => {
    if (profile.device.baud === undefined) return false;
    const decoder = createDecoder(profile, () => {}, { byteStream: true });
    decoder.push(bytes);
    const { images, dropped } = decoder.stats;
    return images >= MIN_IMAGES && images > dropped;
  });
}

/**
 * A score that ranks samples of equal duration taken at different speeds. It is a hint, not proof. At the
 * right speed, measurements and their digits take neighbouring byte values about equally often. A wrong speed
 * scatters them over a few bit patterns.
 */
function scoreOf(bytes: Uint8Array): number {
  const counts = new Uint32Array(256);
  let differingPairs = 0;
  for (const byte of bytes) {
    counts[byte] = (counts[byte] as number) + 1;
    differingPairs |= byte ^ (byte >> 1);
  }
  let neighbours = 0;
  for (let value = 1; value < TOP_BIT; value++) {
    neighbours += Math.min(counts[value - 1] as number, counts[value] as number);
  }
  // A receiver that is a little too fast keeps small values intact, but reads one bit twice.
  return (differingPairs & LOWER_PAIRS) === LOWER_PAIRS ? neighbours : neighbours / 2;
}
