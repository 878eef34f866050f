import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { TEST_DEVICE } from "@sattel/transport/conformance";
import { bluetoothdAnswers, bluezTransport } from "@sattel/transport-bluez";
import { describe, expect, it, onTestFinished } from "vitest";
import { World } from "./stand-in/world.ts";

const HCI0 = "/org/bluez/hci0";

async function expectUsable(world) {
  expect(await world.scan()).toMatchObject({ name: "First" });
  const link = await world.connect();
  await world.run(link.pair());
  expect(await world.run(link.read(TEST_DEVICE.secret))).toEqual(TEST_DEVICE.secret.value);
}

describe("the state and its remedy", () => {
  it.each([
    ["no bus", ({ bus }) => bus.stop(), "unsupported", "unavailable", /systemctl start dbus|only on Linux/],
    [
      "no bluetoothd",
      (world) => world.killDaemon(),
      "unsupported",
      "unavailable",
      /systemctl start bluetooth/,
    ],
    ["no adapter", ({ daemon }) => daemon.remove(HCI0), "unsupported", "unavailable", /Plug one in/],
    [
      "no LE",
      ({ daemon }) => daemon.set(HCI0, { Roles: [] }),
      "unsupported",
      "unavailable",
      /ControllerMode/,
    ],
    [
      "a policy",
      ({ bus }) => Object.assign(bus, { denies: true }),
      "unauthorized",
      "unauthorized",
      /usermod -aG bluetooth/,
    ],
    ["no power", (world) => world.setPower(false), "poweredOff", "powered-off", /bluetoothctl power on/],
  ])("with %s", async (_, upset, state, code, advice) => {
    const world = new World();
    upset(world);
    const problem = { code, advice: expect.stringMatching(advice) };
    expect(await world.status()).toMatchObject({ state, problem });
    await expect(world.scan()).rejects.toMatchObject(problem);
    expect(world.clock.now()).toBe(0);
  });

  it.each([
    ["soft", /rfkill unblock bluetooth/],
    ["hard", /wireless switch/],
  ])("with a %s block", async (kind, advice) => {
    const sysfs = mkdtempSync(join(tmpdir(), "sattel-sysfs-"));
    onTestFinished(() => rmSync(sysfs, { recursive: true }));
    const rfkill = join(sysfs, "class/bluetooth/hci0/rfkill3");
    mkdirSync(rfkill, { recursive: true });
    for (const file of ["soft", "hard"]) writeFileSync(join(rfkill, file), file === kind ? "1\n" : "0\n");
    const world = new World({ sysfs });
    world.setPower(false);
    expect(await world.status()).toMatchObject({
      state: "poweredOff",
      problem: { advice: expect.stringMatching(advice) },
    });
  });

  it("works once a policy allows it", async () => {
    const world = new World();
    world.bus.denies = true;
    await world.status();
    world.bus.denies = false;
    await expectUsable(world);
  });
});

describe("the choice of adapter", () => {
  it("is the lowest-numbered", async () => {
    const world = new World();
    world.daemon.remove(HCI0);
    world.daemon.addAdapter("hci10");
    world.daemon.addAdapter("hci2", { Powered: false });
    expect((await world.status()).problem.message).toBe("hci2 is switched off");
  });

  it("names the others when the one asked for is missing", async () => {
    const { problem } = await new World({ adapter: "hci7" }).status();
    expect(problem).toMatchObject({ message: "There is no adapter hci7", advice: "Choose one of: hci0." });
  });

  it("rejects what is no adapter's name", () => {
    expect(() => bluezTransport({ adapter: "0" })).toThrow(/is not an adapter/);
  });
});

describe("recovery", () => {
  it("from a restart of bluetoothd, on the same adapter though another comes up first", async () => {
    const world = new World();
    const link = await world.connect();
    const states = [];
    world.transport.onStatus(({ state }) => states.push(state));
    world.killDaemon();
    expect(await world.run(link.ended)).toMatchObject({ reason: "lost", error: { retryable: true } });
    world.clock.after(1000, () => world.startDaemon());
    world.clock.after(1100, () => world.daemon.addAdapter("hci1"));
    world.clock.after(1200, () => world.daemon.addAdapter("hci0", { Powered: false }));
    world.clock.after(1300, () => world.setPower(true));
    await expectUsable(world);
    expect(states).toEqual(["resetting", "poweredOn"]);
  });

  it("on the same adapter after a long absence too", async () => {
    const world = new World();
    await world.status();
    world.killDaemon();
    await world.clock.advance(60_000);
    await world.status();
    world.startDaemon();
    world.daemon.addAdapter("hci1");
    world.clock.after(100, () => world.daemon.addAdapter("hci0"));
    await world.clock.advance(0);
    await expectUsable(world);
  });

  it("when asked in the instant that bluetoothd returns", async () => {
    const world = new World();
    await world.status();
    world.killDaemon();
    world.startDaemon();
    world.daemon.addAdapter("hci0");
    await Promise.resolve();
    await expectUsable(world);
  });

  it("is given up, with the remedy, when bluetoothd stays away", async () => {
    const world = new World();
    await world.status();
    world.killDaemon();
    await world.clock.advance(0);
    expect(world.clock.pendingTimers).toBe(0);
    expect(await world.status()).toMatchObject({
      state: "unsupported",
      problem: { message: "bluetoothd is not running" },
    });
  });

  it("from an adapter that is pulled out and plugged in", async () => {
    const world = new World();
    const link = await world.connect();
    const scan = world.transport.scan().catch(({ code }) => code);
    await world.clock.advance(500);
    world.daemon.remove(HCI0);
    world.daemon.silence();
    expect([await world.run(scan), (await link.ended).reason]).toEqual(["unavailable", "lost"]);
    world.daemon.addAdapter("hci0");
    await expectUsable(world);
  });

  it("from a bus that goes away during a request", async () => {
    const world = new World();
    const link = await world.connect();
    world.device.stall("read");
    const read = link.read(TEST_DEVICE.fixed).catch(({ message }) => message);
    await world.clock.advance(500);
    world.bus.stop();
    expect(await world.run(read)).toMatch(/No D-Bus system bus/);
    expect((await world.status()).state).toBe("unsupported");
    world.bus.running = true;
    await expectUsable(world);
  });
});

it("opens nothing before its first use, and holds the process only for a link", async () => {
  const world = new World();
  await world.clock.advance(1000);
  expect(world.bus.opened).toBe(0);
  await world.scan();
  await world.clock.advance(0);
  expect([world.bus.keptAlive, world.clock.pendingTimers]).toEqual([false, 0]);
  const link = await world.connect();
  expect(world.bus.keptAlive).toBe(true);
  await world.run(link.close());
  expect([world.bus.keptAlive, world.clock.pendingTimers]).toEqual([false, 0]);
});

it.each([
  ["running", () => {}, true],
  ["without an adapter", ({ daemon }) => daemon.remove(HCI0), true],
  ["stopped", (world) => world.killDaemon(), false],
  ["without a bus", ({ bus }) => bus.stop(), false],
])("bluetoothdAnswers when it is %s", async (_, upset, expected) => {
  const world = new World();
  upset(world);
  expect(await bluetoothdAnswers(world.options)).toBe(expected);
  expect([world.bus.hasClient, world.clock.pendingTimers]).toEqual([false, 0]);
});
