import { noSuchSetting } from "../errors.ts";
import { type DisposableModbusDriver, mappedDriver } from "./driver.ts";
import type { Settings } from "./settings.ts";

const SETTINGS = { "holding:REGISTER": "0 to 65535", "coil:N": "off or on" };

/** Any Modbus device, read through a user's register list. Without one, `parse` gives raw registers. */
export const modbus: DisposableModbusDriver = mappedDriver({
  name: "modbus",
  address: 1,
  settings: SETTINGS,
  // No advertisement says "Modbus".
  recognises: () => false,
  map: ({ table, start, words }) => ({
    table,
    fields: Object.fromEntries(
      Array.from(words, (_, index) => [`${table}_${start + index}`, { register: start + index }]),
    ),
  }),
  settingsFor(key: string): Settings {
    const [, table, number] = /^(holding|coil):(\d+|0[xX][\da-fA-F]+)$/.exec(key) ?? [];
    if (!table) throw noSuchSetting(key, SETTINGS);
    const register = Number(number);
    return { [key]: table === "coil" ? { table, register } : { register, range: [0, 0xffff] } };
  },
});
