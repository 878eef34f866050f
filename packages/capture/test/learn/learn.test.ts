import { LearnError, learnProfile } from "@sattel/capture";
import { builtInProfile, createEncoder, referenceProfile } from "@sattel/protocol";
import { describe, expect, it } from "vitest";
import { bedImages, MANNERS, riderImages } from "./loads.ts";
import { captureOf, decode, randomOf, SERVICE, STREAM } from "./support.ts";
import { transmit } from "./wire.ts";

const grid = { cols: 16, rows: 28 };
const MAT = {
  layout: "packets",
  packetSize: 244,
  type: "u16le",
  header: [{ hex: "efbe" }, { live: "counter", size: 2, order: "le" }, { live: "battery", size: 1 }],
  trailer: [],
};
const session = (seed, count = 40, model = riderImages, mat = MAT) => {
  const images = model(grid, count, randomOf(seed));
  return { images, packets: transmit(mat, images, randomOf(seed)) };
};
const plain = (images) => images.map((image) => [...image]);
const upTo = (count) => [...Array(count).keys()];
const { images, packets } = session(1);
const bed = session(7, 40, bedImages).images;

/** A capture in which row `r` and column `c` of each image are sent as `rows[r]` and `cols[c]`. */
function wired(loads, rows, cols = upTo(16), mat = MAT) {
  const frames = loads.map((image) => {
    const samples = [];
    for (const [cell, value] of image.entries()) samples[16 * rows[cell >> 4] + cols[cell % 16]] = value;
    return samples;
  });
  return captureOf(transmit(mat, frames, randomOf(1)));
}
const SECOND_HALF_BACKWARDS = [...upTo(14), ...upTo(14).map((i) => 27 - i)];
const INTERLEAVED = upTo(16).map((i) => (i >> 1) + (i % 2) * 8);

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
    expect(profile.framing.header.filter(({ type }) => type === "constant")).toEqual([
      { type: "constant", hex: "efbe" },
    ]);
    const other = session(2, 300, bedImages, { ...MAT, packetSize: 20 });
    expect(decode(profile, other.packets)).toEqual(plain(other.images));
  });

  it.each([{}, { expected: images.slice(20, 23) }])(
    "takes any object with cols and rows as the grid (%#)",
    (given) => {
      const mat = { ...grid, pitchMm: 15, simulated: true };
      const learn = (grid) => learnProfile(captureOf(packets), { ...given, grid }).profile;
      expect(learn(mat)).toEqual(learn(grid));
    },
  );

  it("learns the reference format, and guesses its grid", () => {
    const encoder = createEncoder(referenceProfile);
    const learned = learnProfile(captureOf(images.flatMap((image) => encoder.encode(image, 182))), {
      builtIn: false,
    });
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

  it("names the built-in profile that fits, and not one whose frames alone fit", () => {
    const profile = builtInProfile("jq-mat");
    const loads = bedImages(profile.grid, 12, randomOf(2)).map((image) => image.map((value) => value >> 3));
    const sentBy = (mat) => captureOf(loads.flatMap((image) => createEncoder(mat).encode(image, 244)));
    expect(learnProfile(sentBy(profile), { expected: loads })).toMatchObject({ builtIn: "jq-mat" });
    const other = learnProfile(sentBy({ ...profile, wiring: { rows: ["16-31", "0-15"] } }), {
      expected: loads,
    });
    expect(other).toMatchObject({ builtIn: undefined, profile: { wiring: { rows: ["16-31", "0-15"] } } });
  });

  it("writes a wiring in its short form, and finds the agent's rescaling", () => {
    const sent = bed.map((image) => image.map((value) => 4095 - value));
    const expected = bed.map((image) => image.map((value) => value >> 2));
    const { profile } = learnProfile(wired(sent, SECOND_HALF_BACKWARDS, INTERLEAVED), { expected });
    expect(profile.wiring.rows).toEqual(["0-13", "27-14"]);
    expect(profile.wiring.cols).toEqual(INTERLEAVED);
    expect(profile.values).toEqual({ invert: true, multiply: 1, offset: 4095, divide: 4 });
  });

  it("puts interleaved columns back with the grid alone", () => {
    const capture = wired(bed, upTo(28), INTERLEAVED);
    const { profile, guesses } = learnProfile(capture, { grid });
    const own = capture.packets.filter(({ service }) => service).map(({ value }) => value);
    expect(decode(profile, own)).toEqual(plain(bed));
    expect(guesses.join()).toContain("columns are wired out of order");
  });

  it("counts the repeats of a still sensor once", () => {
    const still = MANNERS.still(images);
    const { evidence } = learnProfile(captureOf(transmit(MAT, still, randomOf(1))), { expected: still });
    expect(evidence.at(-1)).toMatch(/reproduces 6 different .* had not seen 2 of them/);
  });

  it("says which rows were never pressed and are only taken to be in order", () => {
    expect(learnProfile(captureOf(packets), { expected: images }).guesses.join()).toContain(
      "Nothing pressed rows 0, 27",
    );
  });

  it("learns pressure among other messages, of any length and at any place", () => {
    const random = randomOf(4);
    const loads = bedImages({ cols: 8, rows: 12 }, 60, random);
    const message = (type, bytes) => Buffer.concat([Buffer.from([type, bytes.length]), bytes]);
    const sent = loads.map((image) => {
      const others = [message(1, random.bytes(12)), message(2, random.bytes(1))].filter(
        (_, i) => i === 0 || random.chance(0.3),
      );
      return Buffer.concat([...others, message(0xa7, Buffer.from(image.buffer))]);
    });
    const { profile } = learnProfile(captureOf(sent.slice(0, 40)), { expected: loads.slice(3, 35) });
    expect(decode(profile, sent.slice(40))).toEqual(plain(loads.slice(40)));
  });

  it.each([
    [
      "a write",
      {
        writes: upTo(40).map((i) => ({
          t: 4 * i - 0.5,
          characteristic: SERVICE,
          value: Uint8Array.of(0x53),
          withResponse: false,
        })),
      },
      { by: "write", characteristic: SERVICE, hex: "53", intervalMs: 4 },
    ],
    [
      "a read",
      { packets: captureOf(packets).packets.map((packet) => ({ ...packet, read: true })) },
      { by: "read" },
    ],
  ])("learns that a mat is polled by %s", (_, seen, poll) => {
    const { profile } = learnProfile(captureOf(packets, seen), { expected: images });
    expect(profile.device).toMatchObject({ poll, start: [], stop: [] });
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

describe("learnProfile says what the data leaves open", () => {
  const idleRows = (...rows) =>
    bed.map((image) => image.map((value, cell) => (rows.includes(cell >> 4) ? 0 : value)));
  const shuffled = randomOf(3).shuffled(upTo(28));
  const oneSpot = MANNERS["one spot"](bed, grid, randomOf(1));
  const light = images.map((image) => image.map((value) => value >> 3));

  it.each([
    [
      "rows that were never pressed",
      wired(idleRows(5, 9), shuffled),
      idleRows(5, 9),
      /wiring of rows 5, 9; capture again, and press/,
    ],
    ["a load on one spot", wired(oneSpot, upTo(28)), oneSpot, /Only 9 of the 448 cells.* press rows/],
    [
      "the byte order",
      wired(light, upTo(28), upTo(16), { ...MAT, header: [{ hex: "efbe00" }] }),
      light,
      /either byte order.* press harder/,
    ],
  ])("%s", (_, capture, expected, message) => {
    expect(() => learnProfile(capture, { expected })).toThrow(message);
  });

  it.each([
    ["rows in no order", wired(images, shuffled), /out of order|do not look like pressure/],
    [
      "inverted values",
      wired(
        images.map((image) => image.map((value) => 4096 - value)),
        upTo(28),
      ),
      /Load seems to lower/,
    ],
    [
      "a counter among the cells",
      wired(
        bed.map((image, i) => image.with(40, 100 + i)),
        upTo(28),
      ),
      /row 2, column 8 behaves like a counter/,
    ],
    [
      "a marker among the cells",
      wired(
        images.map((image) => image.with(33, 0xa5)),
        upTo(28),
      ),
      /row 2, column 1 behaves like a marker/,
    ],
  ])("with the grid alone: %s", (_, capture, message) => {
    expect(() => learnProfile(capture, { grid })).toThrow(message);
  });

  it.each(["sensingtex-sparse", "sensitronics-rle"])("frames of variable length, as %s has", (name) => {
    const profile = { ...builtInProfile(name), grid };
    const random = randomOf(1);
    const loads = images.map((image) => image.map((value) => (random.chance(0.05) ? 0 : value >> 2)));
    const capture = captureOf(
      loads
        .flatMap((image) => createEncoder(profile).encode(image, 9999))
        .flatMap((frame) =>
          upTo(Math.ceil(frame.length / 20)).map((i) => frame.subarray(20 * i, 20 * i + 20)),
        ),
    );
    for (const options of [{}, { grid }, { expected: loads }]) {
      expect(() => learnProfile(capture, { ...options, builtIn: false })).toThrow(
        /frames vary in length.* recur every \d+ to \d+ bytes/,
      );
    }
    expect(learnProfile(capture, { expected: loads }).builtIn).toBe(name);
  });
});

describe("learnProfile refuses", () => {
  const random = randomOf(5);
  const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
  const framed = (make, mat = MAT) =>
    transmit(
      mat,
      times(40, () => times(448, make)),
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
        text: { separator: ",", lineEnd: "\n" },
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
    [
      "one true line among others",
      { expected: session(6).images.with(9, images[9]) },
      /any of the expected|contradicts|lacks/,
    ],
    ["lines with one left out", { expected: images.toSpliced(9, 1) }, /contradicts 1;/],
    ["lines out of order", { expected: images.with(9, images[20]).with(20, images[9]) }, /contradicts/],
    ["one line again and again", { expected: Array(9).fill(images[9]) }, /all the same/],
    ["no lines", { expected: [] }, /no expected image/],
    ["empty lines", { expected: [new Uint16Array(448)] }, /unloaded/],
    ["lines of another grid", { expected: images, grid: { cols: 8, rows: 12 } }, /448 values/],
    ["too small a grid", { grid: { cols: 8, rows: 12 } }, /grid/],
    ["half a column", { grid: { cols: 0.5, rows: 12 } }, /not a valid grid; give `grid`/],
    ["a side that no profile holds", { grid: { cols: 65_536, rows: 1 } }, /not a valid grid/],
  ])("%s", (_, options, message) => {
    expect(() => learnProfile(captureOf(packets), options)).toThrow(message);
  });
});
