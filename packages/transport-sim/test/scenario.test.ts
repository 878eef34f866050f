import { maxSample, parseProfile, referenceProfile, withGrid } from "@sattel/protocol";
import {
  createSimulation,
  ManualClock,
  parseScenario,
  RIDER_POSITIONS,
  ScenarioError,
} from "@sattel/transport-sim";
import fc from "fast-check";
import { expect, test } from "vitest";
import { watchMat } from "./support.ts";

function simulate(json, options = {}) {
  const clock = new ManualClock();
  const simulation = createSimulation(json && parseScenario(json), { clock, ...options });
  const connect = (index = 0) => simulation.transport.connect(simulation.radio.peripherals[index].id);
  return { ...simulation, clock, connect };
}

const address = "C0:00:00:00:00:01";

test.each([
  [[], "it must be an object"],
  [{}, "mats is missing"],
  [{ version: 2, mats: [] }, "version must be 1"],
  [{ mats: [{ nmae: "A" }] }, "mats[0].nmae is not a known key (name, "],
  [{ mats: [{}, { fail: "all" }] }, "mats[1].fail must be one of connect, pair, startNotify, stopNotify"],
  [{ mats: [{ rider: { sway: 2 } }] }, "mats[0].rider.sway must be a number from 0 to 1"],
  [{ mats: [{ address }, { address }] }, "mats[1].address is also that of mats[0]"],
  [{ mats: [{}], events: [{ atMs: 1, event: "silence", mat: "B" }] }, "events[0].mat is no mat's name"],
  [{ mats: [], "a\nb": 1 }, '["a\\nb"] is not a known key'],
])("explains %j", (json, words) => {
  expect(() => parseScenario(json)).toThrow(ScenarioError);
  expect(() => parseScenario(json)).toThrow(words);
});

test("any JSON gives a simulation or one line of ScenarioError", () => {
  const key = fc.constantFrom("name", "address", "mtu", "rateHz", "rider", "packets", "position", "fail");
  const mat = fc.dictionary(key, fc.oneof(fc.jsonValue(), fc.nat(600)), { maxKeys: 2 });
  const property = fc.property(fc.oneof(fc.jsonValue(), fc.record({ mats: fc.array(mat) })), (json) => {
    try {
      expect(createSimulation(parseScenario(json)).riders).toHaveLength(json.mats.length);
    } catch (error) {
      expect(error).toBeInstanceOf(ScenarioError);
      expect(error.message).not.toContain("\n");
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("by default one mat streams a rider who can be moved", async () => {
  const { clock, transport, riders, connect } = simulate(undefined);
  expect(await clock.runUntil(transport.scan())).toMatchObject([{ name: "SmartCover-SIM" }]);
  const { images } = await watchMat(await connect());
  await clock.advance(1000);
  expect(images).toEqual(Array.from({ length: 30 }, (_, count) => riders[0].image(count / 30)));
  riders[0].set(RIDER_POSITIONS.empty);
  await clock.advance(34);
  expect(images[30]).toEqual(new Uint16Array(448));
});

test("each mat fails where it is told to, every time", async () => {
  const { connect } = simulate({
    mats: [{ fail: "pair" }, { fail: "startNotify", address }, { fail: "stopNotify" }],
  });
  const [first, second, third] = await Promise.all([0, 1, 2].map(connect));
  for (let attempt = 0; attempt < 2; attempt++) {
    await expect(watchMat(first)).rejects.toMatchObject({ code: "pair-failed" });
    await expect(watchMat(second)).rejects.toThrow("failed to subscribe");
    await expect((await watchMat(third)).subscription.unsubscribe()).rejects.toThrow("failed to unsubscribe");
  }
});

test("starts with the adapter's state", async () => {
  const { transport } = simulate({ adapter: "unauthorized", mats: [] });
  await expect(transport.scan()).rejects.toMatchObject({ code: "unauthorized" });
});

test("events count from first use, hit the mat named, and end with the transport", async () => {
  const { clock, transport, connect } = simulate({
    mats: [{ name: "A", rateHz: 10 }, { name: "B" }],
    events: [
      { atMs: 250, event: "silence", mat: "A" },
      { atMs: 550, event: "resume" },
      { atMs: 600, event: "dropLink", mat: "B" },
      { atMs: 750, event: "radioOff" },
      { atMs: 800, event: "radioOn" },
      { atMs: 9000, event: "outOfRange" },
    ],
  });
  await clock.advance(5000);
  const links = [await connect(0), await connect(1)];
  const { images } = await watchMat(links[0]);
  await clock.advance(1000);
  expect(images).toHaveLength(4);
  const ends = await Promise.all(links.map(({ ended }) => ended));
  expect(ends.map(({ error }) => error.code)).toEqual(["powered-off", "link-lost"]);
  expect(await transport.status()).toEqual({ state: "poweredOn" });
  await transport.close();
  expect(clock.pendingTimers).toBe(0);
});

test("packet faults cost images, the same ones for the same seed", async () => {
  async function run() {
    const { clock, connect } = simulate({ seed: 5, mats: [{ packets: { lose: 0.05, damage: 0.05 } }] });
    const { images } = await watchMat(await connect());
    await clock.advance(2000);
    return images;
  }
  const images = await run();
  expect(images.length).toBeGreaterThan(20);
  expect(images.length).toBeLessThan(60);
  expect(await run()).toEqual(images);
});

test("fits the rider to a small mat with 8-bit samples", async () => {
  const profile = withGrid(parseProfile({ ...referenceProfile, samples: { type: "u8" } }), {
    cols: 8,
    rows: 12,
  });
  const { clock, connect } = simulate({ mats: [{ position: "sitting" }] }, { profile });
  const { images } = await watchMat(await connect(), profile);
  await clock.advance(100);
  expect(images.map(({ length }) => length)).toEqual([96, 96, 96]);
  expect(Math.max(...images[0])).toBeGreaterThan(60);
  expect(Math.max(...images[0])).toBeLessThan(maxSample(profile));
});
