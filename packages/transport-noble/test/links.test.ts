import { TEST_DEVICE } from "@sattel/transport/conformance";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { bench, collect, eventually, FORKS, hear, linked, packets } from "./controller/bench.ts";
import { bytes } from "./controller/bytes.ts";
import { COMMAND } from "./controller/controller.ts";
import { heldClock, isRunning } from "./support.ts";

const { fixed, stream } = TEST_DEVICE;

/** Starts a connect that the device holds, and returns the means to cancel or answer it. */
async function heldConnect(transport, device) {
  const cancel = new AbortController();
  const held = device.hold("connect");
  const outcome = transport.connect(device.id, { signal: cancel.signal }).catch((error) => error);
  return { answer: await held, cancel: () => cancel.abort(), outcome };
}

describe.each(FORKS)("%s", (fork) => {
  it("serves a link while another connect blocks, and when that one is killed", async () => {
    const { controller, transport, device, secondDevice, link } = await linked(fork);
    const heard = await collect(link, stream);
    controller.setFlag("blocking", true);
    const { cancel, outcome } = await heldConnect(transport, secondDevice);
    device.notify(packets(1, 2));
    expect(await link.read(fixed)).toEqual(fixed.value);
    expect(heard).toEqual([1, 2]);

    cancel();
    expect(await outcome).toMatchObject({ code: "cancelled" });
    await eventually(() => controller.hosts.size).toBe(1);
    controller.setFlag("blocking", false);
    expect(await (await transport.connect(secondDevice.id)).read(fixed)).toEqual(fixed.value);
    expect(await link.read(fixed)).toEqual(fixed.value);
    expect(controller.commands.has(COMMAND.reset)).toBe(false);
  });

  it("loses one link only when a further process dies, and ends such a process with its link", async () => {
    const { controller, transport, secondDevice, link } = await linked(fork);
    const second = await transport.connect(secondDevice.id);
    process.kill((await controller.inspect())[1].pid, "SIGKILL");
    expect(await second.ended).toMatchObject({ error: { code: "link-lost" } });

    const third = await transport.connect(secondDevice.id);
    const [, { pid }] = await controller.inspect();
    await third.close();
    await eventually(() => isRunning(pid)).toBe(false);
    expect(await link.read(fixed)).toEqual(fixed.value);
  });

  it("replaces a process that is blocked in a cancelled connect", async () => {
    const clock = heldClock();
    const { controller, transport, device } = bench(fork, { clock });
    controller.setFlag("blocking", true);
    (await heldConnect(transport, device)).cancel();
    const states = [];
    transport.onStatus(({ state }) => states.push(state));
    expect(clock.fire(2_000)).toBe(1);
    controller.setFlag("blocking", false);
    expect(await (await transport.connect(device.id)).read(fixed)).toEqual(fixed.value);
    expect(states).toEqual(["resetting", "poweredOn"]);
  });

  it("closes a link that was made just as its connect was cancelled", async () => {
    const { controller, transport, device } = bench(fork, { clock: heldClock() });
    const { answer, cancel } = await heldConnect(transport, device);
    controller.onCancel = answer;
    cancel();
    await eventually(() => controller.commands.get(COMMAND.disconnect)?.count).toBe(1);
    expect(await (await transport.connect(device.id)).read(fixed)).toEqual(fixed.value);
  });

  it("keeps a connect going when one that waits behind it is cancelled", async () => {
    const { controller, transport, device, secondDevice } = bench(fork);
    await hear(transport, ({ id }) => id === secondDevice.id);
    const { answer, outcome } = await heldConnect(transport, device);
    await expect(transport.connect(secondDevice.id, { timeoutMs: 20 })).rejects.toMatchObject({
      code: "timeout",
    });
    answer();
    expect(await (await outcome).read(fixed)).toEqual(fixed.value);
    expect(controller.commands.has(COMMAND.cancel)).toBe(false);
  });

  it("neither talks on another program's link nor ends it", async () => {
    const { controller, transport, secondDevice, link } = await linked(fork);
    controller.link(secondDevice);
    await link.read(fixed);
    await transport.close();
    await eventually(() => controller.hosts.size).toBe(0);
    expect(secondDevice.isConnected()).toBe(true);
    expect(secondDevice.requests).toEqual([]);
  });

  it("reports a scan that the controller refuses, and scans once it may", async () => {
    const { controller, transport } = bench(fork);
    controller.refusesScans = true;
    await expect(transport.scan()).rejects.toThrow("The adapter refused to scan (HCI status 0xc)");
    controller.refusesScans = false;
    expect(await hear(transport, ({ name }) => name === "First")).toMatchObject({ rssi: -60 });
  });

  it("restarts a scan that another program stopped", async () => {
    const { controller, transport, device, secondDevice } = bench(fork);
    secondDevice.advertising = false;
    const heard = hear(transport, ({ id }) => {
      if (id === device.id && !secondDevice.advertising) {
        controller.stopScanFromOutside();
        secondDevice.advertising = true;
      }
      return id === secondDevice.id;
    });
    expect(await heard).toMatchObject({ id: secondDevice.id });
  });

  it("keeps a full name when a shortened one follows", async () => {
    const { controller, transport, device } = bench(fork);
    await hear(transport, ({ name }) => name === "First");
    device.advertising = false;
    const heard = hear(transport, ({ manufacturerData }) => manufacturerData);
    const advert = bytes(3, 0x08, Buffer.from("Fi"), 3, 0xff, 0xff, 0xff);
    const advertiser = setInterval(
      () => controller.scanning && controller.report(device.address, 0, advert),
      10,
    );
    onTestFinished(() => clearInterval(advertiser));
    expect(await heard).toMatchObject({ name: "First", manufacturerData: Uint8Array.of(0xff, 0xff) });
  });

  it("forgets the devices heard longest ago, but not a connected one", async () => {
    const { controller, transport, link } = await linked(fork);
    const addressOf = (n) => `02:00:00:00:${n.toString(16).padStart(4, "0").replace(/^../, "$&:")}`;
    const heard = hear(transport, ({ address }) => address === "02:00:00:00:13:88");
    await eventually(() => controller.scanning).toBe(true);
    for (let n = 1; n <= 0x1388; n++) controller.report(addressOf(n), 0, bytes());
    await heard;
    expect((await controller.inspect())[0].largestTable).toBe(4096);
    expect(await link.read(fixed)).toEqual(fixed.value);
  });

  it("works by its package name, on the chosen adapter, whatever noble's variables say", async () => {
    const { controller, transport, device } = bench(fork, { noble: fork, adapter: "hci2" });
    onTestFinished(() => void vi.unstubAllEnvs());
    vi.stubEnv("NODE_OPTIONS", `--import=${controller.url("addon.js", fork)}`);
    for (const name of ["NOBLE_WEBSOCKET", "NOBLE_DISTRIBUTED", "HCI_CHANNEL_USER"]) vi.stubEnv(name, "1");
    vi.stubEnv("NOBLE_BINDINGS", "dbus");
    expect(await (await transport.connect(device.id)).read(fixed)).toEqual(fixed.value);
    expect(await controller.inspect()).toMatchObject([{ deviceId: 2 }]);
  });

  it("outlives the signals that are meant for the program", async () => {
    const { controller, link } = await linked(fork);
    const [{ pid }] = await controller.inspect();
    for (const signal of ["SIGINT", "SIGTERM"]) process.kill(pid, signal);
    expect(await link.read(fixed)).toEqual(fixed.value);
  });
});
