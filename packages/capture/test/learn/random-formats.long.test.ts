import { expect, it } from "vitest";
import { sampled, sized } from "../../../../test/support/long-runs.ts";
import { outcomeOf, randomTrial } from "./trial.ts";

const FIRST_SEED = Number(process.env.LEARN_SEED ?? 0);
const FORMATS = Number(process.env.LEARN_FORMATS ?? sized({ quick: 3, full: 60 }));

it.each([
  ["expected", 0.95],
  ["grid", 0.2],
])(
  `gives no wrong image for ${FORMATS} random formats, given %s`,
  { timeout: FORMATS * 30_000 },
  (given, least) => {
    const results = Array.from({ length: FORMATS }, (_, i) => ({
      seed: FIRST_SEED + i,
      ...outcomeOf(randomTrial(FIRST_SEED + i), given),
    }));
    const [learned, incomplete, refused, wrong] = ["learned", "incomplete", "refused", "wrong"].map((kind) =>
      results.filter(({ outcome }) => outcome === kind),
    );
    if (process.env.LEARN_SEED) {
      console.log(
        `Given ${given}: ${learned.length} learned, ${incomplete.length} incomplete, ${refused.length} refused, ${wrong.length} wrong.`,
      );
    }
    expect(wrong).toEqual([]);
    expect(learned.length).toBeGreaterThanOrEqual(least * FORMATS);
  },
);

it.each(
  sampled(
    ["a battery level beside a checksum"],
    [
      ["a sample split between two packets", 100080, "expected", "learned"],
      ["a packet's index among cells that were never pressed", 100356, "expected", "learned"],
      ["a battery level beside a checksum", 100040, "expected", "learned"],
      ["rescaled samples in a mostly empty capture", 100299, "expected", "learned"],
      ["a packet's counter in the first of its images", 100011, "grid", "refused"],
      ["an image within a larger matrix", 100754, "grid", "refused"],
      ["columns that pass for serpentine rows", 200888, "grid", "refused"],
      ["samples that pass for a packet's suffix", 300127, "grid", "refused"],
      ["a load on one spot", 300718, "grid", "refused"],
      ["the top of an index that passes for part of a sample", 400589, "grid", "refused"],
      ["lines that are longer than the grid's", 500078, "grid", "refused"],
      ["a half wired backwards, under a still load", 100891, "grid", "refused"],
    ],
  ),
)("is not misled by %s", (_, seed, given, outcome) => {
  expect(outcomeOf(randomTrial(seed), given).outcome).toBe(outcome);
});
