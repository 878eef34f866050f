import { createDecoder, type ImageValues, type MatProfile } from "@sattel/protocol";
import type { Stream } from "./streams.ts";

export interface DecodedImage {
  readonly values: ImageValues;
  /**
   * The decoder's count of dropped images before this image's last packet, and again when the next image came
   * out.
   */
  readonly droppedBefore: number;
  droppedAfter: number;
}

export interface Decoded {
  readonly images: readonly DecodedImage[];
  readonly dropped: number;
}

/** Runs the real decoder over a stream. */
export function decodeStream(profile: MatProfile, { packets, byteStream }: Omit<Stream, "source">): Decoded {
  const images: DecodedImage[] = [];
  let droppedBefore = 0;
  const closeLast = (): void => {
    const last = images.at(-1);
    if (last) last.droppedAfter = decoder.stats.dropped;
  };
  const onImage = (values: ImageValues): void => {
    closeLast();
    images.push({ values, droppedBefore, droppedAfter: 0 });
  };
  const decoder = createDecoder(profile, onImage, { byteStream });
  for (const [i, { value, link }] of packets.entries()) {
    if (i > 0 && link !== packets[i - 1]?.link) decoder.reset();
    droppedBefore = decoder.stats.dropped;
    decoder.push(value);
  }
  closeLast();
  return { images, dropped: decoder.stats.dropped };
}

/**
 * Whether a loss was detected just after the image. If the format shows a loss late, this image may be the
 * damaged one.
 */
export function precedesLoss({ droppedBefore, droppedAfter }: DecodedImage): boolean {
  return droppedAfter > droppedBefore;
}
