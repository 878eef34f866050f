import { TEST_DEVICE } from "@sattel/transport/conformance";
import { describe, expect, it } from "vitest";
import { bluezError } from "./stand-in/bluetoothd.ts";
import { bondedWorld, World } from "./stand-in/world.ts";

const { fixed, stream } = TEST_DEVICE;

describe("a scan", () => {
  it.each([
    [-60, -60],
    [127, undefined],
    [undefined, undefined],
  ])("lists a device whose strength is %s", async (given, rssi) => {
    const world = bondedWorld();
    world.device.rssi = given;
    const manufacturerData = Uint8Array.of(0x99, 0x04, 5, 6);
    expect(await world.scan()).toMatchObject({ name: "First", paired: true, rssi, manufacturerData });
  });

  it("reports one advertisement once, and once more to a scan that joins late", async () => {
    const world = new World();
    const { device, transport } = world;
    const heard = { first: 0, late: 0 };
    device.present = false;
    world.secondDevice.present = false;
    const scanning = transport.scan({ durationMs: 20_000, onAdvertisement: () => heard.first++ });
    await world.clock.advance(500);
    device.show({ RSSI: -60 });
    await world.clock.advance(10_000);
    expect(heard.first).toBe(1);
    await world.run(Promise.all([scanning, transport.scan({ onAdvertisement: () => heard.late++ })]));
    expect(heard.late).toBe(1);
  });

  it("for a service finds a device that advertises only data for it", async () => {
    const world = new World();
    world.device.advertisesDetails = true;
    expect(await world.run(world.transport.scan({ services: ["fff2"] }))).toMatchObject([{ name: "First" }]);
    const [filter] = world.bus.calls.find(({ member }) => member === "SetDiscoveryFilter").body;
    expect(filter).not.toHaveProperty("UUIDs");
  });

  it("shares a discovery, and leaves the other program's running", async () => {
    const world = new World();
    world.daemon.startDiscovery("other");
    await world.clock.advance(1000);
    // A controller that filters duplicates says nothing more for a while.
    world.device.advertise = () => {};
    expect(await world.scan()).toMatchObject({ name: "First" });
    await world.clock.advance(0);
    expect([...world.daemon.discoverers]).toEqual(["other"]);
  });

  it("goes on when the other program stops", async () => {
    const world = new World();
    world.device.present = false;
    world.daemon.startDiscovery("other");
    world.clock.after(1000, () => world.daemon.stopDiscovery("other"));
    world.clock.after(2000, () => Object.assign(world.device, { present: true }));
    expect(await world.scan()).toBeDefined();
  });

  it("leaves out a device that a shared discovery heard long ago", async () => {
    const world = bondedWorld();
    world.daemon.startDiscovery("other");
    expect(await world.scan()).toBeDefined();
    world.device.present = false;
    await world.clock.advance(60_000);
    expect(await world.scan()).toBeUndefined();
  });

  it("starts although BlueZ still counts an earlier one of ours", async () => {
    const world = new World();
    world.daemon.startDiscovery("client");
    expect(await world.scan()).toBeDefined();
  });
});

describe("a device that BlueZ remembers but that is not there", () => {
  it("is not listed, and a connect to it is cancelled at the deadline", async () => {
    const world = bondedWorld();
    world.device.present = false;
    expect(await world.scan()).toBeUndefined();
    await expect(world.connect({ timeoutMs: 3000 })).rejects.toMatchObject({ code: "timeout" });
    await world.clock.advance(0);
    expect([world.bus.count("Disconnect"), world.device.bonded]).toEqual([1, true]);
  });

  it("is not found once BlueZ has forgotten it too", async () => {
    const world = new World();
    world.device.present = false;
    await expect(world.connect()).rejects.toMatchObject({ code: "not-found" });
    await expect(world.run(world.transport.connect("../hci1"))).rejects.toMatchObject({ code: "not-found" });
    expect(world.daemon.discoverers.size).toBe(0);
  });
});

describe("a device that is already connected", () => {
  it("is listed, also by a scan that joins late, and can be used", async () => {
    const world = bondedWorld();
    world.device.link();
    const first = world.transport.scan();
    await world.clock.advance(500);
    expect(await world.scan()).toMatchObject({ connected: true });
    expect(await first).toContainEqual(expect.objectContaining({ name: "First", connected: true }));
    expect(await world.run((await world.connect()).read(fixed))).toEqual(fixed.value);
    expect(world.bus.count("Connect")).toBe(0);
  });

  it("is connected afresh if that link was about to fail", async () => {
    const world = bondedWorld();
    world.device.link();
    world.clock.after(20, () => world.device.dropLink());
    expect(await world.run((await world.connect()).read(fixed))).toEqual(fixed.value);
  });

  it("is waited for while another program connects to it", async () => {
    const world = bondedWorld();
    world.device.Connect = (reply) => reply(bluezError("Failed", "Operation already in progress"));
    world.clock.after(700, () => world.device.link());
    expect(await world.run((await world.connect()).read(fixed))).toEqual(fixed.value);
  });
});

describe("a link that bluetoothd never announces", () => {
  it("is used, and is ended by closing it", async () => {
    const world = new World();
    world.device.linksSilently = true;
    const link = await world.connect();
    expect(await world.run(link.read(fixed))).toEqual(fixed.value);
    await world.run(link.close());
    expect([await link.ended, world.device.isConnected()]).toEqual([{ reason: "closed" }, false]);
  });

  it("is reported when it is lost", async () => {
    const world = new World();
    world.device.linksSilently = true;
    const link = await world.connect();
    world.device.dropLink();
    expect((await world.run(link.ended)).reason).toBe("lost");
  });

  it("is listed when another program made it", async () => {
    const world = bondedWorld();
    world.device.linksSilently = true;
    await world.status();
    world.device.link();
    expect(await world.scan()).toMatchObject({ connected: true });
  });
});

it("waits until services are resolved, and does not trust those of an earlier link", async () => {
  const world = bondedWorld();
  const first = await world.connect();
  expect(await world.run(first.discover())).toHaveLength(1);
  expect(first.mtu).toBe(247);
  await world.run(first.close());
  world.device.stall("discover");
  const second = await world.connect();
  await expect(world.run(second.discover())).rejects.toMatchObject({ code: "timeout" });
});

describe("notifications", () => {
  it("never include a read's result, even among equal values in the same burst", async () => {
    const world = new World();
    const { device } = world;
    device.readableStream = true;
    const link = await world.connect();
    const heard = [];
    await world.run(link.subscribe(stream, ([byte]) => heard.push(byte)));
    const send = (...bytes) => device.notify(bytes.map((byte) => Uint8Array.of(byte)));
    device.values.set(device.pathOf("stream"), [7]);
    device.overrides.set("ReadValue", (reply) => {
      send(7, 1);
      device.ReadValue(reply, device.pathOf("stream"));
      send(2, 7);
    });
    expect(await world.run(link.read(stream))).toEqual(Uint8Array.of(7));
    device.overrides.set("ReadValue", (reply) => {
      send(3);
      reply(bluezError("NotAuthorized"));
      send(4);
    });
    await expect(world.run(link.read(stream))).rejects.toMatchObject({ code: "refused" });
    expect(heard).toEqual([7, 1, 2, 7, 3, 4]);
  });

  it("leave no subscription and no match rule after a lost link", async () => {
    const world = bondedWorld();
    const link = await world.connect();
    const rules = [...world.bus.rules];
    await world.run(link.subscribe(stream, () => {}));
    expect(world.bus.rules).toEqual([...rules, expect.stringContaining(world.device.pathOf("stream"))]);
    world.device.dropLink();
    await world.clock.advance(10);
    expect([world.bus.rules, world.device.notifying.size]).toEqual([rules, 0]);
  });
});

it.each([
  ["Failed", "Operation failed with ATT error: 0x80", "refused", 0x80],
  ["Failed", "Operation failed with ATT error: 0x0e", "refused", 0x0e],
  ["NotPermitted", "Read not permitted", "refused", 0x02],
  ["NotPermitted", "Not paired", "refused", undefined],
  ["NotAuthorized", "Operation Not Authorized", "refused", 0x08],
  ["InvalidArguments", "Invalid Length", "refused", 0x0d],
  ["NotPermitted", "Notify acquired", "busy", undefined],
  ["InProgress", "In Progress", "busy", undefined],
  ["Failed", "Not connected", "link-lost", undefined],
  ["SomethingNew", "", "failed", undefined],
])("maps %s (%s) to %s", async (name, text, code, attCode) => {
  const world = new World();
  const link = await world.connect();
  world.device.overrides.set("ReadValue", (reply) => reply(bluezError(name, text)));
  const cause = { name: `org.bluez.Error.${name}` };
  await expect(world.run(link.read(fixed))).rejects.toMatchObject({ code, attCode, cause });
});
