import { readFileSync } from "node:fs";
import { ManualClock, SimRadio } from "@sattel/transport-sim";

export const bytes = (hex) => Uint8Array.from(Buffer.from(hex, "hex"));

export const split = (whole, size) =>
  Array.from({ length: Math.ceil(whole.length / size) }, (_, i) => whole.slice(i * size, (i + 1) * size));

export const advertising = (name) => ({ id: "1", name, services: [], paired: false, connected: false });

export const vectorsOf = (dataPath, devices) =>
  JSON.parse(readFileSync(dataPath("devices/vectors.json"), "utf8")).filter(({ device }) =>
    devices.test(device),
  );

/** Connects to a simulated device, and opens a driver on it. */
export async function bench(definition, driver, options = {}) {
  const clock = new ManualClock();
  const radio = new SimRadio({ clock });
  const device = radio.add(definition);
  const link = await clock.runUntil(radio.transport().connect(device.id));
  const sensor = await clock.runUntil(driver.open(link, { clock, name: definition.name, ...options }));
  const problems = [];
  async function collect(count) {
    const readings = [];
    for await (const reading of sensor.readings({ onProblem: (problem) => problems.push(problem) })) {
      if (readings.push(reading) === count) break;
    }
    return readings;
  }
  const take = (count) => clock.runUntil(collect(count), 86_400_000);
  const set = (key, value) => clock.runUntil(sensor.set(key, value));
  return { clock, device, link, sensor, problems, take, set, first: async () => (await take(1))[0] };
}
