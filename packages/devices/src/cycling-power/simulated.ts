import type { PeripheralDefinition } from "@sattel/transport-sim";
import { CRANK_TICKS_PER_SECOND } from "../gatt/cycling.ts";
import {
  lastRevolution,
  notifyingEvery,
  type SimulatedSensorOptions,
  uint16,
  wave,
} from "../gatt/simulated.ts";
import { MEASUREMENT, SERVICE } from "./driver.ts";

const LEFT_BALANCE_AND_CRANK = 0x0023;

function packetAt(ms: number, meanWatts: number): Uint8Array {
  const watts = Math.round(meanWatts * (1 + 0.075 * wave(ms, 17_000)));
  const halfPercent = Math.round(100 + 4 * wave(ms, 29_000));
  const crank = lastRevolution(ms, 90, CRANK_TICKS_PER_SECOND).flatMap(uint16);
  return Uint8Array.of(...uint16(LEFT_BALANCE_AND_CRANK), ...uint16(watts), halfPercent, ...crank);
}

/** A crank meter at 90 rpm, and at about 200 W unless `targetWatts` gives a trainer's target. */
export function simulatedPowerMeter({
  name = "Power-SIM",
  targetWatts,
}: SimulatedSensorOptions & {
  readonly targetWatts?: (() => number | null) | undefined;
} = {}): PeripheralDefinition {
  return {
    name,
    services: [
      {
        uuid: SERVICE,
        characteristics: [notifyingEvery(1000, MEASUREMENT, (ms) => packetAt(ms, targetWatts?.() ?? 200))],
      },
    ],
  };
}
