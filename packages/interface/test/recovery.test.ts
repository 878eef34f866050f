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

test("without reconnect a silent mat is left alone", async () => {
  const { clock, connect, mat, gist } = simulated();
  await connect();
  mat.setSilent(true);
  await clock.advance(60_000);
  expect([gist(), mat.connected]).toEqual([["status", "data"], true]);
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
