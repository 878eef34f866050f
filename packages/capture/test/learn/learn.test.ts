import { LearnError, learnProfile, orient } from "@sattel/capture";
import { createEncoder, parseProfile, referenceProfile } from "@sattel/protocol";
import { describe, expect, it } from "vitest";
import { bedImages, imagesFor, riderImages, transmit } from "./random-mats.ts";
import { captureOf, decode, randomOf, SERVICE, STREAM } from "./support.ts";

const grid = { cols: 16, rows: 28 };
const MAT = {
  grid,
  orientation: {},
  layout: "packets",
  prefix: [],
  packetSize: 244,
  samples: { type: "u16le" },
  header: [
    { type: "constant", hex: "efbe" },
    { live: "counter", size: 2, order: "le" },
    { live: "battery", size: 1 },
  ],
  trailer: [],
};
const session = (seed, count = 40, model = riderImages, mat = MAT) => {
  const images = imagesFor(mat, count, randomOf(seed), model);
  return { images, packets: transmit(mat, images, randomOf(seed)) };
};
const plain = (images) => images.map((image) => [...image]);
const { images, packets } = session(1);

describe("learnProfile", () => {
  it("proves a profile by three lines, and says where the images came from", () => {
    const learned = learnProfile(captureOf(packets), { expected: images.slice(20, 23) });
    expect(learned).toMatchObject({ standing: "proven", gridIsGuess: true, images: 40, dropped: 0 });
    expect(learned.source).toEqual({ service: SERVICE, characteristic: STREAM });
    expect(learned.profile.device).toMatchObject({
      name: "SmartCover-TEST",
      characteristic: STREAM,
      pair: true,
    });
    expect(learned.profile.notes).toEqual(["Learned from a capture: proven.", ...learned.guesses]);
    expect(learned.meanImage[360]).toBeCloseTo(images.reduce((total, image) => total + image[360], 0) / 40);
  });

  it("freezes neither the battery nor the counter's upper byte, and works at another MTU", () => {
    const { profile } = learnProfile(captureOf(packets), { grid });
    expect(profile.framing.header.filter(({ type }) => type === "constant")).toEqual([MAT.header[0]]);
    const other = session(2, 300, bedImages, { ...MAT, packetSize: 20 });
    expect(decode(profile, other.packets)).toEqual(plain(other.images));
  });

  it("learns the reference format, and guesses its grid", () => {
    const encoder = createEncoder(referenceProfile);
    const learned = learnProfile(captureOf(images.flatMap((image) => encoder.encode(image, 182))));
    expect(learned).toMatchObject({ standing: "likely", gridIsGuess: true, profile: { grid } });
    expect(learned.profile.framing.trailer).toEqual(referenceProfile.framing.trailer);
    expect(learned.profile.framing.header.at(-1)).toEqual(referenceProfile.framing.header.at(-1));
  });

  it("finds the expected images late in a long capture that starts unloaded", () => {
    const long = [...Array(400).fill(new Uint16Array(448)), ...session(3, 1200).images];
    const capture = captureOf(transmit(MAT, long, randomOf(3)));
    expect(learnProfile(capture, { expected: long.slice(1500, 1505) })).toMatchObject({
      standing: "proven",
      images: 1600,
    });
  });

  it("is only likely if every expected image lost a packet", () => {
    const mat = { ...MAT, packetSize: 20, orientation: { flipRows: true } };
    const sent = session(4, 40, bedImages, mat);
    const lossy = sent.packets.filter((_, i) => i !== 46 * 10 + 7 && i !== 46 * 11 + 30);
    const { standing, profile } = learnProfile(captureOf(lossy), { expected: sent.images.slice(10, 12) });
    expect(standing).toBe("likely");
    expect(decode(profile, sent.packets)).toEqual(plain(sent.images));
  });

  it("is only likely if the other byte order gives the same lines", () => {
    const mat = { ...MAT, header: [{ type: "constant", hex: "efbe00" }] };
    const light = images.map((image) => image.map((value) => value >> 3));
    const learned = learnProfile(captureOf(transmit(mat, light, randomOf(1))), { expected: light });
    expect(learned.standing).toBe("likely");
    expect(learned.guesses.join()).toContain("byte order");
  });

  it("carries the writes around the stream, except one known only by its handle", () => {
    const write = (t, byte, where) => ({ t, value: Uint8Array.of(byte), withResponse: true, ...where });
    const known = { characteristic: SERVICE };
    const writes = [
      write(-2, 1, known),
      write(-1, 2, { handle: 18 }),
      write(50, 3, known),
      write(999, 4, known),
    ];
    const { profile, guesses } = learnProfile(captureOf(packets, { writes, device: { paired: false } }), {
      grid,
    });
    expect(profile.device).toMatchObject({
      name: "SmartCov*",
      pair: false,
      start: [{ hex: "01" }],
      stop: [{ hex: "04" }],
    });
    expect(guesses.join()).toContain("02 to handle 18");
  });
});

describe("learnProfile refuses", () => {
  const random = randomOf(5);
  const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
  const framed = (make, mat = MAT) =>
    transmit(
      mat,
      times(40, () => Uint16Array.from(times(448, make))),
      random,
    );
  const offsets = times(448, () => random.int(20, 90));
  const recoded = (bytesOf) =>
    images.flatMap((image) => {
      const frame = Buffer.concat([Buffer.from("aa55", "hex"), bytesOf(image)]);
      return times(Math.ceil(frame.length / 244), (i) => frame.subarray(244 * i, 244 * (i + 1)));
    });
  const tenBits = (image) => {
    const bits = [...image].map((value) => (value & 1023).toString(2).padStart(10, "0")).join("");
    return Buffer.from(bits.match(/.{8}/g).map((byte) => Number.parseInt(byte, 2)));
  };

  it.each([
    ["nothing", []],
    ["random bytes", times(150, () => random.bytes(244))],
    ["random bytes in sound frames", framed(() => random.int(0, 65_535))],
    [
      "random text",
      framed(() => random.int(0, 999), {
        ...MAT,
        header: [],
        samples: { type: "text", separator: ",", lineEnd: "\n", prefix: "" },
      }),
    ],
    ["zeros", framed(() => 0)],
    ["sensor noise", framed(() => random.int(0, 30))],
    ["sensor noise around offsets", framed((i) => offsets[i] + random.int(0, 3))],
    ["two images", packets.slice(0, 8)],
    ["two images in small packets", session(1, 2, bedImages, { ...MAT, packetSize: 64 }).packets],
    ["32-bit floats", recoded((image) => Buffer.from(Float32Array.from(image).buffer))],
    ["32-bit integers", recoded((image) => Buffer.from(Uint32Array.from(image).buffer))],
    ["packed 10-bit samples", recoded(tenBits)],
    ["hex text", recoded((image) => Buffer.from(Buffer.from(image.buffer).toString("hex")))],
  ])("%s", (_, values) => {
    for (const options of [{}, { grid }, { expected: images.slice(0, 10) }]) {
      expect(() => learnProfile(captureOf(values), options)).toThrow(LearnError);
    }
  });

  it.each([
    ["another session's lines", { expected: session(6).images }, /any of the expected/],
    ["lines from later in the session", { expected: session(1, 60).images.slice(45) }, /any of the expected/],
    ["an edited line", { expected: images.with(9, images[9].with(300, 7)) }, /contradicts 1;/],
    ["one true line among others", { expected: session(6).images.with(9, images[9]) }, /contradicts/],
    ["no lines", { expected: [] }, /no expected image/],
    ["empty lines", { expected: [new Uint16Array(448)] }, /unloaded/],
    ["lines of another grid", { expected: images, grid: { cols: 8, rows: 12 } }, /448 values/],
    ["too small a grid", { grid: { cols: 8, rows: 12 } }, /grid/],
    ["half a column", { grid: { cols: 0.5, rows: 12 } }, /no grid/],
  ])("%s", (_, options, message) => {
    expect(() => learnProfile(captureOf(packets), options)).toThrow(message);
  });
});

describe("orient", () => {
  const press = (col, row) =>
    Uint16Array.from({ length: 448 }, (_, i) => (Math.hypot((i % 16) - col, (i >> 4) - row) < 2 ? 300 : 0));
  const [nose, left] = [press(8, 2), press(2, 22)];
  const flags = (bits) => ({
    transpose: bits > 3,
    flipCols: (bits & 1) > 0,
    flipRows: (bits & 2) > 0,
    serpentine: true,
  });

  it.each([0, 1, 2, 3, 4, 5, 6, 7])("finds orientation %i from the images as sent", (bits) => {
    const mat = parseProfile({ ...referenceProfile, orientation: flags(bits) });
    const encoder = createEncoder(mat);
    const sent = [nose, left].flatMap((image) => encoder.encode(image, 244));
    const header = mat.framing.header.map((field) =>
      field.type === "grid" && bits > 3 ? { ...field, first: "rows" } : field,
    );
    const asSent = parseProfile({
      ...mat,
      grid: bits > 3 ? { cols: 28, rows: 16 } : grid,
      framing: { ...mat.framing, header },
      orientation: { serpentine: true },
    });
    const seen = decode(asSent, sent);
    expect(orient(asSent, { nose: seen[0], left: seen[1] })).toEqual(mat);
  });

  it.each([
    ["no press", { nose: new Uint16Array(448), left }],
    ["a press in the middle", { nose: press(8, 14), left }],
    ["the nose twice", { nose, left: nose }],
    ["both sides", { nose, left: left.map((value, i) => value + press(13, 22)[i]) }],
    ["another grid", { nose: [1, 2], left }],
  ])("refuses %s", (_, presses) => {
    expect(() => orient(referenceProfile, presses)).toThrow(LearnError);
  });
});
