import { readFileSync } from "node:fs";
import { createDecoder, fromHex, parseProfile, referenceProfile } from "@sattel/protocol";
import { describe, expect, it } from "vitest";
import { describeWithData } from "../../../test/support/shared-data.ts";
import { constant, decode, encode, noiseImages, profileOf, recut } from "./support.ts";

const load = (name) =>
  parseProfile(JSON.parse(readFileSync(new URL(`profiles/${name}.json`, import.meta.url), "utf8")));
const utf8 = (text) => new TextEncoder().encode(text);

describeWithData("handwritten profiles", (path) => {
  it.each([
    "header-counter-u16le",
    "header-length-12bit-crc",
    "one-packet-8x12",
    "row-per-packet-u16be",
    "text-lines",
    "trailer-u8",
  ])("decode %s exactly", (name) => {
    const profile = load(name);
    const packets = readFileSync(path(`data/captures/${name}.jsonl`), "utf8")
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line))
      .filter((line) => line.characteristic?.includes(profile.device.characteristic))
      .map((line) => fromHex(line.hex));
    const lines = decode(profile, packets).images.map((image) => `${image.join(",")}\n`);
    expect(lines.join("")).toBe(readFileSync(path(`data/captures/${name}.expected`), "utf8"));
  });
});

describe.each([
  ["header-counter-u16le", 244],
  ["header-counter-u16le", 500],
  ["header-counter-u16le", 20], // Every packet is full.
  ["trailer-u8", 20],
  ["trailer-u8", 182],
  ["trailer-u8", 113], // Every packet is full.
  ["header-length-12bit-crc", 128],
  ["row-per-packet-u16be", 33],
  ["text-lines", 182],
])("%s in packets of %i bytes", (name, size) => {
  const profile = load(name);
  const sent = noiseImages(profile, 4, 7, 250);
  const frames = encode(profile, sent, size);
  const withSecond = (packets) => decode(profile, frames.with(1, packets).flat());

  it("drops and counts only the image that lost a packet", () => {
    for (const i of frames[1].keys()) {
      const { images, stats } = withSecond(frames[1].toSpliced(i, 1));
      expect(images, `packet ${i}`).toEqual(sent.toSpliced(1, 1));
      expect(stats.dropped, `packet ${i}`).toBe(1);
    }
  });

  it("splices nothing from a repeated packet", () => {
    for (const [i, packet] of frames[1].entries()) {
      const { images, stats } = withSecond(frames[1].toSpliced(i, 0, packet));
      const atEdge = i === 0 || i === frames[1].length - 1;
      expect(images, `packet ${i}`).toEqual(atEdge && images.length === 4 ? sent : sent.toSpliced(1, 1));
      expect(stats.dropped, `packet ${i}`).toBe(1);
    }
  });

  it("drops the image with a packet that was cut short", () => {
    for (const [i, packet] of frames[1].entries()) {
      expect(withSecond(frames[1].with(i, packet.slice(0, -1))).images, `packet ${i}`).toEqual(
        sent.toSpliced(1, 1),
      );
    }
  });

  it("splices nothing from the packets around a short burst of losses", () => {
    const all = frames.flat();
    for (let i = 0; frames[1].length > 2 && i < all.length; i++) {
      // With only a header and only full packets, losing an end and the next header leaves no trace.
      if (name === "header-counter-u16le" && size === 20 && frames.some((f) => f.at(-1) === all[i])) continue;
      for (const image of decode(profile, all.toSpliced(i, 2)).images) expect(sent).toContainEqual(image);
    }
  });
});

describe("header bytes among the samples", () => {
  const aligned = load("header-counter-u16le");
  const stream = profileOf({ ...aligned.framing, boundary: "anywhere" });
  // Sample 120 opens the second packet of 244 bytes.
  const sent = noiseImages(aligned, 5, 3, 999).map((image) => image.with(120, 0xbeef).with(121, 700));
  const frames = encode(aligned, sent, 244);

  it("cost nothing where packet lengths are evidence", () => {
    expect(decode(aligned, frames.flat()).images).toEqual(sent);
    expect(decode(aligned, frames.flat().slice(1)).images).toEqual(sent.slice(1));
  });

  it("do not start an image when their packet is repeated", () => {
    const packets = frames.with(1, frames[1].toSpliced(1, 0, frames[1][1])).flat();
    expect(decode(aligned, packets).images).toEqual(sent.toSpliced(1, 1));
  });

  it("do not start an image in a stream, where the counter tells the real header", () => {
    expect(decode(stream, frames.flat().slice(1)).images).toEqual(sent.slice(1));
  });

  it("do not hide a loss in a stream", () => {
    const { images } = decode(stream, frames.flat().toSpliced(10, 1));
    // Out of step, one image with two likely headers is not enough to choose between them.
    expect(images).toEqual([sent[1], sent[4]]);
  });
});

describe("the image counter", () => {
  const sent = noiseImages(referenceProfile, 4);
  const [a, b, , d] = encode(referenceProfile, sent, 244);

  it("counts a jump as a gap, and keeps the image", () => {
    const { images, stats } = decode(referenceProfile, [a, b, d].flat());
    expect(images).toEqual(sent.toSpliced(2, 1));
    expect(stats).toMatchObject({ images: 3, gaps: 1, dropped: 0 });
  });

  it("shows a repeated image", () => {
    const { images, stats } = decode(referenceProfile, [a, a, b].flat());
    expect(images).toEqual(sent.slice(0, 2));
    expect(stats).toMatchObject({ dropped: 1, gaps: 0, reasons: { repeated: 1 } });
  });

  it("wraps, as does the packet counter", () => {
    const counter = { type: "counter", size: 1 };
    const profile = profileOf({ boundary: "whole", packetPrefix: [counter], header: [counter] });
    const { stats } = decode(profile, encode(profile, Array(300).fill(sent[0]), 1000).flat());
    expect(stats).toMatchObject({ images: 300, gaps: 0, dropped: 0 });
  });

  it("is forgotten on reset, with the unfinished image", () => {
    const decoder = createDecoder(referenceProfile, () => {});
    for (const packet of [...a, b[0]]) decoder.push(packet);
    decoder.reset();
    for (const packet of a) decoder.push(packet);
    expect(decoder.stats).toMatchObject({ images: 2, gaps: 0, dropped: 0 });
  });
});

describe("a decoder", () => {
  const sent = noiseImages(referenceProfile, 3);
  const frames = encode(referenceProfile, sent, 1000).flat();

  it("names a bad checksum", () => {
    const { stats } = decode(referenceProfile, frames.with(1, frames[1].with(50, ~frames[1][50])));
    expect(stats).toMatchObject({ images: 2, dropped: 1, reasons: { checksum: 1 } });
  });

  it.each(["anywhere", "packet", "whole"])("keeps counting a foreign format (%s)", (boundary) => {
    const profile = profileOf({ boundary, header: [constant("01020304")] });
    const { stats } = decode(profile, recut(Array(10).fill(frames).flat(), [100]));
    expect(stats.images).toBe(0);
    expect(stats.dropped).toBeGreaterThanOrEqual(29);
  });

  it("loses nothing to a handler that throws", () => {
    const seen = [];
    const decoder = createDecoder(referenceProfile, (values) => {
      if (seen.push([...values]) === 1) throw new Error("full");
    });
    expect(() => decoder.push(Buffer.concat(frames.slice(0, 2)))).toThrow("full");
    decoder.push(frames[2]);
    expect(seen).toEqual(sent);
  });
});

describe("text in a stream", () => {
  const read = (text, samples = {}) =>
    decode(
      profileOf({ boundary: "anywhere" }, { type: "text", ...samples }, { grid: { cols: 3, rows: 1 } }),
      [utf8(text)],
    ).images;

  it("distrusts a first number that may have lost digits", () => {
    expect(read("23,4,5\n6, 7,70000\n")).toEqual([[6, 7, 70_000]]);
  });

  it.each([
    "1,2",
    "1,2,3,4",
    "1,,3",
    "1,-2,3",
    "1,2.5,3",
    "1,2,4294967296",
    "1,2,3,",
    `${"9".repeat(500)},2,3`,
  ])("drops bad line %#", (line) => {
    expect(read(`\n${line}\n7,8,9\n`)).toEqual([[7, 8, 9]]);
  });

  it("finds a prefix after a line that lost its end", () => {
    expect(read("P:1,2P:4,5,6\n", { prefix: "P:" })).toEqual([[4, 5, 6]]);
  });
});
