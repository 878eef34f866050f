import { modbusOverBluetooth, parseRegisterList, simulatedModbus } from "@sattel/devices/modbus";
import {
  renogy,
  renogyBattery,
  renogyController,
  renogyDcc,
  renogyInverter,
  simulatedRenogy,
} from "@sattel/devices/renogy";
import { describe, expect, it } from "vitest";
import { advertising, bench } from "./renogy-support.ts";

const open = (twin = {}, driver = renogy, options = {}) => bench(simulatedRenogy(twin), driver, options);
const sent = (device) => device.writes.map(({ value }) => Buffer.from(value).toString("hex"));
const KINDS = ["controller", "dcc", "battery", "inverter"];

describe("telling Renogy devices apart", () => {
  it("goes by the trimmed name", () => {
    const names = [
      " BT-TH-1A2B3C4D    ",
      "RNGRIU1",
      "BTRIC1",
      "RNGRBP1",
      "RNGC1",
      "RNGPRO1",
      "RTMShunt300",
      "Renogy",
      undefined,
    ];
    const known = (driver) => names.map((name) => Number(driver.recognises(advertising(name)))).join("");
    expect([renogy, renogyDcc, renogyBattery, renogyInverter].map(known)).toEqual([
      "111111000",
      "100000000",
      "100111000",
      "111000000",
    ]);
  });

  const cases = KINDS.flatMap((kind) =>
    [false, true].map((silentWhenMissing) => ({ kind, silentWhenMissing })),
  );

  it.each(cases)(
    "finds a $kind behind a dongle (silent: $silentWhenMissing), and reads all",
    async (twin) => {
      const { sensor, first } = await open({ ...twin, name: "BT-TH-1" });
      expect(sensor.driver).toBe(`renogy-${twin.kind}`);
      const { values, units, partial } = await first();
      expect(partial).toBeUndefined();
      expect(values).toMatchObject({
        device_id: { controller: 16, dcc: 96, battery: 48, inverter: 32 }[twin.kind],
        faults: [],
      });
      const elsewhere = [
        "charge_current",
        "low_voltage_warning",
        "over_voltage",
        "ac_input_limit",
        "ac_charge_current",
      ];
      expect(Object.keys(units).filter((key) => !(key in values))).toEqual(
        twin.kind === "inverter" ? elsewhere : [],
      );
    },
  );

  it.each(cases.filter(({ kind }) => kind !== "dcc"))(
    "finds a $kind with no model (silent: $silentWhenMissing)",
    async (twin) => {
      const { sensor, take } = await open({ ...twin, name: "BT-TH-1", model: null });
      expect(sensor.driver).toBe(`renogy-${twin.kind}`);
      for (const { values, partial } of await take(4))
        expect([values.model, partial]).toEqual([undefined, undefined]);
    },
  );

  it("corrects itself when the model comes late", async () => {
    const fault = (_, nth) => ({ drop: nth === 1 });
    const { sensor, first } = await open({ kind: "dcc", fault }, renogyController);
    expect((await first()).values.alternator_voltage).toBe(14.1);
    expect(sensor.driver).toBe("renogy-dcc");
  });

  it("says so when something else answers", async () => {
    await expect(bench(simulatedModbus({ units: [{ address: 1 }] }), renogy)).rejects.toMatchObject({
      code: "unknown-device",
    });
  });
});

describe("reading Renogy devices", () => {
  it("reads a hub of mixed devices, and reports the absent address", async () => {
    const others = [{ kind: "battery" }, { kind: "battery", address: 49 }];
    const { take, problems, sensor, set } = await open({ address: 97, others }, renogy, {
      addresses: [50, 97, 48, 49],
    });
    expect((await take(6)).map(({ values }) => values.device_id)).toEqual([97, 48, 49, 97, 48, 49]);
    expect(problems.map(({ message }) => message)).toEqual(
      Array(2).fill(expect.stringMatching(/^Address 50 /)),
    );
    expect(sensor.driver).toBe("renogy");
    await expect(set("load", "on")).rejects.toThrow(/exactly one address/);
  });

  it("takes other UUIDs and a register list", async () => {
    const uuids = { writeService: "ffe0", write: "ffe1", notifyService: "ffe0", notify: "ffe2" };
    const registers = parseRegisterList([{ name: "days", register: 0x0115 }]);
    const { first, device } = await open({ uuids }, renogy, { uuids, registers, addresses: [16] });
    expect((await first()).values).toEqual({ device_id: 16, days: 212 });
    expect(device.writes).toHaveLength(1);
  });

  it("runs on any bus", async () => {
    const onBus = {
      open: async (link, options) => renogy.openModbus(await modbusOverBluetooth(link, options), options),
    };
    expect((await (await open({ kind: "battery" }, onBus)).first()).values.percentage).toBe(63);
  });

  it("gives a reading for each day of history, and then ends", async () => {
    const readings = await (await open({}, renogy, { historyDays: 3 })).take(9);
    expect(readings.map(({ values }) => [values.days_ago, values.charging_amp_hours])).toEqual([
      [0, 40],
      [1, 37],
      [2, 34],
    ]);
    await expect(open({}, renogy, { historyDays: 1025 })).rejects.toThrow(/1 to 1024/);
    await expect((await open({ kind: "battery" }, renogy, { historyDays: 1 })).first()).rejects.toThrow(
      /no daily history/,
    );
  });

  it("wakes an inverter, asks twice at first, and leaves gaps", async () => {
    const twin = simulatedRenogy({ kind: "inverter", fault: (_, nth) => ({ drop: nth === 1 }) });
    const woken = [];
    const [service, ...rest] = twin.services;
    const onRead = ({ clock, refuse }) => woken.push(clock.now()) && refuse(0x0e);
    const characteristics = service.characteristics.map((each) =>
      each.uuid === "ffd4" ? { ...each, onRead } : each,
    );
    const { first, device } = await bench(
      { ...twin, services: [{ ...service, characteristics }, ...rest] },
      renogy,
    );
    const { values, partial } = await first();
    expect([values.ac_output_voltage, partial, woken]).toEqual([120, undefined, [1000]]);
    const times = device.writes.map(({ at }) => at);
    expect(Math.min(...times.slice(1).map((at, index) => at - times[index]))).toBeGreaterThanOrEqual(300);
    expect(sent(device).at(-1)).toMatch(/^200310d70008/);
  });

  it("gives no reading from kept values once the device has gone silent", async () => {
    const { first, device } = await open();
    await first();
    device.setSilent(true);
    await expect(first()).rejects.toMatchObject({ code: "no-answer" });
  });
});

describe("setting Renogy devices", () => {
  it.each([
    ["load", "on", "ff06010a0001", { load_status: "on", load_power: 20 }],
    ["load", false, "ff06010a0000", { load_status: "off" }],
    ["battery_type", "gel", "ff06e0040003", { battery_type: "gel" }],
    ["system_voltage", 24, "ff06e0031800", { system_voltage: 24, detected_voltage: 12 }],
    ["system_voltage", "auto", "ff06e003ff00", { system_voltage: "auto" }],
  ])("sets %s to %s", async (key, value, request, after) => {
    const { set, first, device } = await open();
    expect(await set(key, value)).toEqual({ [key]: value || "off" });
    expect(sent(device).at(-2).slice(0, 12)).toBe(request);
    expect((await first()).values).toMatchObject(after);
  });

  it.each(KINDS)("moves a %s to a new address, reads back there, and follows it", async (kind) => {
    const { set, first, device } = await open({ kind, address: 7 }, renogy, { addresses: [7] });
    expect(await set("device_id", "9")).toEqual({ device_id: 9 });
    expect(sent(device).at(-1)).toMatch(/^0903/);
    expect(await set("address", 11)).toMatchObject({ device_id: 11 });
    expect((await first()).values.device_id).toBe(11);
  });

  it.each([
    ["controller", "system_voltage", 13],
    ["controller", "system_voltage", 96],
    ["controller", "battery_type", 6],
    ["controller", "load", 2],
    ["controller", "address", 0],
    ["controller", "device_id", 248],
    ["controller", "factory_reset", 1],
    ["dcc", "battery_type", "custom"],
    ["dcc", "system_voltage", 12],
    ["dcc", "load", "on"],
    ["battery", "battery_type", "gel"],
    ["inverter", "load", "on"],
  ])("sends nothing to a %s for %s = %s", async (kind, key, value) => {
    const { set, device } = await open({ kind });
    const before = sent(device);
    await expect(set(key, value)).rejects.toMatchObject({ code: "invalid" });
    expect(sent(device)).toEqual(before);
  });
});
