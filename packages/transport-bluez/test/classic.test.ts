import { BluetoothError } from "@sattel/transport";
import fc from "fast-check";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { bluezError } from "./stand-in/bluetoothd.ts";
import { ClassicWorld, record } from "./stand-in/classic.ts";

const SERIAL_PORT = "00001101-0000-1000-8000-00805f9b34fb";
const FOREIGN = { address: "00:11:22:33:44:55", channel: 1, state: "clean" };

const servicesIn = (world, sdp) =>
  Object.assign(world, { sdp }).run(world.transport.services(world.device.address));

describe("a scan", () => {
  it("is an inquiry, and leaves out what another program hears over Low Energy", async () => {
    const world = new ClassicWorld();
    world.secondDevice.show({ AddressType: "random" });
    expect(await world.run(world.transport.scan())).toMatchObject([{ name: "First" }]);
    const [filter] = world.bus.calls.find(({ member }) => member === "SetDiscoveryFilter").body;
    expect(filter.Transport.value).toBe("bredr");
  });

  it.each(["First", "c0:00:00:00:00:01"])(
    "lists only the chosen %s, unheard once it is paired",
    async (device) => {
      const world = new ClassicWorld({ device });
      world.device.present = false;
      world.device.show();
      expect(await world.run(world.transport.scan())).toEqual([]);
      world.device.bond();
      expect(await world.run(world.transport.scan())).toMatchObject([{ name: "First", paired: true }]);
    },
  );

  it("names the remedy on an adapter without Classic", async () => {
    const world = new ClassicWorld();
    world.daemon.StartDiscovery = () => bluezError("InProgress");
    const advice = expect.stringContaining("ControllerMode=le");
    await expect(world.scan()).rejects.toMatchObject({ code: "not-supported", advice });
  });
});

describe("SDP records", () => {
  it("give their names, classes and channels", async () => {
    const own = "5a77e100-0000-4000-8000-000000000001";
    const sdp = [
      'Browsing C0:00:00:00:00:01 ...\n<?xml version="1.0" encoding="UTF-8" ?>\n\n',
      record({ name: 'value="A &amp B &lt;2&gt;"', channel: 17 }),
      record({ uuid: own, channel: 31, name: 'encoding="hex" value="4d6174c3a400"' }),
      "<record>\n</record>\n",
      record().slice(0, -20),
    ];
    expect(await servicesIn(new ClassicWorld(), sdp.join(""))).toEqual([
      { name: "A & B <2>", uuids: [SERIAL_PORT], channel: 17 },
      { name: "Matä", uuids: [own], channel: undefined },
      { name: undefined, uuids: [], channel: undefined },
    ]);
  });

  it("are read whole after any jumble of their own lines", async () => {
    const world = new ClassicWorld();
    const jumble = fc.array(fc.oneof(fc.constantFrom(...record().split("\n")), fc.string()), {
      size: "medium",
    });
    const holds = fc.asyncProperty(jumble, fc.integer({ min: 1, max: 30 }), async (lines, channel) => {
      const services = await servicesIn(world, [...lines, record({ channel })].join("\n"));
      expect(services.at(-1)).toEqual({ name: "Port", uuids: [SERIAL_PORT], channel });
    });
    await fc.assert(holds, { seed: 2 });
  });

  it.each([
    "Failed to connect to SDP server on C0:00:00:00:00:01: Host is down\n",
    "Browsing C0:00:00:00:00:01 ...\nService Search failed: Host is down\n",
  ])("are not taken for none when sdptool says %j", async (sdp) => {
    const message = "C0:00:00:00:00:01 did not list its services: Host is down";
    await expect(servicesIn(new ClassicWorld(), sdp)).rejects.toMatchObject({
      code: "connect-failed",
      message,
    });
  });

  it("are asked only of an address", async () => {
    const world = new ClassicWorld();
    await expect(world.run(world.transport.services("--help"))).rejects.toMatchObject({ code: "not-found" });
  });

  it("need sdptool, and name its package", async () => {
    vi.stubEnv("PATH", import.meta.dirname);
    onTestFinished(() => void vi.unstubAllEnvs());
    const world = new ClassicWorld({ runTool: undefined });
    await world.status();
    await expect(world.transport.services(world.device.address)).rejects.toMatchObject({
      message: "BlueZ's tool sdptool is not on the PATH",
      advice: expect.stringContaining("Install the package bluez"),
      retryable: false,
    });
  });
});

describe("a link", () => {
  it("pairs, carries bytes on the serial port's channel, and releases its port", async () => {
    const world = new ClassicWorld();
    world.sdp = record({ uuid: "0x1105", channel: 9 }) + record({ channel: 4 });
    const connection = await world.connect();
    expect(world.device.bonded).toBe(true);
    expect(world.ports.get(0)).toEqual({ address: world.device.address, channel: "4", state: "connected" });
    const heard = [];
    await world.run(connection.subscribe({ uuid: "ffe1" }, (bytes) => heard.push(...bytes)));
    await world.run(connection.write({ uuid: "ffe1" }, Uint8Array.of(65)));
    world.line.notification(1, Uint8Array.of(1, 2));
    expect({ heard, written: world.written }).toEqual({ heard: [1, 2], written: [["/dev/rfcomm0", 65]] });
    await world.run(connection.close());
    expect(world.ports.size).toBe(0);
  });

  it("can be made again after a loss, with no second port", async () => {
    const world = new ClassicWorld();
    const connection = await world.connect();
    world.line.lost();
    expect(await world.run(connection.ended)).toMatchObject({ reason: "lost", error: { code: "link-lost" } });
    await world.connect();
    expect([...world.ports.keys()]).toEqual([0]);
  });

  it("never pairs with a device that has no serial port", async () => {
    const world = new ClassicWorld();
    world.sdp = record({ uuid: "0x1105" });
    await expect(world.connect()).rejects.toMatchObject({ code: "not-supported", retryable: false });
    expect(world.bus.count("Pair")).toBe(0);
  });

  it.each([
    ["1234", undefined],
    ["0000", "0000"],
  ])("pairs by the PIN %s", async (demanded, pin) => {
    const world = new ClassicWorld({ pin });
    world.demandPin(demanded);
    expect((await world.connect()).paired && world.device.bonded).toBe(true);
  });

  it("does not try a wrong PIN again", async () => {
    const world = new ClassicWorld();
    world.demandPin("0000");
    await expect(world.connect()).rejects.toMatchObject({
      message: "The device refused the PIN",
      retryable: false,
    });
  });

  it.each(["", "12345678901234567"])("refuses the PIN %j", (pin) => {
    expect(() => new ClassicWorld({ pin })).toThrow("That is not a PIN");
  });

  it("waits for udev to hand the port over", async () => {
    const world = new ClassicWorld();
    world.beforeOpen = vi.fn().mockImplementationOnce(() => {
      throw new BluetoothError("unauthorized", "Not yet");
    });
    await world.connect();
    expect(world.beforeOpen).toHaveBeenCalledTimes(2);
  });

  it("releases its port when the device refuses the call", async () => {
    const world = new ClassicWorld();
    world.answersCalls = false;
    await expect(world.connect()).rejects.toMatchObject({ code: "connect-failed" });
    expect(world.ports.size).toBe(0);
  });

  it("releases its port when the caller gives up during the bind", async () => {
    const world = new ClassicWorld();
    const caller = new AbortController();
    world.beforeBind = () => caller.abort();
    await expect(world.connect({ signal: caller.signal })).rejects.toMatchObject({ code: "cancelled" });
    await world.run(world.transport.close());
    expect(world.ports.size).toBe(0);
  });

  it.each([
    ["Can't create device: Operation not permitted", "unauthorized", "setcap"],
    ["Can't open RFCOMM control socket: Protocol not supported", "unavailable", "modprobe"],
    ["RFCOMM TTY support not available", "unavailable", "modprobe"],
    ["Can't create device: Device or resource busy", "busy", "other program"],
  ])("names the remedy for %j", async (complaint, code, remedy) => {
    const world = new ClassicWorld();
    world.beforeBind = () => complaint;
    await expect(world.connect()).rejects.toMatchObject({ code, advice: expect.stringContaining(remedy) });
  });
});

describe("another program's port", () => {
  it("is passed over, even if it was bound a moment ago", async () => {
    const world = new ClassicWorld();
    world.ports.set(0, FOREIGN);
    world.beforeBind = () => void world.ports.set(1, FOREIGN);
    const connection = await world.connect();
    expect(world.ports.get(2).address).toBe(world.device.address);
    await world.run(connection.close());
    expect([...world.ports.values()]).toEqual([FOREIGN, FOREIGN]);
  });

  it("is not released when it has taken our number", async () => {
    const world = new ClassicWorld();
    const connection = await world.connect();
    world.ports.set(0, FOREIGN);
    await world.run(connection.close());
    expect(world.ports.get(0)).toBe(FOREIGN);
  });

  it("is named when it holds the device", async () => {
    const world = new ClassicWorld();
    world.ports.set(5, { address: world.device.address, channel: 3, state: "connected" });
    const message = expect.stringContaining("/dev/rfcomm5");
    await expect(world.connect()).rejects.toMatchObject({ code: "busy", message });
  });
});
