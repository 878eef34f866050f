export type { CyclingOptions } from "../gatt/cycling.ts";
export { type CyclingPowerValues, cyclingPower, parseCyclingPower } from "./driver.ts";
export { simulatedPowerMeter } from "./simulated.ts";
