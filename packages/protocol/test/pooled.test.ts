import { createDecoder, createEncoder, referenceProfile } from "@sattel/protocol";
import { expect, it } from "vitest";

it("pooled images stay as they were when they are kept", () => {
  const images = Array.from({ length: 200 }, (_, n) =>
    Uint16Array.from({ length: 448 }, (_, cell) => n * cell),
  );
  const kept = [];
  const decoder = createDecoder(referenceProfile, (values) => kept.push(values), { pooled: true });
  const encoder = createEncoder(referenceProfile);
  for (const packet of images.flatMap((image) => encoder.encode(image, 244))) decoder.push(packet);
  expect(kept).toEqual(images);
});
