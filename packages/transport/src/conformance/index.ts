export type { SetUp, Stage, StagedDevice, StagedOperation, Staging } from "./stage.ts";
export { type ConformanceCase, conformanceCases } from "./suite.ts";
export {
  TEST_DEVICE,
  TEST_EXTRAS,
  type TestCharacteristic,
  type TestDevice,
  type TestExtras,
} from "./test-device.ts";
