import { LearnError, learnProfile } from "@sattel/capture";
import { builtInProfile, createEncoder } from "@sattel/protocol";
import { describe, expect, it } from "vitest";
import { sampled } from "../../../../test/support/long-runs.ts";
import { bedImages, MANNERS } from "./loads.ts";
import { bed, grid, images, MAT, packets, session, upTo, wired } from "./sessions.ts";
import { captureOf, randomOf } from "./support.ts";
import { transmit } from "./wire.ts";

describe("learnProfile says what the data leaves open", () => {
  const idleRows = (...rows) =>
    bed.map((image) => image.map((value, cell) => (rows.includes(cell >> 4) ? 0 : value)));
  const shuffled = randomOf(3).shuffled(upTo(28));
  const oneSpot = MANNERS["one spot"](bed, grid, randomOf(1));
  const light = images.map((image) => image.map((value) => value >> 3));

  it.each(
    sampled(
      ["rows that were never pressed"],
      [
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
      ],
    ),
  )("%s", (_, capture, expected, message) => {
    expect(() => learnProfile(capture, { expected })).toThrow(message);
  });

  it.each(
    sampled(
      ["inverted values"],
      [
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
      ],
    ),
  )("with the grid alone: %s", (_, capture, message) => {
    expect(() => learnProfile(capture, { grid })).toThrow(message);
  });

  it.each(sampled(["sensitronics-rle"], ["sensingtex-sparse", "sensitronics-rle"]))(
    "frames of variable length, as %s has",
    (name) => {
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
    },
  );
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

  it.each(
    sampled(
      ["nothing", "two images"],
      [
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
      ],
    ),
  )("%s", (_, values) => {
    for (const options of [{}, { grid }, { expected: images.slice(0, 10) }]) {
      expect(() => learnProfile(captureOf(values), options)).toThrow(LearnError);
    }
  });

  it.each(
    sampled(
      [
        "lines with one left out",
        "one line again and again",
        "no lines",
        "empty lines",
        "lines of another grid",
        "half a column",
        "a side that no profile holds",
      ],
      [
        ["another session's lines", { expected: session(6).images }, /any of the expected/],
        [
          "lines from later in the session",
          { expected: session(1, 60).images.slice(45) },
          /any of the expected/,
        ],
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
      ],
    ),
  )("%s", (_, options, message) => {
    expect(() => learnProfile(captureOf(packets), options)).toThrow(message);
  });
});
