export { type BatteryLevelValues, batteryLevel, parseBatteryLevel } from "./driver.ts";
export { simulatedBattery } from "./simulated.ts";
