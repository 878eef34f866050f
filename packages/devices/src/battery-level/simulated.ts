import type { PeripheralDefinition, ServiceDefinition } from "@sattel/transport-sim";
import { notifyingEvery, type SimulatedSensorOptions } from "../gatt/simulated.ts";
import { LEVEL } from "./driver.ts";

const MS_PER_PERCENT = 60_000;

/** Runs down from 87 %, and is recharged at 10 %. */
function levelAt(ms: number): Uint8Array {
  return Uint8Array.of(87 - (Math.floor(ms / MS_PER_PERCENT) % 78));
}

export function batteryService(): ServiceDefinition {
  return {
    uuid: LEVEL.service,
    characteristics: [
      {
        ...notifyingEvery(MS_PER_PERCENT, LEVEL.uuid, levelAt),
        properties: ["read", "notify"],
        onRead: ({ clock }) => levelAt(clock.now()),
      },
    ],
  };
}

export function simulatedBattery({
  name = "Battery-SIM",
}: SimulatedSensorOptions = {}): PeripheralDefinition {
  return { name, services: [batteryService()] };
}
