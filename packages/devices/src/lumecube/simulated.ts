import type { PeripheralDefinition } from "@sattel/transport-sim";
import type { SimulatedSensorOptions } from "../gatt/simulated.ts";
import { LIGHT, lightValue, SERVICE } from "./driver.ts";

/** A light that starts at 50 % and keeps what it is set to. */
export function simulatedLumeCube({
  name = "LumeCube-SIM",
}: SimulatedSensorOptions = {}): PeripheralDefinition {
  return {
    name,
    services: [
      {
        uuid: SERVICE,
        characteristics: [{ uuid: LIGHT, properties: ["read", "write"], value: lightValue(50) }],
      },
    ],
  };
}
