import { findDevice, shareLinks, stayConnected } from "@sattel/transport";
import { describe, expect, it } from "vitest";
import { LEVEL, setUp } from "./set-up.ts";

function shared() {
  const calls = [];
  const { clock, device, transport } = setUp({ trace: ({ event }) => calls.push(event) });
  const count = (event) => calls.filter((each) => each === event).length;
  return { clock, device, count, bare: transport, transport: shareLinks(transport, { clock }) };
}

describe("shareLinks", () => {
  it("keeps one link up until its last user closes", async () => {
    const { clock, device, count, transport } = shared();
    const users = await clock.runUntil(
      Promise.all([transport.connect(device.id), transport.connect(device.id)]),
    );
    const heard = [[], []];
    for (const [i, user] of users.entries()) await user.subscribe(LEVEL, ([value]) => heard[i].push(value));
    device.notify(LEVEL.uuid, Uint8Array.of(1));
    await users[0].close();
    await users[0].close();
    device.notify(LEVEL.uuid, Uint8Array.of(2));

    expect(heard).toEqual([[1], [1, 2]]);
    expect(await users[0].ended).toEqual({ reason: "closed" });
    await expect(users[0].read(LEVEL)).rejects.toMatchObject({ code: "closed" });
    expect([count("connect"), count("subscribe"), device.connected]).toEqual([1, 1, true]);
    await users[1].close();
    expect([device.connected, clock.pendingTimers]).toEqual([false, 0]);
  });

  it("switches off the notifications of a user who has left", async () => {
    const { clock, device, count, transport } = shared();
    const [leaving] = await Promise.all([transport.connect(device.id), transport.connect(device.id)]);
    await leaving.subscribe(LEVEL, () => {});
    await leaving.close();
    await clock.advance(0);
    expect(count("unsubscribe done")).toBe(1);
  });

  it("goes on connecting for one user when another gives up, and stops when all have", async () => {
    const { clock, device, transport } = shared();
    device.setLatency(1000);
    const hasty = expect(transport.connect(device.id, { timeoutMs: 10 })).rejects.toMatchObject({
      code: "timeout",
    });
    const patient = await clock.runUntil(transport.connect(device.id));
    await hasty;
    await patient.close();

    await expect(clock.runUntil(transport.connect(device.id, { timeoutMs: 10 }))).rejects.toThrow();
    await clock.advance(30_000);
    expect(device.connected).toBe(false);
  });

  it("lets a later user find a device that has stopped advertising", async () => {
    const { clock, device, bare } = shared();
    const deafWhileConnected = (how) =>
      bare.scan({ ...how, onAdvertisement: (heard) => heard.connected || how.onAdvertisement(heard) });
    const transport = shareLinks({ ...bare, scan: deafWhileConnected }, { clock });
    const find = () => clock.runUntil(findDevice(transport, { service: "180f" }));
    await transport.connect((await find()).id);
    expect(await find()).toMatchObject({ id: device.id, connected: true });
  });

  it("tells every user of a lost link, and they share the next one", async () => {
    const { clock, device, count, transport } = shared();
    const stop = new AbortController();
    const heard = [];
    const use = (link) => link.subscribe(LEVEL, ([value]) => heard.push(value));
    const users = [1, 2].map(() =>
      stayConnected(transport, { name: "Sensor" }, use, { clock, signal: stop.signal }),
    );
    await clock.advance(1000);
    device.dropLink();
    await clock.advance(1000);
    device.notify(LEVEL.uuid, Uint8Array.of(5));
    stop.abort();
    await clock.runUntil(Promise.all(users));
    expect([heard, count("connect"), device.connected]).toEqual([[5, 5], 2, false]);
  });
});
