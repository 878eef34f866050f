export { type ChannelOptions, type DriverChannel, type ReadingSource, sensorChannel } from "./channel.ts";
export type * from "./driver.ts";
export { badPacket, DeviceError, type DeviceErrorCode } from "./errors.ts";
export { withoutFalseZeros } from "./false-zeros.ts";
export { type NotifyingSensor, notifyingDriver } from "./notifying-driver.ts";
export { type PollPlan, pollReadings } from "./poll.ts";
export { type Decode, type StreamPlan, streamReadings } from "./stream.ts";
export { type WatchOptions, watchSensor } from "./watch.ts";
