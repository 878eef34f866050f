import { findDevice } from "@sattel/transport";
import { describe, expect, it } from "vitest";
import { sensor, setUp } from "./set-up.ts";

describe("findDevice", () => {
  function crowd() {
    const world = setUp();
    world.radio.add(sensor({ name: "Far", rssi: -90, advertisedServices: ["180d"] }));
    world.radio.add(
      sensor({ name: "Near  ", rssi: -20, advertisedServices: ["180d"], address: "C0:00:00:00:00:AB" }),
    );
    world.radio.add(sensor({ name: "Late", nameDelayMs: 2000 }));
    return world;
  }

  it.each([
    [{ name: "Near" }, {}, "Near  "],
    [{ name: "c0:00:00:00:00:ab" }, {}, "Near  "],
    [{ namePrefix: "La" }, {}, "Late"],
    [{ service: "180D" }, {}, "Far"],
    [{ service: "180D", minRssi: -50 }, {}, "Near  "],
    [{ service: "180D" }, { strongest: true }, "Near  "],
  ])("finds %j %j", async (filter, options, name) => {
    const { clock, transport } = crowd();
    expect((await clock.runUntil(findDevice(transport, filter, options))).name).toBe(name);
    await clock.advance(0);
    expect(clock.pendingTimers).toBe(0);
  });

  it("tells absence, cancelling and a radio that is off apart", async () => {
    const { clock, radio, transport } = crowd();
    const find = (options) => clock.runUntil(findDevice(transport, { name: "Nobody" }, options));
    await expect(find()).rejects.toMatchObject({
      code: "not-found",
      message: 'No device "Nobody" was heard in 10 s',
    });
    await expect(find({ signal: AbortSignal.abort() })).rejects.toMatchObject({ code: "cancelled" });
    radio.setState("poweredOff");
    await expect(find()).rejects.toMatchObject({ code: "powered-off" });
  });
});
