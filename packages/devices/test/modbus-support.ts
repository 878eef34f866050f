import { bankOf, modbusOverBluetooth, simulatedModbus } from "@sattel/devices/modbus";
import { ManualClock, SimRadio } from "@sattel/transport-sim";

export const bytes = (hex) => Uint8Array.from(Buffer.from(hex, "hex"));

export const split = (frame, size) =>
  Array.from({ length: Math.ceil(frame.length / size) }, (_, n) => frame.slice(n * size, (n + 1) * size));

/** Holding register N holds 1000 + N. */
export const counting = (address = 1) => ({
  address,
  holding: bankOf(
    0,
    Array.from({ length: 130 }, (_, n) => 1000 + n),
  ),
  input: bankOf(0, [7, 8]),
  coil: bankOf(0, Array(12).fill(0)),
  discrete: bankOf(0, [1, 0, 1]),
});

export async function link(definition) {
  const clock = new ManualClock();
  const radio = new SimRadio({ clock });
  const peripheral = radio.add(definition);
  const run = (promise) => clock.runUntil(promise);
  const connection = await run(radio.transport().connect(peripheral.id));
  return { clock, peripheral, connection, run };
}

export async function bridge(options = {}, busOptions = {}) {
  const made = await link(simulatedModbus({ units: [counting()], ...options }));
  const bus = await made.run(modbusOverBluetooth(made.connection, { clock: made.clock, ...busOptions }));
  const holding = async (...request) => [...(await made.run(bus.readHolding(...request)))];
  return { ...made, bus, holding };
}

export async function take(readings, count) {
  const taken = [];
  for await (const reading of readings) if (taken.push(reading) === count) break;
  return taken;
}
