import type { ImageValues } from "../messages.ts";
import type { MatProfile } from "../profile/profile.ts";
import { narrowed } from "./samples.ts";
import { maxSample, valueCodec } from "./value-map.ts";
import { HOLE, sampleOfEachCell, sentCount } from "./wiring.ts";

/**
 * Converts between the samples as sent and the image, by applying the wiring, the orientation and the value
 * map.
 */
export interface ImageMap {
  toImage(samples: ImageValues): ImageValues;
  toSamples(image: ImageValues): ImageValues;
}

/** Undefined if the samples need no conversion. */
export function imageMap(profile: MatProfile): ImageMap | undefined {
  const wired = sampleOfEachCell(profile);
  const codec = valueCodec(profile);
  if (!wired && !codec) return undefined;
  const cells = wired ?? Int32Array.from({ length: sentCount(profile) }, (_, i) => i);
  const wide = maxSample(profile) > 0xffff ? new Uint32Array(cells.length) : undefined;
  return {
    toImage(samples) {
      const image = wide ?? new Uint16Array(cells.length);
      for (let i = 0; i < cells.length; i++) {
        const from = cells[i] as number;
        if (from === HOLE) continue;
        image[i] = codec ? codec.toValue(samples[from] as number) : (samples[from] as number);
      }
      return wide ? narrowed(wide) : image;
    },
    toSamples(image) {
      const samples = new Uint32Array(sentCount(profile)).fill(codec?.toBits(0) ?? 0);
      for (let i = 0; i < cells.length; i++) {
        const to = cells[i] as number;
        if (to !== HOLE) samples[to] = codec ? codec.toBits(image[i] as number) : (image[i] as number);
      }
      return samples;
    },
  };
}
