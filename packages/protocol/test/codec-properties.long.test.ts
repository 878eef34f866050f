import { createDecoder, parseProfile, referenceProfile, withGrid } from "@sattel/protocol";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { sized } from "../../../test/support/long-runs.ts";
import {
  anyProfile,
  applyFaults,
  cuts,
  faults,
  packetCounter,
  packetIndex,
  profiles,
} from "./arbitraries.ts";
import { decode, encode, noiseImages, recut } from "./support.ts";

const holds = (...args) =>
  fc.assert(fc.property(...args), { seed: 2, numRuns: sized({ quick: 50, full: 400 }) });
const packetSize = fc.oneof(fc.integer({ min: 20, max: 40 }), fc.integer({ min: 20, max: 512 }));
const sizeFor = (profile, size) => (profile.framing.boundary === "whole" ? 4096 : size);

describe("any profile", () => {
  it("survives JSON", () => {
    holds(anyProfile, (profile) => {
      expect(parseProfile(JSON.parse(JSON.stringify(profile)))).toEqual(profile);
    });
  });

  it("gives back each image with its last packet", () => {
    holds(anyProfile, packetSize, fc.nat(), (profile, size, seed) => {
      const sent = noiseImages(profile, 4, seed);
      const received = [];
      const decoder = createDecoder(profile, (values) => received.push([...values]));
      for (const [i, packets] of encode(profile, sent, sizeFor(profile, size)).entries()) {
        expect(Math.max(...packets.map((packet) => packet.length))).toBeLessThanOrEqual(
          sizeFor(profile, size),
        );
        for (const packet of packets) decoder.push(packet);
        expect(received.length).toBe(i + 1);
      }
      expect(received).toEqual(sent);
      expect(decoder.stats).toMatchObject({ images: 4, dropped: 0, gaps: 0 });
    });
  });

  it("loses only the image that it joins in the middle", () => {
    holds(anyProfile, packetSize, fc.nat(), fc.nat(), (profile, size, seed, at) => {
      const sent = noiseImages(profile, 4, seed);
      const [first, ...rest] = encode(profile, sent, sizeFor(profile, size));
      const { images } = decode(profile, [...first.slice(1 + (at % first.length)), ...rest.flat()]);
      // Bare text in a stream is trusted only after a line end.
      const bareText = profile.framing.boundary === "anywhere" && profile.samples.prefix === "";
      expect(images).toEqual(sent.slice(bareText && images.length === 2 ? 2 : 1));
    });
  });

  it("takes any bytes, and recovers from them", () => {
    holds(
      anyProfile,
      fc.array(fc.uint8Array({ maxLength: 3000, size: "max" }), { maxLength: 4 }),
      (profile, junk) => {
        const sent = noiseImages(profile, 4);
        const { images } = decode(profile, [...junk, ...encode(profile, sent, sizeFor(profile, 20)).flat()]);
        expect(images.slice(-2)).toEqual(sent.slice(-2));
      },
    );
  });
});

describe("a stream cut anywhere", () => {
  it("gives the same images for any split, damaged or not", () => {
    holds(profiles("anywhere"), fc.oneof(fc.constant([]), faults), cuts, (profile, list, lengths) => {
      const packets = applyFaults(encode(profile, noiseImages(profile, 6), 20).flat(), list);
      expect(decode(profile, recut(packets, lengths)).images).toEqual(decode(profile, packets).images);
    });
  });
});

describe("packets that carry a counter or an index", () => {
  const numbered = fc.oneof(profiles("packet", packetCounter), profiles("packet", packetIndex));

  it("lose no more than the image with a lost or repeated packet", () => {
    holds(numbered, packetSize, fc.nat(), fc.boolean(), (profile, size, at, repeat) => {
      const sent = noiseImages(profile, 4);
      const frames = encode(profile, sent, size);
      fc.pre(frames[1].length > 1);
      const i = at % frames[1].length;
      frames[1].splice(i, 1, ...(repeat ? [frames[1][i], frames[1][i]] : []));
      const { images, stats } = decode(profile, frames.flat());
      expect(images).toEqual(repeat && images.length === 4 ? sent : sent.toSpliced(1, 1));
      expect(stats.dropped).toBeGreaterThan(0);
    });
  });
});

describe("the reference profile", () => {
  const grids = fc.constantFrom(referenceProfile, withGrid(referenceProfile, { cols: 3, rows: 5 }));

  it("never gives a wrong image or the same one twice, and keeps every untouched one", () => {
    holds(
      grids,
      packetSize,
      faults,
      cuts,
      fc.constantFrom(0, 3, 65_535),
      (profile, size, list, lengths, max) => {
        const sent = noiseImages(profile, 8, size, max).map((image, i) => image.with(0, i));
        const frames = encode(profile, sent, size);
        const damaged = applyFaults(frames.flat(), list);
        const { images } = decode(profile, recut(damaged, lengths));
        const numbers = images.map((image) => image[0]);
        expect(images).toEqual(numbers.map((i) => sent[i]));
        expect(numbers.filter((number, i) => number === numbers[i - 1])).toEqual([]);
        const stream = Buffer.concat(damaged);
        const whole = [...frames.keys()].filter((i) => stream.includes(Buffer.concat(frames[i])));
        expect([...new Set(numbers)].sort()).toEqual(whole);
      },
    );
  });
});
