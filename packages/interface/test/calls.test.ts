import { BTSattel } from "@sattel/interface";
import { expect, test } from "vitest";
import { image, scripted, simulated } from "./bench.ts";

const TWO = [{}, { name: "SmartCover B" }];

test("tryConnect finds the only mat, and data comes once, before the first image", async () => {
  const { sattel, clock, connect, gist, states, images, events, mat } = simulated();
  const seen = [];
  sattel.addDataHandler(() => seen.push(gist().at(-1)));
  expect(await connect()).toMatchObject({ connected: true, device: { address: mat.address } });
  await clock.advance(1000);
  expect(seen[0]).toBe("data");
  expect(gist()).toEqual(["status", "data"]);
  expect(events[0]).toEqual({
    btevent: "status",
    devices: [{ name: "SmartCover A", address: mat.address, paired: false, connected: false }],
  });
  expect(images[0]).toEqual({ values: image(1), cols: 16, rows: 28 });
  expect(sattel.mat).toMatchObject({ cols: 16, rows: 28, simulated: true });
  await clock.runUntil(sattel.disconnect());
  expect([mat.connected, sattel.device, sattel.mat]).toEqual([false, undefined, undefined]);
  expect(states).toEqual(["scanning", "connecting", "streaming", "idle"]);
  await connect();
  expect(gist()).toEqual(["status", "data", "disconnected", "status", "data"]);
});

test.each([
  [[], undefined, "no-device", { btevent: "error", class: "fail", msg: "No device found" }],
  [TWO, "SmartCover C", "not-found", { btevent: "error", class: "fail", msg: "Expected device not found" }],
  [TWO, "x\nquit", "not-found", { btevent: "error", class: "fail", msg: "Expected device not found" }],
  [TWO, undefined, "ambiguous", { btevent: "ambiguity", devices: ["SmartCover A", "SmartCover B"] }],
])("with %j, tryConnect(%j) is %s", async (mats, name, reason, event) => {
  const { connect, events, sattel } = simulated({ mats });
  expect(await connect(name)).toMatchObject({ connected: false, reason });
  expect(events.slice(1)).toEqual([event]);
  expect(sattel.state).toBe("idle");
});

test("the only serial port is opened only when it is named", async () => {
  const port = { name: "/dev/ttyUSB0", address: "/dev/ttyUSB0", unchosen: true };
  const { connect, runs } = scripted({ scan: JSON.stringify([port]), notify: "1,2,3,4" });
  expect(await connect()).toMatchObject({ connected: false, reason: "ambiguous" });
  expect(runs[0].sent.join()).not.toContain("notify");
  expect(await connect(port.name)).toMatchObject({ connected: true });
});

test("the agent's failures reach the handlers and the outcome", async () => {
  const { connect, gist, mat, radio } = simulated();
  mat.fail("pair");
  expect(await connect()).toMatchObject({ reason: "failed", detail: expect.stringContaining("Pair failed") });
  radio.setState("poweredOff");
  expect(await connect()).toMatchObject({ reason: "unavailable" });
  expect(gist()).toEqual(["status", "Pair failed", "Bluetooth unavailable", "status", "No device found"]);
});

test("two mats of one name are told apart by address", async () => {
  const { connect, peripherals } = simulated({ mats: [{}, {}] });
  expect(await connect("SmartCover A")).toMatchObject({ reason: "ambiguous" });
  await connect(peripherals[1].address);
  expect(peripherals.map(({ connected }) => connected)).toEqual([false, true]);
});

test("disconnect during tryConnect is ignored, and the attempt goes on", async () => {
  const { sattel, clock, events } = simulated();
  const outcome = sattel.tryConnect();
  await sattel.disconnect();
  expect(events).toEqual([
    { btevent: "error", class: "client", msg: "disconnect while trying connect (ignored)" },
  ]);
  expect(await clock.runUntil(outcome)).toMatchObject({ connected: true });
});

test("a tryConnect for the same mat joins in, and one for another takes over", async () => {
  const { sattel, connect, peripherals, gist } = simulated({ mats: TWO });
  const first = sattel.tryConnect("SmartCover B");
  const second = sattel.tryConnect("SmartCover A");
  await connect("SmartCover A");
  await connect("SmartCover A");
  expect([(await first).reason, (await second).connected]).toEqual(["cancelled", true]);
  await connect("SmartCover B");
  expect(peripherals.map(({ connected }) => connected)).toEqual([false, true]);
  expect(gist()).toEqual(["status", "data", "disconnected", "status", "data"]);
});

test("handlers may call back in", async () => {
  const { sattel, clock, connect, gist, images } = simulated({ mats: TWO });
  sattel.addConnectionHandler((event) => {
    if (event.btevent === "ambiguity") void sattel.tryConnect(event.devices[1]);
    if (event.btevent === "data") void sattel.disconnect();
  });
  await connect();
  await clock.advance(2000);
  expect(gist()).toEqual(["status", "ambiguity", "status", "data", "disconnected"]);
  expect([images, sattel.state]).toEqual([[], "idle"]);
});

test("scan and agentVersion work while streaming, and disturb nothing", async () => {
  const { sattel, clock, connect, gist } = simulated();
  await connect();
  expect(await clock.runUntil(sattel.agentVersion())).toBe("1.2.3");
  expect(await sattel.scan()).toHaveLength(1);
  await clock.runUntil(sattel.disconnect());
  expect(await clock.runUntil(sattel.agentVersion())).toBe("1.2.3");
  expect(await clock.runUntil(sattel.scan())).toMatchObject([{ paired: true }]);
  expect(gist()).toEqual(["status", "data", "disconnected", "version", "status"]);
});

test("a handler that throws, rejects or removes itself disturbs no other", async () => {
  const { sattel, clock, connect, handlerErrors } = simulated();
  const calls = [];
  const off = sattel.addDataHandler(() => {
    off();
    calls.push("once");
    throw new Error("thrown");
  });
  const rejecting = async () => {
    sattel.removeConnectionHandler(rejecting);
    throw new Error("rejected");
  };
  const always = () => calls.push("always");
  sattel.addConnectionHandler(rejecting);
  sattel.addDataHandler(always);
  await connect();
  await clock.advance(250);
  sattel.removeDataHandler(always);
  await clock.advance(1000);
  expect(calls).toEqual(["once", "always", "always"]);
  expect(handlerErrors.map(({ message }) => message)).toEqual(["rejected", "thrown"]);
});

test("images() keeps the newest 256, and ends on abort and on close", async () => {
  const { sattel, clock, connect, images } = simulated({ mats: [{ rateHz: 100 }] });
  const abort = new AbortController();
  const [slow, aborted] = [sattel.images(), sattel.images({ signal: abort.signal })];
  const waiting = aborted.next();
  abort.abort();
  expect((await waiting).done).toBe(true);
  await connect();
  await clock.advance(3000);
  await clock.runUntil(sattel.close());
  const kept = [];
  for await (const one of slow) kept.push(one);
  expect(kept).toEqual(images.slice(-256));
  expect(slow.dropped).toBe(images.length - 256);
});

test.each([0, 150, 2000])("close after %i ms settles everything and leaves nothing", async (ms) => {
  const { sattel, clock, mat, states } = simulated({ reconnect: true });
  const calls = Promise.all([sattel.tryConnect(), sattel.scan(), sattel.agentVersion()]);
  await clock.advance(ms);
  await clock.runUntil(Promise.all([sattel.close(), sattel.close(), calls]));
  expect([mat.connected, clock.pendingTimers, states.at(-1)]).toEqual([false, 0, "closed"]);
  expect(await sattel.tryConnect()).toMatchObject({ reason: "cancelled" });
});

test("bad options are named", () => {
  const agent = () => {};
  expect(() => new BTSattel({ agent: "btagent" })).toThrow(/launcher/);
  expect(() => new BTSattel({ agent, grid: { cols: 0, rows: 2 } })).toThrow(/grid/);
  expect(() => new BTSattel({ agent, reconnect: { maxDelayMs: -1 } })).toThrow(/maxDelayMs/);
});
