import { expect, it } from "vitest";
import { sized } from "../../../../test/support/long-runs.ts";
import { verdicts } from "./rides.ts";

it.each([
  ["steady rides of 10 s", { seconds: 10 }],
  ["rides of 30 s that vary and drift", { seconds: 30, unsteady: 1 }],
])("marks a rise of a tenth in the peak, and little else, in %s", { timeout: 600_000 }, (name, options) => {
  const shares = verdicts(sized({ quick: 2, full: 200 }), options);
  if (process.env.SATTEL_RIDERS) console.log(name, shares);
  expect(shares.figures).toBeLessThanOrEqual(0.05);
  expect(shares.cells).toBeLessThanOrEqual(0.01);
  expect(shares.raisedPeaks).toBeGreaterThanOrEqual(0.95);
});
