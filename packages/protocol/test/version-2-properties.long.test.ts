import { builtInProfiles, maxSample, parseProfile } from "@sattel/protocol";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { sized } from "../../../test/support/long-runs.ts";
import { applyFaults, cuts, faults } from "./arbitraries.ts";
import { decode, encodeAll, noiseImages, recut } from "./support.ts";
import { FAMILIES } from "./version-2-arbitraries.ts";

const holds = (...args) =>
  fc.assert(fc.property(...args), { seed: 2, numRuns: sized({ quick: 10, full: 60 }) });
const builtIn = fc.constantFrom(...builtInProfiles());

/** Noise in which a third of the cells are unloaded. The first cell tells the images apart. */
function imagesFor(profile, count, seed) {
  const max = Math.min(maxSample(profile), 9999);
  return noiseImages(profile, count, seed, max).map((image, i) =>
    image.map((value) => (value % 3 === 0 || value === 1 ? 0 : value)).with(0, i + 2),
  );
}

const isStream = ({ framing }) => framing.boundary === "anywhere" && framing.packetPrefix.length === 0;
const sizeFor = (profile) => (isStream(profile) ? 37 : 2000);

describe.each(Object.entries({ ...FAMILIES, "the built-in profiles": builtIn }))("%s", (_, profiles) => {
  it("survive JSON, and give back every image", () => {
    holds(profiles, fc.nat(), (profile, seed) => {
      expect(parseProfile(JSON.parse(JSON.stringify(profile)))).toEqual(profile);
      const sent = imagesFor(profile, 5, seed);
      const { images, stats } = decode(profile, encodeAll(profile, sent, sizeFor(profile)));
      expect(images).toEqual(sent);
      expect(stats).toMatchObject({ dropped: 0, gaps: 0 });
    });
  });

  it("give only images that were sent when joined anywhere, and soon all of them", () => {
    holds(profiles, fc.nat(), fc.nat(), (profile, seed, at) => {
      const sent = imagesFor(profile, 4, seed);
      const packets = encodeAll(profile, sent, sizeFor(profile));
      const units = isStream(profile) ? recut(packets, [1]) : packets;
      const { images } = decode(profile, units.slice(at % Math.ceil(units.length / 5)));
      expect(images.length).toBeGreaterThanOrEqual(2);
      expect(images).toEqual(sent.slice(-images.length));
    });
  });

  it("take any bytes, and recover from them", () => {
    holds(
      profiles,
      fc.array(fc.uint8Array({ maxLength: 3000, size: "max" }), { maxLength: 3 }),
      (profile, junk) => {
        const sent = imagesFor(profile, 4, 1);
        const { images } = decode(profile, [...junk, ...encodeAll(profile, sent, sizeFor(profile))]);
        expect(images.slice(-2)).toEqual(sent.slice(-2));
      },
    );
  });
});

it("gives the same images for any split of a stream, damaged or not", () => {
  const streams = fc.oneof(builtIn, ...Object.values(FAMILIES)).filter(isStream);
  fc.assert(
    fc.property(streams, faults, cuts, (profile, list, lengths) => {
      const packets = applyFaults(encodeAll(profile, imagesFor(profile, 5, 1), 20), list);
      expect(decode(profile, recut(packets, lengths)).images).toEqual(decode(profile, packets).images);
    }),
    { seed: 2, numRuns: sized({ quick: 25, full: 200 }) },
  );
});

it("never gives a wrong image after one lost packet, where records or offsets place the packets", () => {
  const placed = fc
    .oneof(FAMILIES.records, FAMILIES["packets placed by an offset"], FAMILIES["several images in a packet"])
    .filter((profile) => !isStream(profile));
  fc.assert(
    fc.property(placed, fc.nat(), (profile, at) => {
      const sent = imagesFor(profile, 6, 1);
      const packets = encodeAll(profile, sent, 2000);
      // A packet that is a whole number of images long leaves the next at the offset that it had itself.
      fc.pre(packets.length > 6 || profile.framing.boundary === "records");
      const { images } = decode(profile, packets.toSpliced(at % packets.length, 1));
      expect(images).toEqual(images.map((image) => sent[image[0] - 2]));
      expect(images.length).toBeLessThan(6);
    }),
    { seed: 2, numRuns: sized({ quick: 25, full: 200 }) },
  );
});
