// The simulator in one's own test suite. The code under test takes its transport and clock as arguments,
// so the test needs no radio and never sleeps.
import { inProcessAgent } from "@sattel/agent";
import { BTSattel } from "@sattel/interface";
import { ManualClock, SimRadio, simulatedMat } from "@sattel/transport-sim";
import { expect, it } from "vitest";

/** Your code. */
function startLogger({ transport, clock }) {
  const sattel = new BTSattel({ agent: inProcessAgent({ transport, clock }), clock, reconnect: true });
  const log = { images: 0, errors: [], close: () => sattel.close() };
  sattel.addDataHandler(() => log.images++);
  sattel.addConnectionHandler((event) => event.btevent === "error" && log.errors.push(event.msg));
  sattel.tryConnect();
  return log;
}

it("logs on through a failed pairing, a damaged packet and a lost link", async () => {
  const clock = new ManualClock();
  const radio = new SimRadio({ clock, seed: 1 });
  const mat = radio.add(simulatedMat({ rateHz: 10 }));
  const log = startLogger({ transport: radio.transport(), clock });

  async function imagesInOneSecond() {
    const before = log.images;
    await clock.advance(1000);
    return log.images - before;
  }

  mat.fail("pair");
  await clock.advance(10_000);
  expect(await imagesInOneSecond()).toBe(10);

  mat.damagePacket();
  expect(await imagesInOneSecond()).toBe(9);

  mat.dropLink();
  await clock.advance(10_000);
  expect(await imagesInOneSecond()).toBe(10);

  expect(log.errors).toEqual(["Pair failed", "Unexpected disconnect"]);
  await clock.runUntil(log.close());
});
