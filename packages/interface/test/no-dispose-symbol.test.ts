import { expect, onTestFinished, test, vi } from "vitest";

test("the interface and the agent work where Symbol.asyncDispose is missing, as in some browsers", async () => {
  const { iterator, asyncIterator, hasInstance, toStringTag } = Symbol;
  const known = { iterator, asyncIterator, hasInstance, toStringTag, for: Symbol.for };
  vi.stubGlobal("Symbol", Object.assign(Symbol.bind(undefined), known));
  onTestFinished(() => void vi.unstubAllGlobals());
  const { simulated } = await import("./bench.ts");
  const { sattel, clock, connect } = simulated();
  expect(Symbol.asyncDispose).toBeUndefined();
  expect(await connect()).toMatchObject({ connected: true });
  await clock.runUntil(sattel.close());
});
