export { type EpeverValues, epever } from "./driver.ts";
export { type SimulatedEpeverOptions, simulatedEpever } from "./twin.ts";
