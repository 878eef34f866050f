export type { CyclingOptions } from "../gatt/cycling.ts";
export { type CyclingSpeedCadenceValues, cyclingSpeedCadence, parseCyclingSpeedCadence } from "./driver.ts";
export { simulatedSpeedCadence } from "./simulated.ts";
