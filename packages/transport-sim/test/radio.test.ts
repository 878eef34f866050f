import { canonicalUuid } from "@sattel/transport";
import { describe, expect, test, vi } from "vitest";
import { bench, bytes } from "./support.ts";

const VALUE = { uuid: "2a19" };
const sensor = (characteristic = {}, rest = {}) => ({
  name: "Sensor",
  services: [
    {
      uuid: "180f",
      characteristics: [
        {
          ...VALUE,
          properties: ["read", "write", "writeWithoutResponse", "notify"],
          value: bytes(80),
          ...characteristic,
        },
      ],
    },
  ],
  ...rest,
});

async function listening(options = {}) {
  const parts = bench(sensor(), options);
  const link = await parts.connect();
  const packets = [];
  await link.subscribe(VALUE, (packet) => packets.push([...packet]));
  const send = (count) => {
    for (let value = 1; value <= count; value++) parts.device.notify(VALUE.uuid, bytes(value));
  };
  return { ...parts, link, packets, send };
}

describe("scanning", () => {
  test("reports what was declared, and the name only once it has come", async () => {
    const { scan, transport } = bench(
      sensor({}, { nameDelayMs: 300, rssi: -70, manufacturerData: bytes(1, 2) }),
    );
    expect(transport.abilities.simulated).toBe(true);
    expect((await scan(250)).map(({ name }) => name)).toEqual([undefined]);
    expect(await scan()).toMatchObject([
      {
        name: "Sensor",
        address: "C0:00:00:00:00:01",
        rssi: -70,
        services: [canonicalUuid("180f")],
        manufacturerData: bytes(1, 2),
      },
    ]);
  });

  test("another host neither hears nor reaches a connected device", async () => {
    const { radio, clock, device, connect, scan } = bench(sensor());
    await connect();
    const other = radio.transport();
    expect(await scan()).toMatchObject([{ connected: true }]);
    expect(await clock.runUntil(other.scan())).toEqual([]);
    await expect(other.connect(device.id)).rejects.toMatchObject({ code: "connect-failed" });
  });

  test("refuses a wrong definition", () => {
    const { radio, device } = bench(sensor());
    expect(() => radio.add(sensor({}, { address: device.address.toLowerCase() }))).toThrow("Two simulated");
    expect(() => radio.add(sensor({}, { address: "nowhere" }))).toThrow("not an address");
    expect(() => radio.add(sensor({}, { mtu: 22 }))).toThrow("23 to 517");
  });
});

describe("GATT", () => {
  test("keeps a written value across links, and logs the last 1000 writes", async () => {
    const { connect, device } = bench(sensor());
    const link = await connect();
    expect(await link.read(VALUE)).toEqual(bytes(80));
    for (let count = 0; count <= 1000; count++) await link.write(VALUE, bytes(count >> 8, count));
    await link.close();
    expect(await (await connect()).read(VALUE)).toEqual(bytes(3, 232));
    expect(device.writes).toHaveLength(1000);
    expect(device.writes[0]).toMatchObject({ value: bytes(0, 1), withResponse: true });
  });

  test("a refusal carries its ATT code, unless no response was asked for", async () => {
    const link = await bench(sensor({ onWrite: (_, { refuse }) => refuse(0x80) })).connect();
    await expect(link.write(VALUE, bytes(1))).rejects.toMatchObject({ code: "refused", attCode: 0x80 });
    await expect(link.write(VALUE, bytes(1), { withResponse: false })).resolves.toBeUndefined();
  });

  test("tells apart characteristics that share a UUID", async () => {
    const twin = (value) => ({ ...VALUE, properties: ["read"], onRead: () => bytes(value) });
    const link = await bench({ services: [{ uuid: "180f", characteristics: [twin(1), twin(2)] }] }).connect();
    const [{ characteristics }] = await link.discover();
    expect(await Promise.all(characteristics.map((each) => link.read(each)))).toEqual([bytes(1), bytes(2)]);
  });

  test("splits a notification at the MTU", async () => {
    const { device, packets } = await listening();
    const value = Uint8Array.from({ length: 45 }, (_, index) => index);
    device.notify(VALUE.uuid, value);
    expect(packets.map(({ length }) => length)).toEqual([20, 20, 5]);
    expect(packets.flat()).toEqual([...value]);
  });

  test.each(["unsubscribe", "drop", "close", "radio"])("cleans a subscription up once on %s", async (how) => {
    const cleanUp = vi.fn();
    const onSubscribe = ({ notify }) => {
      notify(bytes(7));
      return cleanUp;
    };
    const { connect, device, radio, transport } = bench(sensor({ onSubscribe }));
    const listener = vi.fn();
    const subscription = await (await connect()).subscribe(VALUE, listener);
    await {
      unsubscribe: () => subscription.unsubscribe(),
      drop: () => device.dropLink(),
      close: () => transport.close(),
      radio: () => radio.setState("poweredOff"),
    }[how]();
    expect(cleanUp).toHaveBeenCalledTimes(1);
    await transport.close();
    expect(cleanUp).toHaveBeenCalledTimes(1);
    expect(listener.mock.calls).toEqual([[bytes(7)]]);
  });
});

describe("pairing", () => {
  test("a bond opens encrypted values on later links, until it is forgotten", async () => {
    const { connect, device } = bench(sensor({ encrypted: true }));
    const first = await connect();
    await expect(first.read(VALUE)).rejects.toMatchObject({ code: "refused", attCode: 5 });
    await first.pair();
    await first.close();
    const second = await connect();
    expect(await second.read(VALUE)).toEqual(bytes(80));
    await second.close();
    device.forgetBond();
    await expect((await connect()).read(VALUE)).rejects.toMatchObject({ code: "refused" });
  });

  test("imitates a system that keeps no keys", async () => {
    const { connect } = bench(sensor(), { pairing: "link" });
    const link = await connect();
    await link.pair();
    await link.close();
    expect([link.paired, (await connect()).paired]).toEqual([true, false]);
  });

  test("imitates a system that hides addresses and pairs by itself", async () => {
    const { connect, scan } = bench(sensor({ encrypted: true }), { pairing: "system", addresses: false });
    expect((await scan()).map(({ address }) => address)).toEqual([undefined]);
    expect(await (await connect()).read(VALUE)).toEqual(bytes(80));
  });
});

describe.each([
  ["connect", "connect-failed"],
  ["pair", "pair-failed"],
  ["discover", "failed"],
  ["read", "failed"],
  ["write", "failed"],
  ["subscribe", "failed"],
  ["unsubscribe", "failed"],
])("a fault in %s", (operation, code) => {
  async function outcome({ clock, connect }) {
    async function useEverything() {
      const link = await connect();
      try {
        await link.pair();
        await link.read(VALUE);
        await link.write(VALUE, bytes(1));
        await (await link.subscribe(VALUE, () => {})).unsubscribe();
      } finally {
        await link.close();
      }
      return (await link.ended).reason;
    }
    return clock.runUntil(useEverything().catch((error) => error.code));
  }

  test("fails as often as scripted", async () => {
    const parts = bench(sensor());
    parts.device.fail(operation, { times: 2 });
    expect([await outcome(parts), await outcome(parts), await outcome(parts)]).toEqual([
      code,
      code,
      "closed",
    ]);
  });

  test("hangs until the deadline, and leaves nothing behind", async () => {
    const parts = bench(sensor());
    parts.device.hang(operation);
    expect([await outcome(parts), await outcome(parts)]).toEqual(["timeout", "closed"]);
    expect(parts.clock.pendingTimers).toBe(0);
  });

  test("drops the link", async () => {
    const parts = bench(sensor());
    parts.device.dropLinkDuring(operation);
    expect(await outcome(parts)).toBe({ connect: code, unsubscribe: "lost" }[operation] ?? "link-lost");
    expect(await outcome(parts)).toBe("closed");
  });
});

describe("the air", () => {
  test("loses, repeats and damages exactly the packets named", async () => {
    const { device, packets, send } = await listening();
    device.losePacket();
    device.repeatPacket(3);
    device.damagePacket(4);
    send(5);
    expect(packets.flat().toSpliced(3, 1)).toEqual([2, 3, 3, 5]);
    expect((packets[3][0] ^ 4).toString(2)).toMatch(/^10*$/);
  });

  test("the seed decides which packets a rate hits", async () => {
    async function survivors(seed) {
      const { device, packets, send } = await listening({ seed });
      device.setPacketFaults({ lose: 0.25 });
      send(4000);
      return packets.flat();
    }
    const first = await survivors(1);
    expect(first.length / 4000).toBeCloseTo(0.75, 1);
    expect(await survivors(1)).toEqual(first);
    expect(await survivors(2)).not.toEqual(first);
  });

  test("a silent device keeps its link", async () => {
    const { device, link, packets, send } = await listening();
    device.setSilent(true);
    send(3);
    expect(await link.read(VALUE)).toEqual(bytes(80));
    device.clearFaults();
    send(1);
    expect(packets).toEqual([[1]]);
  });

  test("out of range, the link drops and a connect waits for the device's return", async () => {
    const { clock, device, link, connect, scan } = await listening();
    device.setInRange(false);
    expect(await link.ended).toMatchObject({ reason: "lost", error: { code: "link-lost" } });
    expect(await scan(500)).toEqual([]);
    clock.after(2000, () => device.setInRange(true));
    await clock.runUntil(connect());
    expect([clock.now(), device.connected]).toEqual([2500, true]);
  });

  test("switching the radio off ends links and scans, and it works again once on", async () => {
    const { clock, radio, link, connect, scan } = await listening();
    clock.after(100, () => radio.setState("poweredOff"));
    await expect(scan()).rejects.toMatchObject({ code: "powered-off" });
    expect(await link.ended).toMatchObject({ error: { code: "powered-off" } });
    expect(clock.pendingTimers).toBe(0);
    radio.setState("poweredOn");
    expect(await (await connect()).read(VALUE)).toEqual(bytes(80));
  });

  test("latency takes simulated time, and closing in the middle of it leaves no timer", async () => {
    const { clock, device, link, transport } = await listening();
    device.setLatency(40);
    await clock.runUntil(link.read(VALUE));
    expect(clock.now()).toBe(40);
    const pending = Promise.allSettled([link.read(VALUE), transport.scan()]);
    await clock.advance(10);
    await transport.close();
    expect(await pending).toMatchObject([{ reason: { code: "closed" } }, { reason: { code: "closed" } }]);
    expect([clock.pendingTimers, device.connected]).toEqual([0, false]);
  });
});
