import { TEST_DEVICE, TEST_EXTRAS } from "@sattel/transport/conformance";
import { describe, expect, it } from "vitest";
import { collect, eventually, FORKS, linked, packets } from "./controller/bench.ts";
import { bytes, u16 } from "./controller/bytes.ts";
import { ATT, GATT_SERVICE, TEST_SERVICE, WITH_EXTRAS } from "./controller/device.ts";

const { fixed, memory, stream } = TEST_DEVICE;
const [NOBLE] = FORKS;
const CHANGED = { code: "link-lost", retryable: true, message: "The device has changed its services" };
const changing = () => linked(NOBLE, { device: { services: WITH_EXTRAS } });

describe("a change of services", () => {
  it("lets no write reach the handle's new owner, and is confirmed", async () => {
    const { device, link } = await changing();
    await collect(link, stream);
    device.requests = [];
    const held = device.hold("read");
    const calls = Promise.allSettled([link.read(fixed), link.write(memory, Uint8Array.of(1))]);
    await held;
    device.changeServices();
    expect(await calls).toMatchObject([{ reason: CHANGED }, { reason: CHANGED }]);
    await eventually(() => device.isConnected()).toBe(false);
    expect(device.requests.map(([opcode]) => opcode)).toEqual([0x0a, 0x1e]);
  });

  it("repeats a discovery that it interrupts", async () => {
    const { device, link } = await changing();
    device.instead("watch services", (serve) => {
      device.att.replaceServices([GATT_SERVICE, TEST_SERVICE]);
      device.link.send(ATT, bytes(0x1d, u16(3), u16(1), u16(0xffff)));
      serve();
    });
    expect((await link.discover()).map(({ uuid }) => uuid)).not.toContain(TEST_EXTRAS.service);
    expect(await link.read(fixed)).toEqual(fixed.value);
  });

  it('is also told by "database out of sync"', async () => {
    const { device, link } = await changing();
    device.instead("read", () => device.link.send(ATT, bytes(0x01, 0x0a, 0, 0, 0x12)));
    await expect(link.read(fixed)).rejects.toMatchObject(CHANGED);
  });

  it("is still noticed after the program has unsubscribed from it", async () => {
    const { device, link } = await changing();
    await (await link.subscribe({ uuid: "2a05" }, () => {})).unsubscribe();
    device.changeServices();
    expect(await link.ended).toMatchObject({ error: CHANGED });
  });

  it("is not worth a pairing that nobody asked for", async () => {
    const { device, link } = await changing();
    device.instead("watch services", () => device.link.send(ATT, bytes(0x01, 0x12, 0, 0, 0x05)));
    expect(await link.read(fixed)).toEqual(fixed.value);
    expect(device.pairings).toBe(0);
  });
});

it.each(FORKS)("%s reaches twin, long, protected and refusing descriptors", async (fork) => {
  const descriptors = [
    { uuid: "2904", value: [1] },
    { uuid: "2904", value: [2], needsEncryption: true },
    { uuid: "2901" },
    { uuid: "2906", refuses: 0x03 },
  ];
  const services = [{ uuid: "fff0", characteristics: [fixed, { ...memory, descriptors }] }];
  const { link } = await linked(fork, { device: { services, mtu: 23 } });
  expect(await link.discoverDescriptors(fixed)).toEqual([]);
  const [first, second, text, refusing] = await link.discoverDescriptors(memory);
  expect([await link.readDescriptor(first), await link.readDescriptor(second)]).toEqual(packets(1, 2));
  const long = Uint8Array.from({ length: 44 }, (_, index) => index);
  await link.writeDescriptor(text, long);
  const refusal = { code: "refused", attCode: 0x03 };
  await expect(link.readDescriptor(refusing)).rejects.toMatchObject(refusal);
  await expect(link.writeDescriptor(refusing, long)).rejects.toMatchObject(refusal);
  expect(await link.readDescriptor(text)).toEqual(long);
});
