import { readFileSync } from "node:fs";
import { batteryLevel } from "@sattel/devices/battery-level";
import { cyclingPower } from "@sattel/devices/cycling-power";
import { cyclingSpeedCadence } from "@sattel/devices/cycling-speed-cadence";
import { heartRate } from "@sattel/devices/heart-rate";
import { lumeCube } from "@sattel/devices/lumecube";
import { multimeter } from "@sattel/devices/multimeter";
import { sensorTagCc2541, sensorTagCc2650 } from "@sattel/devices/sensortag";
import fc from "fast-check";
import { expect, it } from "vitest";
import { describeWithData } from "../../../test/support/shared-data.ts";
import { expectValuesOrDeviceError, parse } from "./gatt-bench.ts";

const DRIVERS = [
  heartRate,
  batteryLevel,
  cyclingPower,
  cyclingSpeedCadence,
  sensorTagCc2541,
  sensorTagCc2650,
  multimeter,
];

it.each([...DRIVERS, lumeCube])("$name gives finite values or a DeviceError for any bytes", (driver) => {
  expectValuesOrDeviceError(driver, undefined, { wheelCircumferenceMm: 2105 });
  expectValuesOrDeviceError(driver, fc.uint8Array({ minLength: 4, maxLength: 4 }));
  expect(() => parse(driver, "")).toThrow(/no bytes/);
});

describeWithData("public packets of sensors and multimeters", (path) => {
  const vectors = JSON.parse(readFileSync(path("devices/vectors.json"), "utf8"));
  for (const driver of DRIVERS) {
    it.each(vectors.filter(({ device }) => device === driver.name))("$device: $what", ({ hex, expected }) => {
      expect(parse(driver, hex)).toMatchObject(expected);
    });
  }
});
