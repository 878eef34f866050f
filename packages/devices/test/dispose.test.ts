import { watchSensor } from "@sattel/devices";
import { recognise } from "@sattel/devices/all";
import { heartRate, simulatedHeartRate } from "@sattel/devices/heart-rate";
import { modbusOverBluetooth } from "@sattel/devices/modbus";
import { simulatedRenogy } from "@sattel/devices/renogy";
import { simulatedSensors } from "@sattel/devices/sim";
import { ManualClock, SimRadio } from "@sattel/transport-sim";
import { expect, test } from "vitest";

async function found(definition) {
  const clock = new ManualClock();
  const radio = new SimRadio({ clock });
  const peripheral = radio.add(definition);
  const transport = radio.transport();
  const [device] = await clock.runUntil(transport.scan({ durationMs: 200 }));
  return { clock, transport, device, peripheral };
}

test.each(simulatedSensors())(
  "disposing the sensor of $name ends its readings, and not the link",
  async (definition) => {
    const { clock, transport, device, peripheral } = await found(definition);
    const connection = await transport.connect(device.id);
    const sensor = await clock.runUntil(recognise(device).open(connection, { clock, name: device.name }));
    const readings = sensor.readings()[Symbol.asyncIterator]();
    expect((await clock.runUntil(readings.next())).done).toBe(false);

    await clock.runUntil(sensor[Symbol.asyncDispose]());
    expect(clock.pendingTimers).toBe(0);
    expect((await readings.next()).done).toBe(true);
    expect(peripheral.connected).toBe(true);
  },
);

test("disposing a sensor ends a loop that waits for a reading", async () => {
  const { clock, transport, device } = await found(simulatedHeartRate());
  const sensor = await heartRate.open(await transport.connect(device.id), { clock });
  const next = sensor.readings()[Symbol.asyncIterator]().next();
  await clock.advance(1);
  await sensor[Symbol.asyncDispose]();
  expect((await next).done).toBe(true);
});

test("disposing a bus closes it", async () => {
  const { clock, transport, device } = await found(simulatedRenogy({ kind: "controller" }));
  const bus = await modbusOverBluetooth(await transport.connect(device.id), { clock });
  await bus[Symbol.asyncDispose]();
  await expect(bus.readHolding(255, 0x100, 1)).rejects.toMatchObject({ code: "closed" });
});

test("watchSensor needs no options", async () => {
  const { clock, transport } = await found(simulatedHeartRate());
  const enough = new Error("One reading is enough");
  const watching = watchSensor(transport, heartRate, () => Promise.reject(enough));
  await expect(clock.runUntil(watching)).rejects.toBe(enough);
});
