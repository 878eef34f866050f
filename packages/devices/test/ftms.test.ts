import { readFileSync } from "node:fs";
import { recognise } from "@sattel/devices/all";
import { ftms } from "@sattel/devices/ftms";
import { canonicalUuid } from "@sattel/transport";
import { describe, expect, it } from "vitest";
import { describeWithData } from "../../../test/support/shared-data.ts";
import { bench, bytes, expectValuesOrDeviceError, mute, parse } from "./gatt-bench.ts";

const STAGES = ["c500 b600 5d02 0000", "1100 040100", "0000 8306"];
const LIFE_FITNESS = "fa0b 320c 8909 c600 7c00 c40100 0d00 ce00 7000 0a00 ffff ff 53 4400";

describe("Indoor Bike Data", () => {
  it.each([
    ["a heart rate of 0", "6402 cc06 0000 1400 7100 00", { resistance: 20, power: 113, heart_rate: null }],
    ["a record in three packets", STAGES, { cadence_rpm: 91, power: 605, distance: 260, speed_kmh: 16.67 }],
    ["the first packet of a record", STAGES[0], { cadence_rpm: 91, power: 605 }],
    ["a packet cut at 20 bytes", "fe1d 830c 330c 8600 8000 c10900 0d00 a200 9d00 36", { mean_power: 157 }],
    [
      "a cut of one byte",
      "fe08 830c 330c 8600 8000 c10900 0d00 a200 9d00 50",
      { resistance: 13, power: 162 },
    ],
    ["a cadence without its flag", LIFE_FITNESS, { cadence_rpm: 99, power: 206, energy_per_hour: null }],
    ["a resistance in one byte", "6400 cc06 b400 14 7100", { cadence_rpm: 90, resistance: 20, power: 113 }],
    ["padding", "4400 cc06 b400 7100 0000", { cadence_rpm: 90, power: 113 }],
    ["a sleeping machine", "0000 0000 0000 0000 00", { speed_kmh: 0 }],
  ])("is read with %s", (_, packets, values) => {
    expect(parse(ftms, packets)).toMatchObject(values);
  });

  it.each([
    ["4400 cc06 b400 7100 01", /announce 8 bytes/],
    ["4000 cc06 b4f0 7100", /announce 6 bytes/],
    [LIFE_FITNESS.replaceAll(" ", "").slice(0, 40), /cut short/],
    ["4400 cc", /too short/],
  ])("refuses %s, whose layout is in doubt", (packet, message) => {
    expect(() => parse(ftms, packet)).toThrow(message);
  });

  it("gives finite values or a DeviceError for any bytes", () => expectValuesOrDeviceError(ftms));

  it("gives one reading a record, and keeps a missing value until it is stale", async () => {
    const { listen, send } = await bench(ftms, mute("1826", "2ad2"));
    const { values } = await listen();
    for (const packet of STAGES) await send("2ad2", packet, 100);
    await send("2ad2", STAGES[2], 3000);
    await send("2ad2", STAGES[2]);
    expect(values.map(({ power }) => power)).toEqual([605, 605, null]);
  });

  it("is read from a machine that never ends a record", async () => {
    const { listen, send } = await bench(ftms, mute("1826", "2ad2"));
    const { values } = await listen();
    for (const packet of ["4100 6400", "4100 6500", "4100 6600"]) await send("2ad2", packet);
    expect(values).toEqual([{ power: 100 }, { power: 101 }]);
  });
});

describe("recognition", () => {
  const device = (services, type = undefined) => ({
    id: "1",
    services: services.map(canonicalUuid),
    serviceData: type && { [canonicalUuid("1826")]: bytes(`01${type}`) },
  });

  it("takes a bike with a heart-rate service for a trainer", () => {
    expect(recognise(device(["180d", "1826"]))).toBe(ftms);
  });

  it("tells a bike from a treadmill, however its type is sent", async () => {
    const types = ["2000", "0020", "20", "0100"];
    expect(types.map((type) => ftms.recognises(device(["1826"], type)))).toEqual([true, true, true, false]);
    await expect(bench(ftms, mute("1826", "2acd"))).rejects.toMatchObject({ code: "unknown-device" });
  });
});

describeWithData("public packets of trainers", (path) => {
  const packets = JSON.parse(readFileSync(path("devices/more-packets.json"), "utf8"));
  it.each(packets.filter(({ args }) => args[1] === "ftms"))("$what", ({ args, expect: values }) => {
    expect(parse(ftms, args.slice(2))).toMatchObject(values);
  });
});
