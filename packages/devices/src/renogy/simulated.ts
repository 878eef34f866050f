import type { PeripheralDefinition } from "@sattel/transport-sim";
import { type SimulatedModbusOptions, simulatedModbus } from "../modbus/simulated.ts";
import { familyOf } from "./families.ts";
import { type SimulatedRenogyUnit, simulatedUnit } from "./simulated-units.ts";

export interface SimulatedRenogyOptions extends SimulatedRenogyUnit, Omit<SimulatedModbusOptions, "units"> {
  /** Further devices on the same bus. With any, nothing answers at 255. */
  readonly others?: readonly SimulatedRenogyUnit[] | undefined;
}

const NAMES = {
  controller: "BT-TH-SIM-ROVER",
  dcc: "BT-TH-SIM-DCC",
  battery: "BT-TH-SIM-BATTERY",
  inverter: "RNGRIU-SIM",
};

const WAKE_UP = { uuid: "ffd4", properties: ["read"] as const };

export function simulatedRenogy(options: SimulatedRenogyOptions = {}): PeripheralDefinition {
  const { kind = "controller", name = NAMES[kind], others = [] } = options;
  const currentScale = familyOf(name)?.currentScale ?? 0.01;
  const units = [options, ...others].map((unit) => simulatedUnit(unit, currentScale));
  const bridge = simulatedModbus({ ...options, name, units });
  if (kind !== "inverter") return bridge;
  const services = bridge.services.map((service) =>
    service.uuid === "ffd0"
      ? { ...service, characteristics: [...service.characteristics, WAKE_UP] }
      : service,
  );
  return { ...bridge, services };
}
