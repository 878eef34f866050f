import { cyclingPower, simulatedPowerMeter } from "@sattel/devices/cycling-power";
import { cyclingSpeedCadence, simulatedSpeedCadence } from "@sattel/devices/cycling-speed-cadence";
import { expect, it } from "vitest";
import { bench, hex, mute, parse } from "./gatt-bench.ts";

const EVERY_FIELD = "ff1f f6ff 69 4000 01000000 0200 0300 0400 2c01 9cff 4006 e0ff 5ae010 0a00 be00 e803";

/** Sends `[count, ticks, then wait ms]` events, a second apart by default. */
async function cadences(events) {
  const { listen, send } = await bench(cyclingSpeedCadence, mute("1816", "2a5b"));
  const { values } = await listen();
  for (const [count, ticks, waitMs] of events) {
    await send("2a5b", hex(Uint8Array.of(2, count, count >> 8, ticks, ticks >> 8)), waitMs);
  }
  return values.map(({ cadence_rpm }) => cadence_rpm);
}
const eachSecond = (counts) => counts.map((count, second) => [count, second * 1024]);

it("reads every optional field of a power meter", () => {
  expect(parse(cyclingPower, EVERY_FIELD)).toEqual({
    power: -10,
    pedal_balance: 52.5,
    pedal_balance_side: "left",
    accumulated_torque: 2,
    torque_source: "crank",
    wheel_revolutions: 1,
    wheel_event_time: 2,
    crank_revolutions: 3,
    crank_event_time: 4,
    maximum_force: 300,
    minimum_force: -100,
    maximum_torque: 50,
    minimum_torque: -1,
    maximum_angle: 90,
    minimum_angle: 270,
    top_dead_spot: 10,
    bottom_dead_spot: 190,
    accumulated_energy: 1000,
    needs_zeroing: true,
    cadence_rpm: null,
    wheel_rpm: null,
  });
});

it("refuses a power packet cut anywhere", () => {
  const whole = EVERY_FIELD.replaceAll(" ", "");
  for (let end = 0; end < whole.length; end += 2) {
    expect(() => parse(cyclingPower, whole.slice(0, end))).toThrow(/too short/);
  }
});

it("times the wheel on each service's own clock, across both wraps", () => {
  const wheel = ["ffffffff 00fe", "03000000 0002"];
  const options = { wheelCircumferenceMm: 2000 };
  expect(
    parse(
      cyclingSpeedCadence,
      wheel.map((data) => `01${data}`),
      options,
    ),
  ).toMatchObject({ wheel_rpm: 240, speed_kmh: 28.8 });
  expect(
    parse(
      cyclingPower,
      wheel.map((data) => `10000000${data}`),
      options,
    ),
  ).toMatchObject({ wheel_rpm: 480, speed_kmh: 57.6 });
});

it.each([0, -1, Number.NaN, 1e6])("refuses a circumference of %d mm", (wheelCircumferenceMm) => {
  expect(() => parse(cyclingSpeedCadence, "00", { wheelCircumferenceMm })).toThrow(/circumference/);
});

it("gives cadence across the wrap of count and clock", async () => {
  expect(
    await cadences([
      [65535, 65000],
      [0, 488],
    ]),
  ).toEqual([null, 60]);
});

it("holds the rate over repeated events for three seconds, then gives 0", async () => {
  expect(await cadences([[1, 0], ...Array(5).fill([2, 1024])])).toEqual([null, 60, 60, 60, 0, 0]);
});

it("starts afresh after a silence as long as the clock's wrap", async () => {
  expect(
    await cadences([
      [1, 0],
      [2, 1024, 65_000],
      [3, 2048],
      [4, 2560],
    ]),
  ).toEqual([null, 60, null, 120]);
});

it("starts afresh after a standstill as long as the clock's wrap", async () => {
  const rates = await cadences([[1, 0], ...Array(65).fill([2, 1024]), [3, 2048], [4, 2560]]);
  expect(rates.slice(-3)).toEqual([0, null, 120]);
});

// https://github.com/TrackMyIndoorWorkout/TrackMyIndoorWorkout/pull/495
it.each([
  ["steps backwards", [10, 11, 10, 13, 14]],
  ["jumps once", [10, 11, 900, 13, 14]],
  ["jumps for good", [10, 11, 17, 18, 19]],
  ["restarts", [10, 11, 0, 1, 2]],
  ["stands still while time moves", [10, 11, 11, 13, 14]],
])("keeps the cadence steady when the counter %s", async (_, counts) => {
  expect(await cadences(eachSecond(counts))).toEqual([null, 60, 60, 60, 60]);
});

it.each([
  ["power meter", cyclingPower, simulatedPowerMeter],
  ["speed and cadence sensor", cyclingSpeedCadence, simulatedSpeedCadence],
])("reads 90 rpm from the simulated %s for over a wrap", async (_, driver, twin) => {
  const { clock, listen, advertisement } = await bench(driver, twin());
  const { values } = await listen();
  await clock.advance(70_000);
  expect(driver.recognises(advertisement)).toBe(true);
  expect(values.slice(1).map(({ cadence_rpm }) => Math.round(cadence_rpm))).toEqual(Array(69).fill(90));
});

it.each([
  ["that repeats its last packet", Array(7).fill([2, 2048])],
  ["that falls silent", [[2, 2048, 7000]]],
])("gives no cadence for the first turn after a pause of 7 s, from a sensor %s", async (_, pause) => {
  const rates = await cadences([[1, 1024], ...pause, [3, 9 * 1024], [4, 10 * 1024]]);
  expect(rates.slice(-2)).toEqual([null, 60]);
});

it("keeps the cadence over power packets without crank data, until it is stale", async () => {
  const { listen, send } = await bench(cyclingPower, mute("1818", "2a63"));
  const { values } = await listen();
  const bare = "0000c800";
  for (const packet of ["2000c80001000004", "2000c80002000008", bare, bare, bare, bare])
    await send("2a63", packet, 900);
  expect(values.map(({ cadence_rpm }) => cadence_rpm)).toEqual([null, 60, 60, 60, 60, undefined]);
});
