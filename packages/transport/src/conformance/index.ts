export type { SetUp, Stage, StagedDevice, StagedOperation, Staging } from "./stage.ts";
export { type ConformanceCase, conformanceCases } from "./suite.ts";
export { TEST_DEVICE, type TestCharacteristic, type TestDevice } from "./test-device.ts";
