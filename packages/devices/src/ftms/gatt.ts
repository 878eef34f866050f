import type { Location } from "../gatt/discovery.ts";

export const SERVICE = "1826";
export const BIKE_DATA: Location = { service: SERVICE, uuid: "2ad2" };
export const FEATURE: Location = { service: SERVICE, uuid: "2acc" };
export const POWER_RANGE: Location = { service: SERVICE, uuid: "2ad8" };
export const CONTROL_POINT: Location = { service: SERVICE, uuid: "2ad9" };
export const MACHINE_STATUS: Location = { service: SERVICE, uuid: "2ada" };

/** In the second half of the Feature characteristic. */
export const TAKES_POWER_BIT = 3;

export const REQUEST = { control: 0x00, reset: 0x01, power: 0x05, start: 0x07, stop: 0x08 } as const;
/** The parameter of `stop` that means stop, and not pause. */
export const FULL_STOP = 0x01;
/** An answer is this byte, the request's code, and a result. */
export const ANSWER = 0x80;
export const RESULT = { success: 1, notSupported: 2, invalid: 3, failed: 4, notPermitted: 5 } as const;
export const STATUS = {
  reset: 0x01,
  stopped: 0x02,
  started: 0x04,
  newPower: 0x08,
  controlLost: 0xff,
} as const;
