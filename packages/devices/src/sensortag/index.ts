export { sensorTagCc2541, sensorTagCc2650 } from "./driver.ts";
export type { SensorTagModel } from "./gatt.ts";
export { parseSensorTag, type SensorTagOptions, type SensorTagValues } from "./parse.ts";
export { simulatedSensorTag } from "./simulated.ts";
