// The simulator in Jest. Sattel's packages are ES modules, which Jest loads only with a flag. Compile, then run:
//   NODE_OPTIONS=--experimental-vm-modules npx jest --transform '{}' jest.test.js
import { afterEach, beforeEach, expect, test } from "@jest/globals";
import { type SimulatedStack, simulatedStack } from "sattel/simulator";
import { startLog } from "./logger.ts";

let stack: SimulatedStack;
beforeEach(() => {
  stack = simulatedStack();
});
afterEach(() => stack.close());

test("logs a lost link", async () => {
  await stack.connect();
  const log = startLog(stack.sattel);

  stack.mat.dropLink();
  await stack.clock.advance(1000);
  expect(log).toEqual({ images: 0, errors: ["Unexpected disconnect"] });
});
