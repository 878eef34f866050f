// The simulator in vitest. Run it with `npx vitest run vitest.test`.
import { simulatedStack } from "sattel/simulator";
import { expect, it, onTestFinished } from "vitest";
import { startLog } from "./logger.ts";

it("logs on through a failed pairing, a damaged packet and a lost link", async () => {
  const { sattel, mat, clock, connect, close } = simulatedStack({ rateHz: 10, reconnect: true });
  onTestFinished(close);
  const log = startLog(sattel);

  async function imagesInOneSecond(): Promise<number> {
    const before = log.images;
    await clock.advance(1000);
    return log.images - before;
  }

  mat.fail("pair");
  await connect();
  await clock.advance(10_000);
  expect(await imagesInOneSecond()).toBe(10);

  mat.damagePacket();
  expect(await imagesInOneSecond()).toBe(9);

  mat.dropLink();
  await clock.advance(10_000);
  expect(await imagesInOneSecond()).toBe(10);

  expect(log.errors).toEqual(["Pair failed", "Unexpected disconnect"]);
});
