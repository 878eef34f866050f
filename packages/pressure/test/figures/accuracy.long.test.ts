import { describe, expect, it } from "vitest";
import { sized } from "../../../../test/support/long-runs.ts";
import { BONE_TRIALS, CADENCE_TRIALS, summary } from "./accuracy.ts";

// Set SATTEL_RIDERS to try more riders, and to have the errors printed.
const asked = Number(process.env.SATTEL_RIDERS);

describe.each([
  ["sit-bone distance, in mm at a 15 mm pitch", BONE_TRIALS, 2],
  ["cadence, in rpm over 12 s", CADENCE_TRIALS, 1],
])("%s", (_, trials, limit) => {
  it.each(Object.keys(trials))(`is within ${limit} on %s`, { timeout: 300_000 }, (name) => {
    const errors = summary(trials[name], asked || sized({ quick: 4, full: 40 }));
    if (asked) console.log(name, errors);
    expect(errors.missed).toBe(0);
    expect(errors.worst).toBeLessThan(limit);
  });
});
