import { simulatedPowerMeter } from "@sattel/devices/cycling-power";
import { simulatedSpeedCadence } from "@sattel/devices/cycling-speed-cadence";
import { simulatedTrainer } from "@sattel/devices/ftms";
import { simulatedHeartRate } from "@sattel/devices/heart-rate";
import { createSimulation, ManualClock, SimRadio } from "@sattel/transport-sim";
import { startStack } from "sattel";
import { describe, expect, it, onTestFinished } from "vitest";
import { scratchFolder } from "../../../test/support/programs.ts";
import { openSocket } from "../../../test/support/socket.ts";
import { Closers } from "../src/stack/closers.ts";
import { openSensors } from "../src/stack/sensors.ts";

const oneDevice = (name, ...kinds) => ({ name, services: kinds.flatMap(({ services }) => services) });

/** What each sensor of `serve` gives after some time among these devices. */
async function heard(wanted, ...devices) {
  const clock = new ManualClock();
  const radio = new SimRadio({ clock });
  const added = devices.map((device) => radio.add(device));
  const parts = new Closers();
  onTestFinished(() => clock.runUntil(parts.close()));
  const { sensors, trainer } = openSensors(radio.transport(), wanted, undefined, parts, clock);
  const channels = trainer ? [...sensors, trainer] : sensors;
  const values = [];
  for (const [n, channel] of channels.entries()) channel.onReading((reading) => values.splice(n, 1, reading));
  values.push(...channels.map(() => ({})));
  await clock.advance(15_000);
  return {
    sensors: channels.map(({ name, kind }, n) => ({ name, kind, ...values[n] })),
    linked: added.map(({ connected }) => connected),
  };
}

describe("the sensors of serve", () => {
  const power = expect.closeTo(200, -2);
  const cadence_rpm = expect.closeTo(90, 0);

  it("share one device", async () => {
    const elite = oneDevice("Elite", simulatedPowerMeter(), simulatedSpeedCadence(), simulatedTrainer());
    expect((await heard({ power: true, cadence: true, trainer: "Elite" }, elite)).sensors).toMatchObject([
      { name: "Elite", kind: "cycling-power", power },
      { name: "Elite", cadence_rpm },
      { name: "Elite", kind: "trainer", power, cadence_rpm },
    ]);
  });

  it("pass over a wheel sensor for cadence, unless it is named", async () => {
    function onSubscribe({ clock, notify }) {
      for (let s = 1; s < 15; s++)
        clock.after(s * 1000, () => notify(Uint8Array.of(1, s, 0, 0, 0, 0, 4 * s)));
    }
    const measurement = { uuid: "2a5b", properties: ["notify"], onSubscribe };
    const wheel = { name: "Wheel", services: [{ uuid: "1816", characteristics: [measurement] }] };
    expect(await heard({ cadence: true }, wheel, simulatedSpeedCadence())).toMatchObject({
      sensors: [{ name: "Cadence-SIM", cadence_rpm }],
      linked: [false, true],
    });
    expect((await heard({ cadence: "Wheel" }, wheel, simulatedSpeedCadence())).linked).toEqual([true, false]);
  });

  it.each([true, "Trainer-SIM"])("find a trainer for the power option %s", async (name) => {
    expect((await heard({ power: name }, simulatedTrainer())).sensors).toMatchObject([
      { kind: "ftms", power },
    ]);
  });

  it("do not take a bike for a strap", async () => {
    const bike = oneDevice("Bike", simulatedTrainer(), simulatedHeartRate());
    expect((await heard({ heartRate: true }, bike, simulatedHeartRate())).linked).toEqual([false, true]);
  });
});

it("the stack releases its trainer when the last client leaves, and when it is closed", async () => {
  const { radio, transport } = createSimulation();
  const targets = [];
  const device = radio.add(simulatedTrainer({ onTarget: (watts) => targets.push(watts) }));
  const stack = await startStack({ transport, data: scratchFolder(), port: 0, trainer: true });
  onTestFinished(() => stack.close());
  const isHolding = ({ wsevent, state }) => wsevent === "trainer" && state === "holding";

  const [first, second] = [await openSocket(stack.url), await openSocket(stack.url)];
  await first.next("sensor");
  await first.ask("trainer hold 90", isHolding);
  first.socket.close();
  await second.next(isHolding);
  await second.ask("trainer hold 80", isHolding);
  second.socket.close();
  await expect.poll(() => targets, { timeout: 10_000 }).toEqual([90, 80, 0, null]);

  await (await openSocket(stack.url)).ask("trainer hold 70", isHolding);
  await stack.close();
  expect([targets.slice(4), device.connected]).toEqual([[70, 0, null], false]);
});
