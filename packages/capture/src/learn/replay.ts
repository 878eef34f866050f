import { createDecoder, type DecoderStats, type ImageValues, type MatProfile } from "@sattel/protocol";
import type { CapturedPacket } from "../capture.ts";
import type { Cut } from "./frames/cut.ts";
import { firstAbove } from "./statistics.ts";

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

/** The packets of an excerpt that complete a frame which lost nothing. */
export function closingPackets({ spans, payloads }: Cut): Set<number> {
  return new Set(spans.map(({ end }) => firstAbove(payloads.ends, end - 1)));
}
