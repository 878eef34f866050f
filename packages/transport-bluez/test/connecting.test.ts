import { stayConnected } from "@sattel/transport";
import { TEST_DEVICE } from "@sattel/transport/conformance";
import { describe, expect, it } from "vitest";
import { bluezError } from "./stand-in/bluetoothd.ts";
import { bondedWorld, World } from "./stand-in/world.ts";

const { fixed, secret } = TEST_DEVICE;
const FORGET = expect.stringContaining("sattel forget C0:00:00:00:00:01");
const LE_ONLY = expect.stringContaining("ControllerMode=le");

describe("connects that interference cuts short", () => {
  it.each([1, 6, 7, 40])("are repeated, and %i of them leave the bond as it was", async (stillbirths) => {
    const world = bondedWorld();
    world.device.stillbirths = stillbirths;
    expect(await world.run((await world.connect()).read(secret))).toEqual(secret.value);
    expect(["Connect", "RemoveDevice", "Pair"].map((call) => world.bus.count(call))).toEqual([
      stillbirths + 1,
      0,
      0,
    ]);
  });

  it.each([
    { givesReasons: false, connectMs: 30 },
    { givesReasons: true, connectMs: 30 },
    { givesReasons: false, connectMs: 3000 },
  ])("end at the deadline, with the bond and the remedy: %o", async (settings) => {
    const world = bondedWorld();
    Object.assign(world.device, { stillbirths: Number.POSITIVE_INFINITY, ...settings });
    await expect(world.connect()).rejects.toMatchObject({ code: "timeout", retryable: true, advice: FORGET });
    expect(world.clock.now()).toBe(20_000);
    await world.clock.advance(5000);
    expect([world.device.bonded, world.device.isConnected(), world.clock.pendingTimers]).toEqual([
      true,
      false,
      0,
    ]);
  });

  it("are repeated for a device without a bond too, and then no bond is blamed", async () => {
    const world = new World();
    world.device.stillbirths = 20;
    await world.run((await world.connect()).close());
    world.device.stillbirths = Number.POSITIVE_INFINITY;
    const advice = expect.not.stringContaining("forget");
    await expect(world.connect()).rejects.toMatchObject({ code: "timeout", advice });
  });

  it("are repeated under the name that older versions of BlueZ give them", async () => {
    const world = bondedWorld();
    world.device.overrides.set("Connect", (reply) =>
      reply(bluezError("Failed", "Software caused connection abort")),
    );
    expect(await world.run((await world.connect()).read(fixed))).toEqual(fixed.value);
  });

  it("stop when the caller cancels", async () => {
    const world = bondedWorld();
    world.device.stillbirths = Number.POSITIVE_INFINITY;
    const caller = new AbortController();
    world.clock.after(2000, () => caller.abort());
    await expect(world.connect({ signal: caller.signal })).rejects.toMatchObject({ code: "cancelled" });
    const connects = world.bus.count("Connect");
    await world.clock.advance(5000);
    expect(world.bus.count("Connect")).toBe(connects);
  });
});

describe("a bond that the device has forgotten", () => {
  it.each([
    [{ givesReasons: true }, {}, { code: "pair-failed", retryable: false }],
    [{ givesReasons: false }, {}, { code: "timeout" }],
    [{ givesReasons: false }, { keepBonds: false }, { code: "timeout" }],
    [{ givesReasons: true }, { keepBonds: true }, { code: "pair-failed" }],
  ])("is kept until unpair removes it: %o %o", async (settings, options, error) => {
    const world = bondedWorld(options);
    Object.assign(world.device, { hasKey: false, ...settings });
    await expect(world.connect()).rejects.toMatchObject({ ...error, advice: FORGET });
    expect(world.device.bonded).toBe(true);
    expect(await world.run(world.transport.unpair(world.device.address))).toBe(true);
    const link = await world.connect();
    await world.run(link.pair());
    expect(await world.run(link.read(secret))).toEqual(secret.value);
  });

  it.each([
    [true, { code: "pair-failed", retryable: false }],
    [false, { code: "link-lost", retryable: true }],
  ])("is named when the link ends just after the connect (reasons: %s)", async (givesReasons, error) => {
    const world = bondedWorld();
    world.device.givesReasons = givesReasons;
    const link = await world.connect();
    world.device.dropLink("Authentication");
    await expect(world.run(link.read(fixed))).rejects.toMatchObject({ ...error, advice: FORGET });
  });
});

describe("another program's connect", () => {
  const underWay = (reply) => reply(bluezError("Failed", "Operation already in progress"));

  it("that fails is followed by our own", async () => {
    const world = bondedWorld();
    world.device.overrides.set("Connect", underWay);
    expect(await world.run((await world.connect({ timeoutMs: 1000 })).read(fixed))).toEqual(fixed.value);
  });

  it("is not ended when we give up", async () => {
    const world = bondedWorld();
    world.device.Connect = underWay;
    await expect(world.connect({ timeoutMs: 1000 })).rejects.toMatchObject({ code: "timeout" });
    await world.clock.advance(5000);
    expect(world.bus.count("Disconnect")).toBe(0);
  });
});

describe("a device that BlueZ dials over Classic", () => {
  it.each([
    ["br-connection-profile-unavailable", true],
    ["br-connection-page-timeout", false],
  ])("fails with the remedy after %s, and keeps no link", async (text, linked) => {
    const world = bondedWorld();
    world.device.Connect = (reply) => {
      if (linked) world.daemon.set(world.device.path, { Connected: true, ServicesResolved: true });
      reply(bluezError("Failed", text));
    };
    await expect(world.connect()).rejects.toMatchObject({ code: "connect-failed", advice: LE_ONLY });
    expect(world.device.isConnected()).toBe(false);
  });

  it("gets the same remedy when that connect succeeds, and lists no services", async () => {
    const world = new World();
    world.device.show({ Class: 0x240404 });
    world.device.failedDiscoveries = 1;
    await expect(world.run((await world.connect()).discover())).rejects.toMatchObject({ advice: LE_ONLY });
  });
});

it("stays connected through a failed discovery, which BlueZ reports as an empty table", async () => {
  const world = new World();
  world.device.failedDiscoveries = 1;
  const seen = [];
  const use = async (link) => {
    seen.push(await link.read(fixed));
    await link.close();
  };
  const onRetry = ({ code }) => seen.push(code, world.device.isConnected());
  await world.run(stayConnected(world.transport, { name: "First" }, use, { clock: world.clock, onRetry }));
  expect(seen).toEqual(["link-lost", false, fixed.value]);
});
