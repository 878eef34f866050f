export { type IndoorBikeValues, parseIndoorBikeData } from "./bike-data.ts";
export { ftms } from "./driver.ts";
export { type SimulatedTrainerOptions, simulatedTrainer } from "./simulated.ts";
