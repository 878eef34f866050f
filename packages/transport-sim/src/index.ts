export { ManualClock } from "./manual-clock.ts";
export type { ImageSource } from "./mat/image-stream.ts";
export { type SimulatedMatOptions, simulatedMat } from "./mat/mat.ts";
export type {
  AdvertisingDefinition,
  CharacteristicDefinition,
  DescriptorDefinition,
  HookContext,
  PasskeyDefinition,
  PeripheralDefinition,
  PropertyName,
  ServiceDefinition,
} from "./radio/definition.ts";
export type { WriteRecord } from "./radio/device.ts";
export type { FailOptions, FaultOptions, SimOperation } from "./radio/operation-faults.ts";
export type { PacketFaultRates } from "./radio/packet-faults.ts";
export type { SimPeripheral } from "./radio/peripheral.ts";
export { SimRadio, type SimRadioOptions, type SimTransportOptions } from "./radio/radio.ts";
export type { MatFaults } from "./rider/mat-faults.ts";
export { createRider, type Rider } from "./rider/rider.ts";
export {
  RIDER_POSITIONS,
  type RiderOptions,
  type RiderPosition,
  type RiderPositionName,
  type RiderSettings,
  SIMULATED_PITCH_MM,
} from "./rider/settings.ts";
export {
  parseScenario,
  type Scenario,
  ScenarioError,
  type ScenarioEvent,
  type ScenarioMat,
} from "./scenario.ts";
export { createSimulation, type Simulation, type SimulationOptions } from "./simulation.ts";
