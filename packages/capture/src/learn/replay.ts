import { createDecoder, type DecoderStats, type ImageValues, type MatProfile } from "@sattel/protocol";
import type { CapturedPacket } from "../capture.ts";
import type { Cut } from "./frames/cut.ts";

/** Runs the real decoder. `onImage` also hears which packet completed the image. */
export function replay(
  profile: MatProfile,
  packets: readonly CapturedPacket[],
  onImage: (image: ImageValues, packet: number) => void,
): DecoderStats {
  let at = 0;
  const decoder = createDecoder(profile, (image) => onImage(image, at));
  for (const { value, link } of packets) {
    if (at > 0 && link !== packets[at - 1]?.link) decoder.reset();
    decoder.push(value);
    at++;
  }
  return decoder.stats;
}

/** The hashes of the images in the frames that lost nothing. */
export function wholeImages(profile: MatProfile, { spans, payloads }: Cut): Set<number> {
  const hashes = new Set<number>();
  const framing = { ...profile.framing, boundary: "whole", packetPrefix: [] } as const;
  const decoder = createDecoder({ ...profile, framing }, (image) => hashes.add(hashOf(image)));
  for (const { start, end } of spans) decoder.push(payloads.bytes.subarray(start, end));
  return hashes;
}

export function hashOf(image: ArrayLike<number>): number {
  let hash = 0x811c_9dc5;
  for (let i = 0; i < image.length; i++) {
    hash = Math.imul(hash ^ (image[i] as number), 0x0100_0193) ^ (hash >>> 15);
  }
  return hash;
}
