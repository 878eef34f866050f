import { ManualClock, SimRadio } from "@sattel/transport-sim";

export const LEVEL = { uuid: "2a19" };

export function sensor(overrides = {}) {
  const level = { uuid: "2A19", properties: ["read", "write", "notify"], value: Uint8Array.of(80) };
  return { name: "Sensor", services: [{ uuid: "180F", characteristics: [level] }], ...overrides };
}

/** A simulated radio with one sensor, on a clock that the test moves. */
export function setUp(options = {}) {
  const clock = new ManualClock();
  const radio = new SimRadio({ clock });
  return { clock, radio, device: radio.add(sensor()), transport: radio.transport(options) };
}
