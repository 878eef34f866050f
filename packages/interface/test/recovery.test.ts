import { expect, test } from "vitest";
import { image, simulated } from "./bench.ts";

test("without reconnect a lost link stays lost until tryConnect", async () => {
  const { sattel, clock, connect, mat, gist } = simulated();
  await connect();
  mat.dropLink();
  await clock.advance(60_000);
  expect([sattel.state, gist().at(-1)]).toEqual(["idle", "Unexpected disconnect"]);
  expect(await connect()).toMatchObject({ connected: true });
});

test("each first reconnect is prompt", async () => {
  const { clock, connect, mat, states } = simulated({ reconnect: true });
  await connect();
  for (let i = 0; i < 5; i++) {
    mat.dropLink();
    await clock.advance(1000);
    expect(states.splice(0).slice(-2)).toEqual(["reconnecting", "streaming"]);
  }
});

test("it backs off, and waits for the same mat even if another has its name", async () => {
  const { sattel, clock, connect, mat, add, events } = simulated({ reconnect: true });
  await connect();
  mat.setInRange(false);
  const twin = add({});
  await clock.advance(60_000);
  expect(events.filter(({ btevent }) => btevent === "status").length).toBeLessThan(14);
  expect([sattel.state, twin.connected]).toEqual(["reconnecting", false]);
  mat.setInRange(true);
  await clock.advance(11_000);
  expect([sattel.state, mat.connected]).toEqual(["streaming", true]);
});

test("it outlasts unavailable Bluetooth and empty scans, but not an ambiguity", async () => {
  const { sattel, clock, connect, radio, add, gist } = simulated({ reconnect: true, mats: [] });
  radio.setState("poweredOff");
  expect(await connect()).toMatchObject({ reason: "unavailable" });
  radio.setState("poweredOn");
  await clock.advance(3000);
  expect(sattel.state).toBe("reconnecting");
  add({});
  add({ name: "SmartCover B" });
  await clock.advance(60_000);
  expect([sattel.state, gist().filter((one) => one === "ambiguity").length]).toEqual(["idle", 1]);
});

test("a silent mat is reconnected", async () => {
  const { clock, connect, mat, gist } = simulated({ reconnect: true });
  await connect();
  mat.setSilent(true);
  await clock.advance(8000);
  mat.setSilent(false);
  await clock.advance(1000);
  expect(gist()).toEqual(["status", "data", "Mat is silent", "disconnected", "status", "data"]);
});

test("without reconnect each silence is reported once, and the link stays", async () => {
  const { clock, connect, mat, gist } = simulated();
  await connect();
  for (const silent of [true, false, true]) {
    mat.setSilent(silent);
    await clock.advance(30_000);
  }
  expect(gist()).toEqual(["status", "data", "Mat is silent", "data", "Mat is silent"]);
  expect(mat.connected).toBe(true);
});

test.each([
  ["the mat falls silent", ({ mat }) => mat.setSilent(true)],
  ["the link is lost", ({ mat }) => mat.dropLink()],
  ["the program disconnects", ({ sattel }) => sattel.disconnect()],
])("a loop with untilLost ends when %s", async (_, interrupt) => {
  const stack = simulated();
  const { sattel, clock, connect, images } = stack;
  const count = async () => {
    let seen = 0;
    for await (const _ of sattel.images({ untilLost: true })) seen++;
    return seen;
  };
  expect(await count()).toBe(0);
  await connect();
  const before = images.length;
  const counted = count();
  await clock.advance(1000);
  interrupt(stack);
  expect(await clock.runUntil(counted)).toBe(images.length - before);
  expect(images.length).toBeGreaterThan(before);
});

test("the outcome, the device and the list agree on whether the mat is connected", async () => {
  const { sattel, clock, connect } = simulated({ mats: [{}, { name: "SmartCover B" }] });
  const connected = { connected: true, device: { connected: true } };
  expect([await connect("SmartCover B"), await connect("SmartCover B")]).toMatchObject([
    connected,
    connected,
  ]);
  const names = () => sattel.devices.filter((device) => device.connected).map(({ name }) => name);
  expect([sattel.device.connected, names()]).toEqual([true, ["SmartCover B"]]);
  await clock.runUntil(sattel.disconnect());
  expect(names()).toEqual([]);
});

test("`await using` ends an image stream and closes the interface", async () => {
  const { sattel, clock, connect, mat } = simulated();
  await connect();
  const images = sattel.images();
  async function use(resource) {
    await using _ = resource;
  }
  await use(images);
  expect(await images.next()).toMatchObject({ done: true });
  await clock.runUntil(use(sattel));
  expect([sattel.state, mat.connected]).toEqual(["closed", false]);
});

test.each([false, true])("an unloaded mat under nonulls wedges nothing (reconnect %s)", async (reconnect) => {
  let load = 0;
  const source = () => [image(load)];
  const { sattel, clock, connect, gist } = simulated({
    reconnect,
    noNulls: true,
    mats: [{ source, loop: true }],
  });
  expect(await connect()).toMatchObject({ reason: "no-images" });
  await clock.advance(30_000);
  load = 5;
  await clock.advance(1000);
  await clock.runUntil(sattel.disconnect());
  expect(gist()).toEqual(["status", "data", "disconnected"]);
});

test.each([false, true])(
  "an agent that hangs while streaming is replaced (reconnect %s)",
  async (reconnect) => {
    const { sattel, clock, connect, pipe, gist } = simulated({ reconnect });
    await connect();
    pipe.frozen = true;
    await clock.advance(25_000);
    expect(gist()).toContain("Agent not responding");
    expect(sattel.state).toBe(reconnect ? "streaming" : "idle");
    expect(await connect()).toMatchObject({ connected: true });
  },
);

const MOMENTS = [
  ["between attempts", 100],
  ["during its scan", 300],
  ["during its connect", 2000],
];

async function reconnecting(ms) {
  const run = simulated({ reconnect: true, mats: [{}, { name: "SmartCover B" }] });
  await run.connect("SmartCover A");
  run.mat.hang("connect");
  run.mat.dropLink();
  await run.clock.advance(ms);
  expect(run.sattel.state).toBe("reconnecting");
  return run;
}

test.each(MOMENTS)("disconnect wins %s", async (_, ms) => {
  const { sattel, clock, mat, gist } = await reconnecting(ms);
  await clock.runUntil(sattel.disconnect());
  await clock.advance(120_000);
  expect([sattel.state, mat.connected, clock.pendingTimers]).toEqual(["idle", false, 0]);
  expect(gist().join()).not.toMatch(/ignored|Agent/);
});

test.each(MOMENTS)("tryConnect for another mat wins %s", async (_, ms) => {
  const { connect, clock, peripherals } = await reconnecting(ms);
  expect(await connect("SmartCover B")).toMatchObject({ connected: true });
  await clock.advance(30_000);
  expect(peripherals.map(({ connected }) => connected)).toEqual([false, true]);
});
