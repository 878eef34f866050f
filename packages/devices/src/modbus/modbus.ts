import { noSuchSetting } from "../errors.ts";
import { type DisposableModbusDriver, mappedDriver } from "./driver.ts";
import { RAW_SETTINGS, rawSetting } from "./raw-settings.ts";

/** Any Modbus device, read through a user's register list. Without one, `parse` gives raw registers. */
export const modbus: DisposableModbusDriver = mappedDriver({
  name: "modbus",
  address: 1,
  settings: RAW_SETTINGS,
  // No advertisement says "Modbus".
  recognises: () => false,
  map: ({ table, start, words }) => ({
    table,
    fields: Object.fromEntries(
      Array.from(words, (_, index) => [`${table}_${start + index}`, { register: start + index }]),
    ),
  }),
  set(bus, address, key, value, options) {
    const apply = rawSetting(key, value);
    if (!apply) throw noSuchSetting(key, RAW_SETTINGS);
    return apply(bus, address, options);
  },
});
