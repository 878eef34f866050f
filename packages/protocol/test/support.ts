import { createDecoder, createEncoder, maxSample, parseProfile } from "@sattel/protocol";

export function profileOf(framing, samples = { type: "u16le" }, rest = {}) {
  const base = { format: "sattel-profile", version: 1, name: "test", device: { name: "Mat*" } };
  return parseProfile({ ...base, grid: { cols: 16, rows: 28 }, framing, samples, ...rest });
}

export const constant = (hex) => ({ type: "constant", hex });

export const version2 = (framing, samples, rest) => profileOf(framing, samples, { version: 2, ...rest });

export function decode(profile, packets, options) {
  const kept = [];
  const decoder = createDecoder(profile, (values) => kept.push(values), options);
  for (const packet of packets) {
    // Radio stacks reuse their buffers.
    const borrowed = Buffer.from(packet);
    decoder.push(borrowed);
    borrowed.fill(0x55);
  }
  return { images: kept.map((values) => [...values]), stats: decoder.stats };
}

/** The packets of each image. */
export function encode(profile, images, packetSize) {
  const encoder = createEncoder(profile);
  return images.map((image) => encoder.encode(image, packetSize));
}

/** The packets of all the images, with the last one that is left. */
export function encodeAll(profile, images, packetSize, options) {
  const encoder = createEncoder(profile, options);
  return [...images.flatMap((image) => encoder.encode(image, packetSize)), ...encoder.flush(packetSize)];
}

export function noiseImages(profile, count, seed = 1, max = Math.min(maxSample(profile), 99_999)) {
  let state = seed;
  const next = () => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return Math.floor((state / 2 ** 32) * (max + 1));
  };
  return Array.from({ length: count }, () =>
    Array.from({ length: profile.grid.cols * profile.grid.rows }, next),
  );
}

/** The same bytes, cut into the given lengths in turn. */
export function recut(packets, lengths) {
  const bytes = Buffer.concat(packets);
  const parts = [];
  for (let at = 0; at < bytes.length; at += parts.at(-1).length) {
    parts.push(bytes.subarray(at, at + lengths[parts.length % lengths.length]));
  }
  return parts;
}
