export { type EpeverValues, epever } from "./driver.ts";
export { type SimulatedEpeverOptions, simulatedEpever } from "./simulated.ts";
