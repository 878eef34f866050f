import { LearnError, learnProfile } from "@sattel/capture";
import { expect, it } from "vitest";
import { imagesFor, randomMat, transmit } from "./random-mats.ts";
import { captureOf, decode, randomOf } from "./support.ts";

const SEED = Number(process.env.LEARN_SEED ?? 1);
const FORMATS = 200;
const FRESH_IMAGES = 8;

/** Joins a session of 40 images in mid-image, and loses 2 % of the packets. */
function lossyCapture(mat, random) {
  const images = imagesFor(mat, 41, random);
  const packets = transmit(mat, images, random);
  const received = packets.slice(random.int(0, packets.length / 41)).filter(() => !random.chance(0.02));
  const first = random.int(1, 10);
  return { capture: captureOf(received), expected: images.slice(first, first + 30) };
}

/** Whether another session, with another load, decodes to the right values. Joining may cost two images. */
function decodesAnother(profile, mat, random, flips) {
  const images = imagesFor(mat, FRESH_IMAGES, random);
  const decoded = decode(profile, transmit(mat, images, random)).map(String);
  const { cols, rows } = mat.grid;
  return flips.some(([flipCols, flipRows]) => {
    const place = (i) =>
      (flipRows ? rows - 1 - Math.floor(i / cols) : Math.floor(i / cols)) * cols +
      (flipCols ? cols - 1 - (i % cols) : i % cols);
    const right = images.map((image) => String(image.map((_, i) => image[place(i)])));
    return decoded.length >= FRESH_IMAGES - 2 && `|${right.join("|")}|`.includes(`|${decoded.join("|")}|`);
  });
}

function outcome(mat, capture, options, random, flips) {
  try {
    const { profile, standing } = learnProfile(capture, options);
    if (decodesAnother(profile, mat, random, flips)) return standing;
    return `wrong and ${standing}: ${JSON.stringify([profile.framing, profile.samples, profile.orientation])}`;
  } catch (error) {
    if (error instanceof LearnError) return `refused: ${error.message}`;
    throw error;
  }
}

it(`recovers ${FORMATS} random formats from lossy captures`, { timeout: 300_000 }, () => {
  const misses = { expected: [], grid: [] };
  let proven = 0;
  for (let i = 0; i < FORMATS; i++) {
    const random = randomOf(SEED * 1000 + i);
    const mat = randomMat(random);
    const { capture, expected } = lossyCapture(mat, random);
    const outcomes = {
      expected: outcome(mat, capture, { expected }, random, [[0, 0]]),
      grid: outcome(mat, capture, { grid: mat.grid }, random, [
        [0, 0],
        [0, 1],
        [1, 0],
        [1, 1],
      ]),
    };
    for (const [given, result] of Object.entries(outcomes)) {
      if (result === "proven") proven++;
      else if (result !== "likely") misses[given].push(`${i} ${result} for ${JSON.stringify(mat)}`);
    }
  }
  if (process.env.LEARN_SEED) {
    console.log(`Recovered and proven: ${proven} of ${FORMATS}`);
    for (const [given, list] of Object.entries(misses)) {
      console.log([`With ${given}: ${FORMATS - list.length} of ${FORMATS}`, ...list].join("\n"));
    }
  }
  expect(misses.expected).toEqual([]);
  expect(proven).toBeGreaterThanOrEqual(0.9 * FORMATS);
  expect(misses.grid.length).toBeLessThanOrEqual(0.05 * FORMATS);
});

it("does not take a clock's steady byte for a length that it happens to equal", () => {
  const random = randomOf(6_601_036);
  const mat = randomMat(random);
  const { capture, expected } = lossyCapture(mat, random);
  expect(outcome(mat, capture, { expected }, random, [[0, 0]])).toMatch(/^(proven|likely)$/);
});
