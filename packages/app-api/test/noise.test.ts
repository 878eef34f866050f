import { createRider } from "@sattel/transport-sim";
import { expect, it } from "vitest";
import { bench } from "./bench.ts";

it("finds the noise floor behind a mask, live and in a recording, and stores raw images", async () => {
  const { mat, run, record, last, text } = bench();
  mat.mat = { cols: 16, rows: 28, simulated: true };
  const rider = createRider({ faults: { noise: 3 } });
  await run("set mask standard");
  const result = await record(1, (n) => rider.image(n / 10));
  expect(result).toMatchObject({ threshold: 3, warnings: [] });
  expect(last("image").threshold).toBe(3);
  await run("store 1");
  expect(await text("/recordings/1.log")).toContain(rider.image(0).join());
});
