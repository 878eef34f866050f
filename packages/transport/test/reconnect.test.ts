import { BluetoothError, retry, stayConnected } from "@sattel/transport";
import { describe, expect, it } from "vitest";
import { LEVEL, setUp } from "./set-up.ts";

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
