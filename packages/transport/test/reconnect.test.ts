import { BluetoothError, retry, stayConnected } from "@sattel/transport";
import { describe, expect, it } from "vitest";
import { LEVEL, sensor, setUp } from "./set-up.ts";

describe("retry", () => {
  it("doubles its pauses up to the limit, and ends with the last error", async () => {
    const { clock } = setUp();
    const times = [];
    const attempt = async () => {
      throw new BluetoothError("connect-failed", `at ${times.push(clock.now())}`);
    };
    await expect(clock.runUntil(retry(attempt, { clock, attempts: 5, maxDelayMs: 1000 }))).rejects.toThrow(
      "at 5",
    );
    expect(times).toEqual([0, 250, 750, 1750, 2750]);
  });

  it("does not repeat what cannot succeed", async () => {
    let calls = 0;
    await expect(
      retry(() => Promise.reject(new BluetoothError("unauthorized", `${++calls}`))),
    ).rejects.toThrow("1");
    expect(calls).toBe(1);
  });
});

describe("stayConnected", () => {
  it("comes back after a lost link and a radio outage, and leaves nothing when aborted", async () => {
    const { clock, radio, device, transport } = setUp();
    const stop = new AbortController();
    const heard = [];
    const use = (connection) => connection.subscribe(LEVEL, ([value]) => heard.push(value));
    const running = stayConnected(transport, { name: "Sensor" }, use, { clock, signal: stop.signal });
    const outages = [() => {}, () => device.dropLink(), () => radio.setState("poweredOff")];
    for (const [n, outage] of outages.entries()) {
      outage();
      await clock.advance(3000);
      radio.setState("poweredOn");
      await clock.advance(15_000);
      device.notify(LEVEL.uuid, Uint8Array.of(n));
      await clock.advance(0);
    }
    stop.abort();
    await clock.runUntil(running);
    expect({ heard, connected: device.connected, timers: clock.pendingTimers }).toEqual({
      heard: [0, 1, 2],
      connected: false,
      timers: 0,
    });
  });

  it("gives up, and disconnects, on an error that no retry cures", async () => {
    const { clock, device, transport } = setUp();
    const running = stayConnected(transport, { name: "Sensor" }, (link) => link.read({ uuid: "2a00" }), {
      clock,
    });
    await expect(clock.runUntil(running)).rejects.toMatchObject({ code: "no-such-characteristic" });
    expect(device.connected).toBe(false);
  });
});

describe("stayConnected, when a device's address changes", () => {
  const PRIVATE = { name: "Strap", address: "5A:00:00:00:00:01", addressType: "random" };

  async function linksAfter(definition, filter, change) {
    const { clock, radio, transport } = setUp();
    const strap = radio.add(sensor(definition));
    const stop = new AbortController();
    const [links, errors] = [[], []];
    const options = { clock, signal: stop.signal, onRetry: (error) => errors.push(error.message) };
    const running = stayConnected(
      transport,
      filter,
      async ({ deviceId }) => void links.push(deviceId),
      options,
    );
    await clock.advance(1000);
    change(strap, radio);
    strap.dropLink();
    await clock.advance(60_000);
    stop.abort();
    await clock.runUntil(running);
    return { later: links.slice(1), error: errors.at(-1) };
  }
  const rotate = (strap) => strap.advertise({ address: "6B:00:00:00:00:02" });

  it.each([{ name: "Strap" }, { name: PRIVATE.address }, { namePrefix: "Str", service: "180f" }])(
    "follows a private address, given %j",
    async (filter) =>
      expect((await linksAfter(PRIVATE, filter, rotate)).later).toEqual(["6B:00:00:00:00:02"]),
  );

  it("prefers the old address to a device that looks the same", async () => {
    const twin = (_, radio) => radio.add(sensor({ ...PRIVATE, address: "40:00:00:00:00:09" }));
    expect((await linksAfter(PRIVATE, { name: "Strap" }, twin)).later).toEqual([PRIVATE.address]);
  });

  it.each([
    ["a public address", { addressType: "public" }],
    ["a static address", { address: "DA:00:00:00:00:01" }],
  ])("takes no other device for one with %s", async (_, fixed) => {
    expect((await linksAfter({ ...PRIVATE, ...fixed }, { name: "Strap" }, rotate)).later).toEqual([]);
  });

  it("takes no device of another name, though it meets the filter", async () => {
    const swap = (strap) => strap.advertise({ address: "6B:00:00:00:00:02", name: "Stranger" });
    expect((await linksAfter(PRIVATE, { namePrefix: "Str" }, swap)).later).toEqual([]);
  });

  it("does not guess between two", async () => {
    const { later, error } = await linksAfter(PRIVATE, { name: "Strap" }, (strap, radio) => {
      rotate(strap);
      radio.add(sensor({ ...PRIVATE, address: "40:00:00:00:00:09" }));
    });
    expect(later).toEqual([]);
    expect(error).toMatch(/several devices look like it/);
  });
});

it("stayConnected makes a new link after a discovery that listed nothing", async () => {
  const { clock, device, transport } = setUp();
  device.changeServices([]);
  const onRetry = () => device.changeServices(sensor().services);
  let level = 0;
  async function use(link) {
    [level] = await link.read(LEVEL);
    await link.close();
  }
  await clock.runUntil(stayConnected(transport, { name: "Sensor" }, use, { clock, onRetry }));
  expect(level).toBe(80);
});
