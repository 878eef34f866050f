// The simulator in Node's own test runner. Run it with `npx tsx --test node.test.ts`.
import assert from "node:assert/strict";
import { test } from "node:test";
import { simulatedStack } from "sattel/simulator";
import { startLog } from "./logger.ts";

test("logs ten images a second", async () => {
  await using stack = simulatedStack({ rateHz: 10 });
  await stack.connect();
  const log = startLog(stack.sattel);

  await stack.clock.advance(60_000);
  assert.deepEqual(log, { images: 600, errors: [] });
});
