export { parseShunt, renogyShunt300, type ShuntOptions, type ShuntValues } from "./driver.ts";
export type { EnergyTotals } from "./energy.ts";
export type { ShuntFrame } from "./frame.ts";
export { type SimulatedShuntOptions, simulatedShunt } from "./simulated.ts";
