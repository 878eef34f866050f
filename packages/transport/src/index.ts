export { type Clock, systemClock } from "./clock.ts";
export type * from "./contract.ts";
export { DataPath, type PlannedWrite, type Whereabouts } from "./data-path.ts";
export { sleep } from "./deadline.ts";
export { BluetoothError, type BluetoothErrorCode, type BluetoothErrorOptions, explain } from "./errors.ts";
export { type DeviceFilter, type FindOptions, findDevice, isCalled } from "./find.ts";
export { Poller, type PollerOptions } from "./poller.ts";
export { type BackoffOptions, type RetryOptions, retry, stayConnected } from "./reconnect.ts";
export { canonicalUuid } from "./uuid.ts";
