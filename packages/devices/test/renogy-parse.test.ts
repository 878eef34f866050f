import { DeviceError } from "@sattel/devices";
import { withCrc } from "@sattel/devices/modbus";
import { renogy, renogyBattery, renogyController, renogyDcc, renogyInverter } from "@sattel/devices/renogy";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { describeWithData } from "../../../test/support/shared-data.ts";
import { bytes, split, vectorsOf } from "./renogy-support.ts";

const DRIVERS = [renogy, renogyBattery, renogyController, renogyDcc, renogyInverter];

function parse(driver, startRegister, words, family = undefined) {
  const reply = withCrc([255, 3, 2 * words.length, ...words.flatMap((word) => [word >> 8, word & 0xff])]);
  return driver.parse([reply], { startRegister, family });
}

describeWithData("Renogy's public packets", (dataPath) => {
  it.each(vectorsOf(dataPath, /^renogy-(?!shunt)/))("$device: $what", (vector) => {
    const driver = DRIVERS.find(({ name }) => name === vector.device);
    const published = bytes(vector.hex.join(""));
    const whole = vector.partial ? withCrc([...published]) : published;
    const request = vector.request_hex && bytes(vector.request_hex);
    const context = { request, startRegister: vector.start_register, family: vector.family };
    for (let size = 1; size <= Math.max(1, whole.length); size++) {
      expect(driver.parse(split(whole, size), context)).toMatchObject(vector.expected);
    }
    if (driver !== renogyDcc) expect(renogy.parse(split(whole, 20), context)).toMatchObject(vector.expected);
  });
});

describe("what users of other libraries reported", () => {
  it("reads 0x81 as −1 °C (https://github.com/cyrils/renogy-bt/issues/4)", () => {
    expect(parse(renogyController, 0x0103, [0x0081]).battery_temperature).toBe(-1);
  });

  it("takes bit 7 as the sign (https://github.com/IAmTheMitchell/renogy-ha/issues/44)", () => {
    expect(parse(renogyDcc, 0x0103, [0x9080])).toEqual({
      controller_temperature: -16,
      battery_temperature: 0,
    });
  });

  it("takes the high byte as the controller's (https://github.com/sophienyaa/NodeRenogy/issues/7)", () => {
    expect(parse(renogyController, 0x0103, [0x2305])).toEqual({
      controller_temperature: 35,
      battery_temperature: 5,
    });
  });

  it("reads a battery's frost as two's complement (https://github.com/cyrils/renogy-bt/issues/60)", () => {
    expect(parse(renogyBattery, 5017, [2, 65526, 5, 99]).temperatures).toEqual([-1, 0.5]);
  });

  it("reads a discharge as negative (https://github.com/cyrils/renogy-bt/issues/15)", () => {
    expect(parse(renogyBattery, 5042, [65396])).toEqual({ current: -1.4 });
  });

  it("scales the solar cut-off current (https://github.com/IAmTheMitchell/renogy-ble/pull/127)", () => {
    expect(parse(renogyDcc, 0xe038, [700])).toEqual({ solar_cut_off_current: 7 });
  });
});

describe("parsing Renogy replies", () => {
  it.each([
    [
      renogyController,
      0xe003,
      [0xff18, 0],
      { system_voltage: "auto", detected_voltage: 24, battery_type: "user" },
    ],
    [renogyController, 0xe004, [6], { battery_type: 6 }],
    [
      renogyController,
      0x0121,
      [0x0101, 4],
      { fault_0121: 257, fault_0122: 4, faults: ["battery_over_discharged", "pv_short"] },
    ],
    [renogyController, 0x0119, [9, 1, 2, 9], { discharging_amp_hours_total: 65538 }],
    [
      renogyController,
      0xf003,
      [128, 144],
      { days_ago: 3, battery_min_voltage: 12.8, battery_max_voltage: 14.4 },
    ],
    [renogyController, 0xe001, [50], { load_dimming: 50 }],
    [renogyDcc, 0xe001, [5000], { charge_current_limit: 50 }],
    [
      renogyDcc,
      0x0120,
      [8, 0x200, 1],
      {
        charging_status: "direct_from_alternator",
        fault_0121: 512,
        fault_0122: 1,
        faults: ["starter_battery_reversed", "battery_over_discharged"],
      },
    ],
    [renogyBattery, 5001, [33, 3312], { cell_voltages: [3.3, 3.312] }],
    [renogyBattery, 5044, [0, 0, 0, 0], { remaining_capacity: 0, capacity: 0, percentage: null }],
    [
      renogyBattery,
      5106,
      [0x0212],
      { charge_mosfet: true, discharge_mosfet: false, own_power: false, faults: ["charge_over_current"] },
    ],
    [renogyInverter, 4000, [65535, 65000], { ac_input_voltage: null, ac_input_current: null }],
    [renogyInverter, 4007, [0x2010], { fault_4007: 0x2010, faults: ["output_overload"], sleep: true }],
    [renogyInverter, 4398, [14, 0, 99, 0], { errors: ["overload", "code_99"] }],
  ])("decodes just what a reply covers (%#)", (driver, start, words, expected) => {
    expect(parse(driver, start, words)).toEqual(expected);
  });

  it("scales a battery's current by its family, and refuses an unknown one", () => {
    const families = ["BT-TH", "RNGPRO", "RNGRBP", "RNGC1234"];
    expect(families.map((name) => parse(renogyBattery, 5042, [120], name).current)).toEqual([
      1.2, 1.2, 12, 12,
    ]);
    expect(() => parse(renogyBattery, 5042, [120], "RNGRPB")).toThrow(/"RNGRPB" is not/);
  });

  it("takes 0x00AA for healthy on an RNGPRO only", () => {
    expect(parse(renogyBattery, 5100, [0, 0xaa], "RNGPRO").voltage_alarms).toEqual([]);
    expect(parse(renogyBattery, 5100, [0x4000, 8], "RNGPRO").voltage_alarms).toEqual([
      "cell_2_high",
      "cell_16_low",
    ]);
    expect(parse(renogyBattery, 5100, [0, 0xaa], "BT-TH").voltage_alarms).toHaveLength(4);
  });

  it("gives an exception with its address", () => {
    expect(renogyBattery.parse([bytes("308302913e")])).toEqual({ exception: 2, address: 48 });
  });

  it("gives finite values or a DeviceError for any registers", () => {
    const near = fc.tuple(
      fc.constantFrom(0, 0x0100, 0xe000, 0xf000, 4000, 4311, 4398, 5000, 5042, 5100),
      fc.nat(30),
    );
    const words = fc.array(fc.nat(0xffff), { maxLength: 60, size: "max" });
    const property = fc.property(fc.constantFrom(...DRIVERS), near, words, (driver, [base, offset], read) => {
      let values = {};
      try {
        values = parse(driver, base + offset, read);
      } catch (error) {
        expect(error).toBeInstanceOf(DeviceError);
      }
      expect(
        Object.values(values)
          .flat()
          .filter((value) => typeof value === "number" && !Number.isFinite(value)),
      ).toEqual([]);
    });
    fc.assert(property, { seed: 6, numRuns: 200 });
  });
});
