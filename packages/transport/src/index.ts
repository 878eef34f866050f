export { type Clock, systemClock } from "./clock.ts";
export type * from "./contract.ts";
export { sleep } from "./deadline.ts";
export { BluetoothError, type BluetoothErrorCode, type BluetoothErrorOptions, explain } from "./errors.ts";
export { type DeviceFilter, type FindOptions, findDevice } from "./find.ts";
export { type BackoffOptions, type RetryOptions, retry, stayConnected } from "./reconnect.ts";
export { canonicalUuid } from "./uuid.ts";
