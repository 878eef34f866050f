export { type HeartRateValues, heartRate, parseHeartRate } from "./driver.ts";
export { simulatedHeartRate } from "./simulated.ts";
