import type { PeripheralDefinition } from "@sattel/transport-sim";
import { CRANK_TICKS_PER_SECOND } from "../gatt/cycling.ts";
import {
  lastRevolution,
  notifyingEvery,
  type SimulatedSensorOptions,
  uint16,
  uint32,
} from "../gatt/simulated.ts";
import { MEASUREMENT, SERVICE, WHEEL_TICKS_PER_SECOND } from "./driver.ts";

const WHEEL_AND_CRANK = 0x03;

function packetAt(ms: number): Uint8Array {
  const [turns, ticks] = lastRevolution(ms, 240, WHEEL_TICKS_PER_SECOND);
  const crank = lastRevolution(ms, 90, CRANK_TICKS_PER_SECOND).flatMap(uint16);
  return Uint8Array.of(WHEEL_AND_CRANK, ...uint32(turns), ...uint16(ticks), ...crank);
}

/** A combined sensor with the cranks at 90 rpm and the wheel at 240. */
export function simulatedSpeedCadence({
  name = "Cadence-SIM",
}: SimulatedSensorOptions = {}): PeripheralDefinition {
  return {
    name,
    services: [{ uuid: SERVICE, characteristics: [notifyingEvery(1000, MEASUREMENT, packetAt)] }],
  };
}
