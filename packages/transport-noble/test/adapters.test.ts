import { TEST_DEVICE } from "@sattel/transport/conformance";
import { describe, expect, it } from "vitest";
import { bench, eventually, FORKS, hear, linked } from "./controller/bench.ts";
import { addressBytes, bytes, u16 } from "./controller/bytes.ts";
import { COMMAND } from "./controller/controller.ts";
import { field } from "./controller/device.ts";
import { extendedReport, GENERATIONS } from "./controller/generation.ts";

const { fixed } = TEST_DEVICE;
const [NOBLE] = FORKS;
const [BEACON, LAST] = ["00:00:5e:00:53:0a", "00:00:5e:00:53:0b"];

describe.each(FORKS)("%s", (fork) => {
  it.each(GENERATIONS)(
    "scans and connects on Bluetooth %s, and leaves the kernel's event masks",
    async (generation) => {
      const { controller, transport, device } = bench(fork, { generation });
      const masks = { ...controller.generation.masks };
      await hear(transport, ({ name }) => name === "First");
      expect(await (await transport.connect(device.id)).read(fixed)).toEqual(fixed.value);
      await transport.close();
      expect(controller.generation.masks).toEqual(masks);
    },
  );

  it("raises the supervision timeout of the link that the kernel made to 4 s, and keeps its interval", async () => {
    const { device, link } = await linked(fork);
    await link.read(fixed);
    expect(device.timing).toEqual({ interval: 40, latency: 0, timeout: 400 });
  });
});

it("leaves the timing that a device has asked for", async () => {
  const { controller, transport, device } = bench(NOBLE);
  device.onConnected = () => device.link.retime({ interval: 12, latency: 0, timeout: 200 });
  await (await transport.connect(device.id)).read(fixed);
  expect(controller.commands.has(COMMAND.update)).toBe(false);
});

/** Resolves with what a scan has made of `events`, apart from the usual devices. */
async function scanOf(generation, events) {
  const { controller, transport } = bench(NOBLE, { generation });
  const devices = new Map();
  const done = hear(transport, (heard) => devices.set(heard.address.toLowerCase(), heard).has(LAST));
  await eventually(() => devices.size).toBeGreaterThan(0);
  for (const event of events) controller.leEvent(event);
  controller.report(LAST, 0, bytes());
  await done;
  return devices;
}

it("joins the parts of a long advertisement, and separates the reports of one event", async () => {
  const long = Uint8Array.from({ length: 240 }, (_, index) => index);
  const data = bytes(field(0x20, bytes(0x78, 0x56, 0x34, 0x12, long)), field(0x05, [4, 3, 2, 1]));
  const other = extendedReport("00:00:5e:00:53:0c", 0x01, field(0x09, Buffer.from("Other")));
  const devices = await scanOf("5.0", [
    bytes(0x0d, 1, extendedReport(BEACON, 0x20, data.subarray(0, 200), 1)),
    bytes(0x0d, 2, extendedReport(BEACON, 0x00, data.subarray(200), 1), other),
  ]);
  const beacon = devices.get(BEACON);
  expect(beacon).toMatchObject({ name: undefined, addressType: "random", connectable: false });
  expect(beacon.services).toEqual(["01020304-0000-1000-8000-00805f9b34fb"]);
  expect(beacon.serviceData).toStrictEqual({ "12345678-0000-1000-8000-00805f9b34fb": long });
  expect(devices.get("00:00:5e:00:53:0c")).toMatchObject({ name: "Other", connectable: true });
});

it("takes a scannable beacon for what it is, also after its scan response", async () => {
  const report = (type, data) => bytes(0x02, 1, type, 0, addressBytes(BEACON), data.length, data, 0xc4);
  const devices = await scanOf("4.2", [
    report(2, field(0x0a, [0xf8])),
    report(4, field(0xff, bytes(u16(76), 1))),
  ]);
  expect(devices.get(BEACON)).toMatchObject({
    connectable: false,
    txPower: -8,
    manufacturers: { 76: Uint8Array.of(1) },
  });
});

it.each([
  ["4.2", 0x02, (data) => bytes(0, 0, addressBytes(BEACON), data.length, data, 0xc4)],
  ["5.0", 0x0d, (data) => extendedReport(BEACON, 0x13, data)],
])("goes on scanning through malformed reports on Bluetooth %s", async (generation, subevent, report) => {
  let seed = 1;
  const below = (bound) => {
    seed = (seed * 48_271) % 2_147_483_647;
    return seed % bound;
  };
  const types = [2, 4, 6, 8, 9, 0x0a, 0x16, 0x20, 0x21, 0xff];
  const anyField = () =>
    bytes(
      below(8),
      types[below(types.length)],
      Array.from({ length: below(7) }, () => below(256)),
    );
  const events = Array.from({ length: 500 }, () => {
    const whole = report(bytes(anyField(), anyField(), anyField()));
    return bytes(subevent, 1 + below(2), whole.subarray(0, below(2) ? whole.length : below(whole.length)));
  });
  expect((await scanOf(generation, events)).has(BEACON)).toBe(true);
});
