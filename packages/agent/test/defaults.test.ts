import { expect, test } from "vitest";
import manifest from "../package.json" with { type: "json" };
import { bench } from "./bench.ts";

test("the version is the package's own", async () => {
  const { answers } = await bench({ version: undefined }).send("version\n");
  expect(answers).toEqual([{ btevent: "version", version: manifest.version }]);
});

test("the advice for a missing profile names the option, and no command", async () => {
  const { answers } = await bench({ profiles: [] }).send("scan\nnotify SmartCover A\n");
  expect(answers.at(-1).detail).toContain("`profiles`");
  expect(answers.at(-1).detail).not.toContain("sattel learn");
});

test("`await using` makes the agent quit and close its link", async () => {
  const { agent, clock, send, mat } = bench();
  await send("scan\nnotify SmartCover A\n");
  expect(mat.connected).toBe(true);
  async function use() {
    await using _ = agent;
  }
  await clock.runUntil(use());
  expect(mat.connected).toBe(false);
});
