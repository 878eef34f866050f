import { RecordingError } from "@sattel/pressure/files";
import fc from "fast-check";
import { expect, it } from "vitest";
import { sized } from "../../../../test/support/long-runs.ts";
import { EXPORTS, npy } from "./exports.ts";
import { GRID, IMAGES, JSON_SAMPLE, read, SAMPLES, write } from "./support.ts";

const check = (property, numRuns = 150) =>
  fc.assert(property, { seed: 4, numRuns: sized({ quick: Math.ceil(numRuns / 10), full: numRuns }) });
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined });
const between = (min, max) => fc.double({ min, max, noNaN: true });
const measure = maybe(between(0.001, 1000));
const pressure = fc.oneof(
  fc.nat(70_000),
  between(0, 1e9),
  fc.nat(9999).map((n) => n / 1000),
);

const recordings = fc
  .record({
    cols: fc.integer({ min: 1, max: 5 }),
    rows: fc.integer({ min: 1, max: 5 }),
    pitchMm: measure,
    rowPitchMm: measure,
    scale: measure,
    unit: maybe(fc.constantFrom("kPa", "N/cm²", '=a,"b"')),
  })
  .chain((mat) => {
    const length = mat.cols * mat.rows;
    return fc.record({
      mat: fc.constant(mat),
      simulated: fc.boolean(),
      label: fc.oneof(fc.string({ unit: "binary" }), fc.constant('"btevent": x\nASCII_DATA')),
      values: fc.array(fc.array(pressure, { minLength: length, maxLength: length }), {
        minLength: 1,
        maxLength: 4,
      }),
      step: maybe(between(0, 1000)),
    });
  });

it.each(["log", "csv", "json"])("%s reads back what was written, in chunks of any size", (format) =>
  check(
    fc.asyncProperty(
      recordings,
      fc.integer({ min: 1, max: 300 }),
      async ({ values, step, ...facts }, size) => {
        const images = values.map((image, at) => ({
          values: image,
          t: step === undefined ? step : at * step,
        }));
        const back = await read(await write(format, { ...facts, images }), {}, size);
        expect(back.mat).toEqual(facts.mat);
        expect(back).toMatchObject({ format, simulated: facts.simulated, images: values });
        if (format !== "log") expect(back.times).toEqual(images.map(({ t }) => t));
      },
    ),
  ),
);

const SOUND = [
  ...[SAMPLES, EXPORTS].flatMap(Object.values),
  JSON_SAMPLE,
  `frame,time,p0,p1,p2,p3,p4,p5,label\n${IMAGES.map((image, at) => `${at},09:05:10.${at},${image},a\n`).join("")}`,
  npy("<f8", "Float64", [2, 2, 3], IMAGES.flat()),
];
const noise = fc.oneof(fc.uint8Array({ maxLength: 6 }), fc.constantFrom(...'\n\r,;.-"{}[]0e '));
const damaged = fc
  .tuple(fc.constantFrom(...SOUND), fc.nat(), fc.nat(20), noise)
  .map(([text, place, lost, added]) => {
    const at = place % text.length;
    return Buffer.concat([text.slice(0, at), added, text.slice(at + lost)].map((part) => Buffer.from(part)));
  });

it("gives any bytes sound images or a one-line RecordingError, however they are cut", () =>
  check(
    fc.asyncProperty(
      fc.oneof(fc.uint8Array(), damaged, damaged),
      maybe(fc.constant(GRID)),
      fc.integer({ min: 1, max: 50 }),
      async (bytes, grid, size) => {
        const outcome = await read(bytes, { grid }).catch((error) => error);
        expect(await read(bytes, { grid }, size).catch((error) => error)).toEqual(outcome);
        if (outcome instanceof Error) {
          expect(outcome).toBeInstanceOf(RecordingError);
          expect(outcome.message).not.toMatch(/\p{Cc}/u);
          return;
        }
        for (const image of outcome.images) {
          expect(image.filter((value) => value >= 0 && value < 2 ** 32)).toHaveLength(
            outcome.mat.cols * outcome.mat.rows,
          );
        }
      },
    ),
    3000,
  ));
