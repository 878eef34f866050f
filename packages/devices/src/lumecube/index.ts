export { type LumeCubeValues, lumeCube, parseLumeCube } from "./driver.ts";
export { simulatedLumeCube } from "./simulated.ts";
