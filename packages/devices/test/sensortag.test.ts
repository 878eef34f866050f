import { sensorTagCc2541, sensorTagCc2650, simulatedSensorTag } from "@sattel/devices/sensortag";
import { expect, it } from "vitest";
import { bench, hex, parse } from "./gatt-bench.ts";

const DATA = "f000aa01-0451-4000-b000-000000000000";

it("applies each model's maths, below freezing too", () => {
  expect(parse(sensorTagCc2541, "9bff5407")).toEqual({ object: 15.86, ambient: 14.65625 });
  expect(parse(sensorTagCc2541, "9bff00fb").ambient).toBe(-10);
  expect(parse(sensorTagCc2650, "80fd00fb")).toEqual({ object: -5, ambient: -10 });
  expect(parse(sensorTagCc2541, "0080000c").object).toBeNull();
});

it.each([
  ["cc2541", sensorTagCc2541, sensorTagCc2650],
  ["cc2650", sensorTagCc2650, sensorTagCc2541],
])("tells a %s by its services, and switches it on and off again", async (model, right, wrong) => {
  const { clock, device, sensor, listen, advertisement } = await bench(wrong, simulatedSensorTag({ model }));
  expect([right.recognises(advertisement), wrong.recognises(advertisement)]).toEqual([true, false]);
  expect(sensor.driver).toBe(right.name);
  const { values, stop } = await listen();
  await clock.advance(1000);
  await stop();
  expect(values[0].ambient).toBeCloseTo(22, 0);
  expect(Math.abs(values[0].object - 30)).toBeLessThan(4);
  expect(device.writes.map(({ value }) => hex(value))).toEqual(["01", "00"]);
});

it("leaves out the zeros of a thermometer that is starting, and joins keys to temperatures", async () => {
  const { listen, send } = await bench(sensorTagCc2650, simulatedSensorTag());
  const { values, problems } = await listen();
  await send(DATA, "00000000", 10);
  await send(DATA, "78099c0c", 10);
  await send("ffe1", "06", 10);
  const temperatures = { object: 18.9375, ambient: 25.21875 };
  expect(problems).toEqual([]);
  expect(values).toEqual([
    { ...temperatures, left_key: false, right_key: false, reed_switch: false },
    { ...temperatures, left_key: true, right_key: false, reed_switch: true },
  ]);
});

it("sets the period within its range", async () => {
  const { clock, listen, set } = await bench(sensorTagCc2650, simulatedSensorTag());
  await expect(set("period_ms", 290)).rejects.toMatchObject({ code: "invalid" });
  expect(await set("period_ms", "300")).toEqual({ period_ms: 300 });
  const { values } = await listen();
  await clock.advance(3000);
  expect(values).toHaveLength(10);
});
