export { type MultimeterOptions, multimeter } from "./driver.ts";
export { type MultimeterValues, parseMultimeter } from "./frame.ts";
export type { MeterModel } from "./model.ts";
export { parseMeterModel } from "./model-file.ts";
export { simulatedMultimeter } from "./simulated.ts";
