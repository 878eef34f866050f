import { DeviceError } from "@sattel/devices";
import { ManualClock, SimRadio } from "@sattel/transport-sim";
import fc from "fast-check";
import { expect, onTestFinished } from "vitest";

export const bytes = (hex) => Uint8Array.from(Buffer.from(hex.replaceAll(" ", ""), "hex"));
export const hex = (packet) => Buffer.from(packet).toString("hex");
export const parse = (driver, packets, options) => driver.parse([packets].flat().map(bytes), options);

/** A device that sends only what the test tells it to. */
export function mute(service, uuid, characteristic = {}) {
  return {
    services: [{ uuid: service, characteristics: [{ uuid, properties: ["notify"], ...characteristic }] }],
  };
}

export async function bench(driver, definition, options = {}) {
  const clock = new ManualClock();
  const radio = new SimRadio({ clock });
  const device = radio.add(definition);
  const transport = radio.transport();
  onTestFinished(() => clock.runUntil(transport.close()));
  const [advertisement] = await clock.runUntil(transport.scan({ durationMs: 1000 }));
  const link = await clock.runUntil(transport.connect(device.id));
  const sensor = await clock.runUntil(driver.open(link, { clock, ...options }));

  async function listen() {
    const heard = { readings: [], values: [], problems: [] };
    const over = new AbortController();
    const done = (async () => {
      const how = { signal: over.signal, onProblem: (problem) => heard.problems.push(problem) };
      for await (const reading of sensor.readings(how)) {
        heard.readings.push(reading);
        heard.values.push(reading.values);
      }
    })();
    await clock.advance(0);
    async function stop() {
      over.abort();
      await clock.runUntil(done);
    }
    onTestFinished(stop);
    return { ...heard, stop };
  }
  async function send(uuid, packet, thenMs = 1000) {
    device.notify(uuid, bytes(packet));
    await clock.advance(thenMs);
  }
  return {
    clock,
    device,
    advertisement,
    sensor,
    listen,
    send,
    set: (...args) => clock.runUntil(sensor.set(...args)),
  };
}

export function expectValuesOrDeviceError(
  driver,
  packet = fc.uint8Array({ maxLength: 40, size: "max" }),
  options = {},
) {
  const holds = fc.property(fc.array(packet, { minLength: 1, maxLength: 3 }), (packets) => {
    let values = {};
    try {
      values = driver.parse(packets, options);
    } catch (error) {
      expect(error).toBeInstanceOf(DeviceError);
      return;
    }
    expect(
      Object.values(values)
        .flat()
        .filter((value) => typeof value === "number" && !Number.isFinite(value)),
    ).toEqual([]);
  });
  fc.assert(holds, { seed: 6, numRuns: 300 });
}
