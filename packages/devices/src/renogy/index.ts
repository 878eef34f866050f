export {
  type RenogyDriver,
  type RenogyValues,
  renogy,
  renogyBattery,
  renogyController,
  renogyDcc,
  renogyInverter,
} from "./driver.ts";
export type { RenogyKind } from "./profile.ts";
export type { RenogyOptions } from "./sensor.ts";
export { type SimulatedRenogyOptions, simulatedRenogy } from "./simulated.ts";
export type { SimulatedRenogyUnit } from "./simulated-units.ts";
