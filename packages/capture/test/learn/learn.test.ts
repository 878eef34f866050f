import { learnProfile } from "@sattel/capture";
import { builtInProfile, createEncoder, referenceProfile } from "@sattel/protocol";
import { describe, expect, it } from "vitest";
import { bedImages, MANNERS } from "./loads.ts";
import { bed, grid, images, MAT, packets, session, upTo, wired } from "./sessions.ts";
import { captureOf, decode, randomOf, SERVICE, STREAM } from "./support.ts";
import { transmit } from "./wire.ts";

const plain = (images) => images.map((image) => [...image]);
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
