import type { Values } from "./driver.ts";

/** Makes null what a device sends as 0 for "no value". So far that is the heart rate, which is never 0. */
export function withoutFalseZeros(values: Values): Values {
  return values.heart_rate === 0 ? { ...values, heart_rate: null } : values;
}
