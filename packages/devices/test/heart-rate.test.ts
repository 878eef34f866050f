import { sensorChannel } from "@sattel/devices";
import { batteryLevel, simulatedBattery } from "@sattel/devices/battery-level";
import { heartRate, simulatedHeartRate } from "@sattel/devices/heart-rate";
import { ManualClock, SimRadio } from "@sattel/transport-sim";
import { describe, expect, it } from "vitest";
import { bench, bytes, mute, parse } from "./gatt-bench.ts";

describe("heart rate", () => {
  // https://github.com/codeinversion/sensors-swift/issues/6
  it("reads RR intervals to the end of the packet, after a wide rate and the energy", () => {
    expect(parse(heartRate, "ff 2c01 e803 0001 0002 0004")).toEqual({
      heart_rate: 300,
      contact: true,
      energy_expended: 1000,
      rr_ticks: [256, 512, 1024],
      rr_ms: [250, 500, 1000],
    });
  });

  // https://stackoverflow.com/questions/67024800
  it("keeps a rate above 127 positive", () => {
    expect(parse(heartRate, "00c8").heart_rate).toBe(200);
  });

  // https://github.com/WebBluetoothCG/web-bluetooth/issues/493
  it("takes an interval as two bytes in 1/1024 s", () => {
    expect(parse(heartRate, "103cde03").rr_ms).toEqual([966.8]);
  });

  // https://github.com/polarofficial/polar-ble-sdk/issues/84
  it("subscribes to a measurement that cannot be read", async () => {
    const { clock, listen, advertisement } = await bench(heartRate, simulatedHeartRate());
    const { values, readings } = await listen();
    await clock.advance(30_000);
    expect(heartRate.recognises(advertisement)).toBe(true);
    expect(values).toHaveLength(30);
    expect(readings[0].units.heart_rate).toBe("bpm");
    expect(values.flatMap(({ rr_ms }) => rr_ms).reduce((sum, ms) => sum + ms) / 30_000).toBeCloseTo(1, 1);
  });

  it("tells no contact from a strap that cannot sense it", () => {
    expect(["003c", "023c", "043c", "063c"].map((packet) => parse(heartRate, packet).contact)).toEqual([
      null,
      null,
      false,
      true,
    ]);
  });

  it.each(["00", "013c", "083c01", "103c010203"])("shows the bytes of the short packet %s", (packet) => {
    expect(() => parse(heartRate, packet)).toThrow(new RegExp(`too short.*${packet}$`));
  });
});

describe("battery level", () => {
  it("reads at once, then follows notifications", async () => {
    const { clock, listen } = await bench(batteryLevel, simulatedBattery());
    const { values } = await listen();
    expect(values).toEqual([{ level: 87 }]);
    await clock.advance(120_000);
    expect(values.map(({ level }) => level)).toEqual([87, 86, 85]);
  });

  it("polls a device that does not notify, and reports a reserved level", async () => {
    const levels = ["64", "ff", "00"];
    const { clock, listen } = await bench(
      batteryLevel,
      mute("180f", "2a19", { properties: ["read"], onRead: () => bytes(levels.shift()) }),
    );
    const { values, problems } = await listen();
    await clock.advance(120_000);
    expect(values).toEqual([{ level: 100 }, { level: 0 }]);
    expect(problems.map(({ code }) => code)).toEqual(["bad-packet"]);
  });
});

it("passes a heart rate of 0 on to an application as no value", async () => {
  const clock = new ManualClock();
  const radio = new SimRadio({ clock });
  const strap = radio.add({
    services: [{ uuid: "180d", characteristics: [{ uuid: "2a37", properties: ["notify"] }] }],
  });
  const channel = sensorChannel(radio.transport(), heartRate, { clock, units: { heart_rate: "bpm" } });
  const rates = [];
  channel.onReading(({ heart_rate }) => rates.push(heart_rate));
  await clock.advance(5000);
  for (const packet of [
    [0, 140],
    [0, 0],
    [1, 0, 0],
  ])
    strap.notify("2a37", Uint8Array.from(packet));
  await clock.advance(0);
  await clock.runUntil(channel.close());
  expect(rates).toEqual([140, null, null]);
});

it("names a strap whose name comes after its first advertisement", async () => {
  const clock = new ManualClock();
  const radio = new SimRadio({ clock });
  radio.add({ ...simulatedHeartRate({ name: "Late" }), nameDelayMs: 50 });
  const channel = sensorChannel(radio.transport(), heartRate, { clock, units: {} });
  await clock.advance(5000);
  expect(channel).toMatchObject({ name: "Late", connected: true });
  await clock.runUntil(channel.close());
});
