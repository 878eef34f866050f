import { readFileSync } from "node:fs";
import { epever, simulatedEpever } from "@sattel/devices/epever";
import { withCrc } from "@sattel/devices/modbus";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { describeWithData } from "../../../test/support/shared-data.ts";
import { bytes, link, split, take } from "./modbus-support.ts";

const parse = (startRegister, words) =>
  epever.parse([withCrc([1, 4, words.length * 2, ...words.flatMap((word) => [word >> 8, word & 0xff])])], {
    startRegister,
  });

describe("Epever", () => {
  // https://github.com/rosswarren/epevermodbus/issues/11
  it("reads sub-zero temperatures as two's complement", () => {
    expect(parse(0x3110, [65436, 65535])).toEqual({ battery_temperature: -1, device_temperature: -0.01 });
    expect(parse(0x311b, [65011])).toEqual({ remote_battery_temperature: -5.25 });
  });

  it("puts the low word first", () => expect(parse(0x3102, [0x1170, 1])).toEqual({ pv_power: 700 }));

  it("decodes the status words", () => {
    expect(parse(0x3200, [0x8023, 0x8217])).toEqual({
      battery_status: "low_voltage_disconnect",
      battery_temperature_status: "cold",
      internal_resistance_abnormal: false,
      wrong_rated_voltage: true,
      charger_running: true,
      charger_fault: true,
      charging_status: "float",
      input_status: "too_high",
      faults: ["pv_short", "load_over_current"],
    });
  });

  it("gives no reading for half a value, or for holding registers", () => {
    expect(() => parse(0x3102, [1])).toThrow("no whole field");
    expect(() => epever.parse([withCrc([1, 3, 2, 0, 1])], { startRegister: 0x3100 })).toThrow(
      "no whole field",
    );
  });

  it("never gives NaN", () => {
    const starts = fc.constantFrom(0x3100, 0x310c, 0x311a, 0x3200, 0x3300, 0x331a);
    const property = fc.property(
      starts,
      fc.array(fc.nat(0xffff), { minLength: 1, maxLength: 30 }),
      (start, words) => Object.values(parse(start, words)).every((value) => !Number.isNaN(value)),
    );
    fc.assert(property, { seed: 6 });
  });

  it("reads its twin in full, and switches the load", async () => {
    const twin = simulatedEpever();
    expect(epever.recognises({ name: twin.name, services: [] })).toBe(true);
    const { connection, clock, run } = await link(twin);
    const sensor = await run(epever.open(connection, { clock }));
    const [first, second] = await run(take(sensor.readings(), 2));
    expect(first.partial).toBeUndefined();
    expect(Object.keys(first.values)).toHaveLength(39);
    expect(first.values).toMatchObject({
      device_id: 1,
      load: true,
      load_current: 1.5,
      energy_generated_total: 702.9,
    });
    expect(first.units).toMatchObject({ pv_power: "W", battery_voltage: "V", energy_used_today: "kWh" });
    expect(second.values.pv_power).not.toBe(first.values.pv_power);
    expect(await run(sensor.set("load", "off"))).toEqual({ load: false });
    expect((await run(take(sensor.readings(), 1)))[0].values).toMatchObject({ load: false, load_power: 0 });
  });

  async function opened(options) {
    const { connection, clock, run, peripheral } = await link(simulatedEpever({ mtu: 247, ...options }));
    const sensor = await run(epever.open(connection, { clock }));
    const writes = () =>
      peripheral.writes
        .map(({ value }) => Buffer.from(value).toString("hex"))
        .filter((hex) => !hex.startsWith("0103"));
    return { sensor, run, peripheral, writes };
  }

  // https://github.com/fatyogi/epever-upower-tracer/issues/3 has this request.
  it("writes one battery voltage together with the other eleven", async () => {
    const { sensor, run, writes } = await opened();
    expect(await run(sensor.set("holding:0x9008", 1380))).toEqual({ "holding:0x9008": 1380 });
    expect(writes()).toEqual(["01109003000c18064005dc05dc05b405a00564052804ec04c404b0045604246f11"]);
    expect(await run(sensor.set("holding:0x9002", "310,1590"))).toEqual({ "holding:0x9002": [310, 1590] });
    expect(writes()[1]).toMatch(/^01109002000d1a0136063605dc/);
  });

  it("writes a setting outside that group alone, with function 16", async () => {
    const { sensor, run, writes } = await opened();
    await run(sensor.set("holding:0x9001", 100));
    expect(writes()).toEqual([expect.stringMatching(/^011090010001020064/)]);
  });

  it("recognises and reads the built-in Bluetooth module", async () => {
    expect(["HN_1A2B", "JOHN_PHONE"].map((name) => epever.recognises({ name }))).toEqual([true, false]);
    const { sensor, run } = await opened({
      name: "HN_1A2B",
      uuids: { write: "2b14", notify: "2b10", writeService: "abcd", notifyService: "abce" },
    });
    expect((await run(take(sensor.readings(), 1)))[0].values.battery_percentage).toBe(82);
  });
});

describeWithData("Epever's public packets", (path) => {
  it("give their values, split at every size", () => {
    const file = JSON.parse(readFileSync(path("devices/vectors.json"), "utf8"));
    const vectors = (file.vectors ?? file).filter(({ device }) => device === "epever");
    expect(vectors.length).toBeGreaterThanOrEqual(6);
    for (const { hex, request_hex, start_register, expected } of vectors) {
      const frame = bytes(hex.join(""));
      const context = { request: request_hex && bytes(request_hex), startRegister: start_register };
      for (let size = 1; size <= frame.length; size++) {
        expect(epever.parse(split(frame, size), context)).toEqual(expected);
      }
    }
  });
});
