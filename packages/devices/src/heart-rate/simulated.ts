import type { PeripheralDefinition } from "@sattel/transport-sim";
import { batteryService } from "../battery-level/simulated.ts";
import { notifyingEvery, type SimulatedSensorOptions, uint16, wave } from "../gatt/simulated.ts";
import { MEASUREMENT, RR_TICKS_PER_SECOND, SERVICE } from "./driver.ts";

const IN_CONTACT_WITH_INTERVALS = 0x16;

/** A chest strap that drifts between 122 and 138 bpm. */
export function simulatedHeartRate({
  name = "HeartRate-SIM",
}: SimulatedSensorOptions = {}): PeripheralDefinition {
  let beatsOwed = 0;
  function packetAt(ms: number): Uint8Array {
    const bpm = 130 + 8 * wave(ms, 40_000);
    const beats = Math.floor(beatsOwed + bpm / 60);
    beatsOwed += bpm / 60 - beats;
    const interval = uint16(Math.round((60 * RR_TICKS_PER_SECOND) / bpm));
    const intervals = Array.from({ length: beats }, () => interval).flat();
    return Uint8Array.of(IN_CONTACT_WITH_INTERVALS, Math.round(bpm), ...intervals);
  }
  return {
    name,
    advertisedServices: [SERVICE],
    services: [
      { uuid: SERVICE, characteristics: [notifyingEvery(1000, MEASUREMENT, packetAt)] },
      batteryService(),
    ],
  };
}
