import { TEST_DEVICE } from "@sattel/transport/conformance";
import { describe, expect, it } from "vitest";
import { bench, collect, eventually, FORKS, linked, packets } from "./controller/bench.ts";
import { bytes, u16 } from "./controller/bytes.ts";
import { ATT, SMP } from "./controller/device.ts";
import { PAIRING_RESPONSE } from "./controller/smp-responder.ts";

const { fixed, memory, refusing, secret, stream } = TEST_DEVICE;
const LONG = Uint8Array.from({ length: 300 }, (_, index) => index);
const offering = (...characteristics) => ({ services: [{ uuid: "00a1", characteristics }] });

describe.each(FORKS)("%s", (fork) => {
  it("reaches twins by property or handle, in twin services too", async () => {
    const twins = (value) => ({
      uuid: "fff0",
      characteristics: [
        { uuid: "fff1", properties: ["notify"] },
        { uuid: "fff1", properties: ["write"] },
        { uuid: "fff1", properties: ["read"], value: [value] },
      ],
    });
    const { device, link } = await linked(fork, { device: { services: [twins(1), twins(2)] } });
    const twin = { uuid: "FFF1" };
    const heard = await collect(link, twin);
    device.notify(packets(7));
    await link.write(twin, Uint8Array.of(9));
    expect(device.att.writes).toEqual([{ handle: 6, value: [9] }]);
    expect(heard).toEqual([7]);
    const readable = (await link.discover()).map(({ characteristics }) => characteristics[2]);
    expect(await Promise.all(readable.map((one) => link.read(one)))).toEqual(packets(1, 2));
  });

  // BlueZ's server sends every value so to a bonded peer whose BlueZ once allowed it (src/gatt-database.c).
  it("takes the values out of a multiple-value notification", async () => {
    const { device, link } = await linked(fork);
    const heard = [];
    await link.subscribe(stream, (value) => heard.push([...value]));
    const [{ handle }] = device.att.subscribed();
    const tuple = (...value) => bytes(u16(handle), u16(value.length), value);
    device.link.send(ATT, bytes(0x23, tuple(1)));
    device.link.send(ATT, bytes(0x23, tuple(2, 3), u16(0x99), u16(1), 9, tuple(), tuple(4)));
    device.link.send(ATT, bytes(0x23, tuple(5), tuple(6, 7).subarray(0, -1)));
    await link.read(fixed);
    expect(heard).toEqual([[1], [2, 3], [], [4], [5]]);
  });

  it("ends the discovery of a device with no services", async () => {
    const { link } = await linked(fork, { device: { services: [] } });
    await expect(link.discover()).rejects.toThrow(/listed no services/);
  });

  it("keeps the smaller MTU, and carries long values whole", async () => {
    const { link } = await linked(fork, { device: { mtu: 517 } });
    await link.write(memory, LONG);
    expect(await link.read(memory)).toEqual(LONG);
    expect(link.mtu).toBe(256);
    await expect(link.write(memory, LONG, { withResponse: false })).rejects.toMatchObject({
      code: "invalid-argument",
    });
  });

  it("passes refusals on with their code, and keeps nothing of them", async () => {
    const bare = { ...stream, configurable: false };
    const { controller, link } = await linked(fork, {
      device: offering(fixed, { ...refusing, refuses: 0x80 }, bare),
    });
    expect(await link.discover()).toMatchObject([{ uuid: "000000a1-0000-1000-8000-00805f9b34fb" }]);
    const [{ listeners }] = await controller.inspect();
    const refusal = { code: "refused", attCode: 0x80 };
    await expect(link.read(refusing)).rejects.toMatchObject(refusal);
    await expect(link.write(refusing, Uint8Array.of(1))).rejects.toMatchObject(refusal);
    await expect(link.write(refusing, LONG)).rejects.toMatchObject(refusal);
    await expect(collect(link, stream)).rejects.toMatchObject({ code: "refused" });
    expect(await link.read(fixed)).toEqual(fixed.value);
    expect(await controller.inspect()).toMatchObject([{ listeners }]);
  });

  it('goes on after "invalid PDU" in answer to the MTU request', async () => {
    const { transport, device } = bench(fork);
    device.instead("mtu", () => device.link.send(ATT, bytes(0x01, 0x02, 0, 0, 0x04)));
    const link = await transport.connect(device.id);
    expect(await link.read(fixed)).toEqual(fixed.value);
    expect(link.mtu).toBe(23);
  });

  it("ignores answers to other programs, and packets that are cut short", async () => {
    const { device, link } = await linked(fork);
    device.instead("read", (serve) => {
      for (const stray of [[0x13], [0x01, 0x10, 0, 0, 0x0a], [0x01], [0x1b, 1], [0x03]])
        device.link.send(ATT, stray);
      serve();
    });
    expect(await link.read(fixed)).toEqual(fixed.value);
  });

  // The kernel drops packets for a raw socket that is full (net/bluetooth/hci_sock.c).
  it("hands on no value of which a part was lost", async () => {
    const { controller, device, link } = await linked(fork);
    const heard = await collect(link, stream);
    for (const part of [0, 1, 2]) {
      controller.losesParts = [part];
      device.notify([new Uint8Array(60).fill(9)]);
      controller.losesParts = [];
      device.notify([new Uint8Array(60).fill(part)]);
    }
    await link.read(fixed);
    expect(heard).toEqual([0, 1, 2]);
  });

  it("holds writes without response while the controller's buffers are full", async () => {
    const { controller, device, link } = await linked(fork);
    await link.discover();
    controller.congested = true;
    const values = Array.from({ length: 50 }, (_, n) => n);
    const writes = packets(...values).map((value) => link.write(memory, value, { withResponse: false }));
    await eventually(async () => (await controller.inspect())[0].queuedPackets).toBeGreaterThan(0);
    expect(await controller.inspect()).toMatchObject([{ queuedPackets: 1 }]);
    controller.relieve();
    await Promise.all(writes);
    await eventually(() => device.att.writes.map(({ value }) => value[0])).toEqual(values);
  });

  it("survives encryption that starts while no request is pending", async () => {
    const { device, link } = await linked(fork);
    device.link.encrypt();
    expect(await link.read(secret)).toEqual(secret.value);
    expect([link.paired, device.pairings]).toEqual([true, 0]);
  });

  it("does not repeat a request during which the kernel encrypts the link", async () => {
    const { device, link } = await linked(fork);
    device.instead("write", (serve) => {
      device.link.send(SMP, PAIRING_RESPONSE);
      device.link.encrypt();
      serve();
    });
    await link.write(memory, Uint8Array.of(1));
    expect(await link.read(fixed)).toEqual(fixed.value);
    expect(device.att.writes).toHaveLength(1);
  });

  it("fails the request for which pairing was refused, and serves the next", async () => {
    const { device, link } = await linked(fork);
    device.refusePairing();
    await expect(link.read(secret)).rejects.toMatchObject({ code: "pair-failed" });
    expect(await link.read(fixed)).toEqual(fixed.value);
    expect(await link.read(secret)).toEqual(secret.value);
  });

  it("restarts the stream of a bonded device, and unsubscribes before it disconnects", async () => {
    const { transport, device, link } = await linked(fork);
    device.bonded = true;
    device.att.onSubscribed = () => device.notify(packets(1));
    await collect(link, stream);
    device.dropLink();
    await link.ended;
    const again = await transport.connect(device.id);
    expect(await collect(again, stream)).toEqual([1]);
    await again.close();
    expect(device.att.subscribed()).toEqual([]);
  });
});
