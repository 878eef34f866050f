import {
  builtInProfile,
  builtInProfiles,
  createDecoder,
  fromHex,
  maxSample,
  toHex,
  withGrid,
} from "@sattel/protocol";
import { describe, expect, it } from "vitest";
import { constant, decode, encodeAll, noiseImages, profileOf, recut, version2 } from "./support.ts";

const grid = (cols, rows) => ({ grid: { cols, rows } });
const u8 = { type: "u8" };
const whole = { boundary: "whole" };
const anywhere = { boundary: "anywhere" };
const index = { type: "index", size: 1 };
const bytes = (hex) => fromHex(hex.replaceAll(" ", ""));
const read = (profile, ...packets) => decode(profile, packets.map(bytes)).images;
const readText = (profile, text) => decode(profile, [Buffer.from(text)]).images;
const sized = (name, cols, rows) => withGrid(builtInProfile(name), { cols, rows });

describe("bytes written by hand", () => {
  it.each([
    ["sensingtex-rows", 2, 2, "48 1234 4d0200 ff0f fe0f 0a 4d0201 0010 0000 0a", [1, 0, 2, 4096]],
    ["sensingtex-sparse", 3, 2, "4e0a 0003 ffff0909 01020100 00070002", [0, 0, 7, 258, 0, 0]],
    ["sensitronics-rle", 3, 2, "05 0003 fe 0001 ff", [5, 0, 0, 0, 254, 0]],
    ["sensitronics-rle", 16, 16, "00ff 09 ff", [...Array(255).fill(0), 9]],
    ["wiresens", 2, 1, "01 0100 0900 0100 0200 0300 05000000", [1, 2]],
    ["insole18", 2, 1, "aa02 0003 0004 b3 aa01 0001 0002 ae", [1, 2]],
  ])("are read by %s at %i x %i", (name, cols, rows, hex, image) => {
    expect(read(sized(name, cols, rows), hex)).toEqual([image]);
  });

  it.each([
    [{ rows: ["1-0"], cols: ["0-2/2", 1] }, grid(3, 2), [4, 6, 5, 1, 3, 2]],
    [{ sent: { cols: 3, rows: 2 }, rows: [1], cols: [2, null, 0] }, grid(3, 1), [6, 0, 4]],
    [{ sent: { cols: 6, rows: 1 }, cells: [5, null, "0-1"] }, grid(2, 2), [6, 0, 1, 2]],
    [{ cols: ["2-0"] }, { ...grid(2, 3), orientation: { transpose: true } }, [3, 6, 2, 5, 1, 4]],
  ])("are placed by the wiring %j", (wiring, shape, image) => {
    expect(read(version2(whole, u8, { ...shape, wiring }), "010203040506")).toEqual([image]);
  });

  it.each([
    ["u8", { invert: true, offset: 255 }, [255, 127, 0], 255],
    ["u8", { divide: 4 }, [0, 32, 63], 63],
    ["u8", { offset: -130 }, [0, 0, 125], 125],
    ["u8", { multiply: 1000, offset: 1 }, [1, 128_001, 255_001], 255_001],
    ["i8", undefined, [0, 0, 0], 127],
    ["i8", { offset: 128 }, [128, 0, 127], 255],
  ])("as %s are mapped by %j", (type, values, image, max) => {
    const profile = version2(whole, { type }, { ...grid(3, 1), ...(values && { values }) });
    expect(read(profile, "0080ff")).toEqual([image]);
    expect(maxSample(profile)).toBe(max);
  });

  it.each([
    [{ rows: { end: "\n\n" } }, "4\n\n1,2\n3,4\n\n"],
    [{ rows: { start: "t={number}\n" } }, "t=-1.5\n1,2\n3,4\n"],
    [{ prefix: "R{row}:", rows: { first: 1 } }, "R2:9,9\nR1:1,2\nR2:3,4\n"],
    [{ separator: "", width: 3, rows: { start: "#" } }, "#  1002\n3    4\n"],
    [{ lineEnd: "],[", rows: { start: "[[", end: "]]" } }, "[[1, 2],[3, 4]]"],
  ])("are read as the text rows %j", (keys, text) => {
    expect(readText(version2(anywhere, { type: "text", ...keys }, grid(2, 2)), text)).toEqual([[1, 2, 3, 4]]);
  });

  it("are found among type-length-value messages, even where another holds their header", () => {
    const others = [
      {
        header: [
          { type: "skip", size: 1 },
          { type: "length", size: 1 },
        ],
      },
    ];
    const profile = version2({ boundary: "records", header: [constant("0702")], others }, u8, grid(2, 1));
    expect(read(profile, "0104 07020909 0702 0102 0300", "0702 0304 0105 00", "0702 0506")).toEqual([
      [1, 2],
      [5, 6],
    ]);
  });
});

describe("doubt", () => {
  it("drops halves of two images, where a counter tells them apart", () => {
    const counter = { type: "counter", size: 1, per: "image" };
    const halves = version2(
      { boundary: "records", records: [{ header: [index, counter], repeat: 2 }] },
      u8,
      grid(1, 2),
    );
    const { images, stats } = decode(halves, ["000701", "010802", "000903", "010904"].map(bytes));
    expect(images).toEqual([[3, 4]]);
    expect(stats.reasons.sequence).toBe(1);
  });

  it("lets a header among the samples pass only if the next frame confirms the place", () => {
    const profile = sized("m1616", 2, 1);
    const frame = (samples) => `aaabac ${samples} 00000000`;
    expect(read(profile, frame("00010002"), frame("aaabac00"), frame("00030004"))).toEqual([
      [1, 2],
      [0xaaab, 0xac00],
      [3, 4],
    ]);
    expect(read(profile, frame("00010002"), "aaabac 0005", frame("00030004")).flat()).toEqual([1, 2, 3, 4]);
  });

  it("takes no chance header among sparse points for an empty image", () => {
    const profile = sized("sensingtex-sparse", 4, 12);
    const images = read(profile, "004e0a00 00090b00", "4e0a0002 00000000 00050001".repeat(2));
    expect(images.map((image) => image[1])).toEqual([5, 5]);
  });

  it("takes no first value for granted when it joins runs of zeros or text rows", () => {
    expect(read(sized("sensitronics-rle", 2, 1), "01 07 ff 01 08 ff")).toEqual([[1, 8]]);
    expect(readText(sized("vitac", 1, 2), "5 \r\n6 \r\n\r\n7 \r\n8 \r\n\r\n")).toEqual([[7, 8]]);
  });

  it("trusts the first line of a stream that is known to start with an image", () => {
    const images = [];
    const decoder = createDecoder(sized("snowboard", 2, 1), (values) => images.push([...values]));
    decoder.reset({ atImage: true });
    decoder.push(Buffer.from("12,3\r\n"));
    expect([images, decoder.stats.dropped]).toEqual([[[12, 3]], 0]);
  });

  it("drops a frame with a value that the mat never sends", () => {
    expect(readText(sized("snowboard", 2, 1), "\r\n1,2345\r\n3,4\r\n")).toEqual([[3, 4]]);
    expect(read(version2(whole, { type: "u8", max: 9 }, grid(1, 1)), "0a", "09")).toEqual([[9]]);
  });

  it("counts no loss for bytes in the gap, as a glove with motion data sends", () => {
    const glove = builtInProfile("jq-glove");
    const sent = noiseImages(glove, 3);
    const packets = sent.flatMap((image) => [...encodeAll(glove, [image], 99), new Uint8Array(24).fill(7)]);
    expect(decode(glove, packets)).toMatchObject({ images: sent, stats: { dropped: 0 } });
  });
});

describe("on a byte stream", () => {
  const byteStream = { byteStream: true };
  const wiresens = builtInProfile("wiresens");
  const withSamples = (count) => ({
    ...wiresens,
    framing: { ...wiresens.framing, packetSize: 7 + 2 * count },
  });

  it.each([120, 7, 64, 500])(
    "packets of %i samples are found by their end, which may be among them",
    (count) => {
      const sent = noiseImages(wiresens, 4, 1, 4095).map((image, i) =>
        image.with(300 + i, i === 2 ? 0x7277 : 0),
      );
      const packets = encodeAll(withSamples(count), sent, 20, byteStream);
      expect(toHex(packets.at(-1)).slice(-2)).toBe("72");
      expect(decode(wiresens, recut(packets, [1, 333]), byteStream).images).toEqual(sent);
    },
  );

  it("a packet that lost bytes costs its image alone", () => {
    const sent = noiseImages(wiresens, 3, 1, 4095);
    const packets = encodeAll(wiresens, sent, 20, byteStream).toSpliced(150, 1);
    expect(decode(wiresens, packets, byteStream).images).toEqual([sent[0], sent[2]]);
  });

  it("a marked frame is found whatever its boundary, and an unmarked one is refused", () => {
    const marked = profileOf({ ...whole, header: [constant("a5")] }, u8, grid(2, 1));
    expect(decode(marked, [bytes("a501"), bytes("02a50304")], byteStream).images.flat()).toEqual([
      1, 2, 3, 4,
    ]);
    expect(() => createDecoder(builtInProfile("abalancer"), () => {}, byteStream)).toThrow(
      "depends on where packets begin and end",
    );
  });
});

it("drops a frame that lost bytes, and keeps one whose samples look like its header of two bytes", () => {
  const stream = "aa55 01020304 aa55 0506 aa55 090a0b0c aa55 01aa5502 aa55 0d0e0f10";
  expect(read(sized("flexitac", 2, 2), stream)).toEqual([
    [1, 2, 3, 4],
    [9, 10, 11, 12],
    [1, 0xaa, 0x55, 2],
    [13, 14, 15, 16],
  ]);
});

it("does not hold back a polled mat's answer for a header of two bytes", () => {
  const device = { name: "*", poll: { by: "write", hex: "41" } };
  const polled = version2({ ...anywhere, header: [constant("aa55")] }, u8, { ...grid(2, 2), device });
  expect(read(polled, "aa55 01020304 aa55 01aa5502")).toHaveLength(2);
});

it("finds the frames of a still mat by their checksum, when its samples hold the header", () => {
  const insole = builtInProfile("insole18");
  const still = Array(18).fill(300).with(4, 426);
  const { images } = decode(insole, encodeAll(insole, Array(5).fill(still), 20));
  expect(images).toEqual(Array(4).fill(still));
});

it("lists the built-in profiles, each with its source and what it was checked on", () => {
  const [reference, ...others] = builtInProfiles();
  expect(reference.name).toBe("reference");
  expect(others.filter(({ source, checkedOn }) => source && checkedOn)).toHaveLength(12);
  expect(others.filter(({ checkedOn }) => checkedOn === "real-bytes").map(({ name }) => name)).toEqual([
    "jq-glove",
  ]);
  expect(builtInProfile("constructor")).toBeUndefined();
});

it.each([
  [whole, u8, { version: 1, wiring: {} }, 'wiring needs "version": 2'],
  [whole, { type: "i8" }, { version: 1 }, 'samples.type needs "version": 2'],
  [whole, u8, { wiring: { rows: ["0-26"] } }, "wiring.rows must list the grid's 28 rows, but lists 27"],
  [whole, u8, { wiring: { cols: ["1-16"] } }, "wiring.cols[0] must be below 16"],
  [whole, u8, { wiring: { cols: ["a"] } }, "wiring.cols[0] must be a range"],
  [whole, u8, { values: { invert: true } }, "values turns every sample into 0"],
  [whole, u8, { device: { name: "*", poll: { by: "read" } } }, "device.characteristic must name"],
  [{ ...whole, records: [{ samples: 5 }] }, u8, {}, "framing.records hold 5 samples, but an image has 448"],
  [
    { boundary: "records", records: [{ repeat: "all" }] },
    u8,
    {},
    "distinguishes the first record from each later one",
  ],
  [{ ...anywhere, packetPrefix: [{ type: "offset", size: 1 }] }, u8, {}, "is too small to hold 447"],
  [{ ...anywhere, packetPrefix: [{ type: "offset", size: 2 }] }, { type: "u12le" }, {}, 'must be "bytes"'],
  [{ ...whole, gap: 3 }, u8, {}, "framing.gap needs"],
  [anywhere, { type: "text", rows: {} }, {}, "samples.rows needs a start, an end or a {row}"],
  [anywhere, { type: "text", separator: "" }, {}, "samples.separator can be empty only with a width"],
  [whole, { ...u8, points: [{ type: "value" }] }, {}, "samples.points needs one value, and either"],
  [
    whole,
    { ...u8, points: [{ type: "value" }, { ...index, size: 2 }] },
    {},
    "framing.header needs a length field",
  ],
])("names the key and the cause (%#)", (framing, samples, rest, message) => {
  expect(() => version2(framing, samples, rest)).toThrow(message);
});
