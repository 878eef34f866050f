import { referenceProfile } from "@sattel/protocol";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { sized } from "../../../test/support/long-runs.ts";
import { packetCounter, packetIndex, profiles } from "./arbitraries.ts";
import { constant, decode, encodeAll, noiseImages, version2 } from "./support.ts";

const holds = (...args) =>
  fc.assert(fc.property(...args), { seed: 2, numRuns: sized({ quick: 8, full: 40 }) });
const IMAGES = 40;

/** The first notifications of a mat, in the order in which the lab's BlueZ 5.66 gave them with Enhanced ATT on. */
const SEEN_IN_THE_LAB = [
  0, 1, 2, 3, 4, 5, 6, 9, 10, 7, 8, 11, 12, 13, 14, 15, 16, 17, 18, 22, 19, 20, 21, 23, 24, 25, 26, 27, 28,
  29, 32, 30, 31, 33, 34, 37, 38, 35, 36, 39, 45, 46, 43, 44, 40, 47, 48, 41, 42, 53, 54, 51, 52, 49, 50, 55,
  56, 57, 58, 59, 60, 61, 64, 65, 62, 63, 66, 71, 72, 69, 70, 67, 68, 73, 74, 75, 78, 79, 76, 77, 84, 85, 82,
  83, 80, 81, 86, 87, 88, 89, 90, 91, 92, 93, 94, 95, 96, 97, 98, 99, 100, 101, 102, 105, 106, 103, 104, 107,
  108, 111, 112, 109, 110, 113, 114, 115, 116, 117, 118, 119, 120, 121, 122, 123, 124, 129, 130, 127, 128,
  125, 126, 131,
];

/** Here and there, deals up to ten packets to three channels, and reads the channels in turn. */
const episodes = fc.array(
  fc.record({ calm: fc.nat(12), channels: fc.array(fc.nat(2), { minLength: 2, maxLength: 10 }) }),
  { minLength: 1, maxLength: 12 },
);

function reordered(packets, list) {
  const rest = [...packets];
  const mixed = list.flatMap(({ calm, channels }) => {
    const [before, dealt] = [rest.splice(0, calm), rest.splice(0, channels.length)];
    return [...before, ...[0, 1, 2].flatMap((channel) => dealt.filter((_, i) => channels[i] === channel))];
  });
  return [...mixed, ...rest];
}

/** The number of each image that comes out, or -1 for one that was never sent. */
function transmit(profile, packetSize, disturb, count = IMAGES) {
  const sent = noiseImages(profile, count);
  const lines = sent.map(String);
  const { images, stats } = decode(profile, disturb(encodeAll(profile, sent, packetSize)));
  return { numbers: images.map((image) => lines.indexOf(String(image))), stats };
}

const mat = (framing, grid = { cols: 8, rows: 12 }) => version2(framing, { type: "u16le" }, { grid });
const index = { type: "index", size: 1 };
const crc = { type: "checksum", kind: "crc16-modbus" };
const rows = (...fields) => [{ header: [constant("aa55"), index, ...fields], repeat: "all" }];
const offset = { type: "offset", size: 2, counts: "bytes" };
const just = fc.constant;

describe.each([
  ["the reference format", just(referenceProfile)],
  ["a packet counter", fc.oneof(profiles("packet", packetCounter), profiles("anywhere", packetCounter))],
  ["a packet counter and an index", profiles("packet", packetCounter, packetIndex)],
  ["a CRC", just(mat({ boundary: "anywhere", header: [constant("aa55")], trailer: [crc] }))],
  ["an index and a CRC", just(mat({ boundary: "packet", packetPrefix: [index], trailer: [crc] }))],
  ["an offset and a CRC", just(mat({ boundary: "packet", packetPrefix: [offset], trailer: [crc] }))],
  [
    "counted records",
    just(mat({ boundary: "records", records: rows({ type: "counter", size: 1, per: "image" }) })),
  ],
])("reordered packets, with %s", (_, formats) => {
  it("give no wrong image, and cost none once the order is back", () => {
    holds(formats, fc.integer({ min: 24, max: 244 }), episodes, (profile, size, list) => {
      const disturb = (packets) => {
        const half = packets.length >> 1;
        return [...reordered(packets.slice(0, half), list), ...packets.slice(half)];
      };
      const { numbers } = transmit(profile, size, disturb);
      expect(numbers).not.toContain(-1);
      expect(numbers.slice(-15)).toEqual([...Array(IMAGES).keys()].slice(-15));
    });
  });
});

// Each image takes four packets of this size.
describe.each([
  ["an index", mat({ boundary: "packet", packetPrefix: [index] }), 49],
  ["an offset", mat({ boundary: "packet", packetPrefix: [offset] }), 50],
  ["an offset in a stream", mat({ boundary: "anywhere", packetPrefix: [offset] }), 50],
  ["numbered records", mat({ boundary: "records", records: rows() }, { cols: 24, rows: 4 }), 60],
])("packets with only %s", (_, profile, size) => {
  const swapped = (packets) => packets.with(1, packets[2]).with(2, packets[1]);

  it("give no wrong image in the order that BlueZ made, and are trusted again later", () => {
    const disturb = (packets) => packets.map((packet, i) => packets[SEEN_IN_THE_LAB[i]] ?? packet);
    const { numbers, stats } = transmit(profile, size, disturb, 80);
    expect(numbers).not.toContain(-1);
    expect(numbers.slice(-10)).toEqual([...Array(80).keys()].slice(-10));
    expect(stats.reasons.sequence).toBe(stats.dropped);
  });

  it("give no wrong image once a reordering has shown", () => {
    holds(episodes, (list) => {
      const disturb = (packets) => [...swapped(packets.slice(0, 4)), ...reordered(packets.slice(4), list)];
      expect(transmit(profile, size, disturb, 32).numbers).not.toContain(-1);
    });
  });

  it("lose only the damaged images to three losses close together", () => {
    const disturb = (packets) => packets.filter((_packet, i) => ![5, 10, 15].includes(i));
    expect(transmit(profile, size, disturb, 8).numbers).toEqual([0, 4, 5, 6, 7]);
  });

  it("cannot show a first reordering that trades packets of the same place", () => {
    const disturb = (packets) => packets.with(3, packets[7]).with(7, packets[3]);
    expect(transmit(profile, size, disturb, 3).numbers).toEqual([-1, -1, 2]);
  });
});

it("an index alone suffices where an image takes more packets than a reordering spans", () => {
  const profile = mat({ boundary: "packet", packetPrefix: [index] }, { cols: 16, rows: 28 });
  holds(episodes, (list) => {
    const { numbers } = transmit(profile, 33, (packets) => reordered(packets, list), 12);
    expect(numbers).not.toContain(-1);
    expect(numbers.slice(-2)).toEqual([10, 11]);
  });
});
