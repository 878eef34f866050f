import { jsonLine, printTable } from "../../cli/output.ts";
import { UserError } from "../../cli/user-error.ts";
import { driverOptionsFrom } from "./drivers.ts";
import type { SensorOptions } from "./options.ts";
import { rowsOf } from "./printers.ts";
import { usingTarget } from "./target.ts";

export async function set(
  device: string,
  assignments: readonly string[],
  options: SensorOptions & { readonly json?: boolean },
): Promise<void> {
  const settings = assignments.map(parseAssignment);
  const driverOptions = await driverOptionsFrom(options);
  await usingTarget(device, { ...options, toChange: true }, async (target, signal) => {
    const sensor = await target.open({ ...driverOptions, signal });
    for (const { key, value } of settings) {
      const readBack = await sensor.set(key, value, { signal });
      if (options.json) console.log(jsonLine(readBack));
      else printTable(rowsOf(readBack, {}));
    }
  });
}

function parseAssignment(text: string): { key: string; value: string } {
  const [, key, value] = /^([^=]+)=(.+)$/.exec(text) ?? [];
  if (key && value) return { key: key.trim().toLowerCase(), value: value.trim() };
  throw new UserError(`"${text}" is not KEY=VALUE, such as load=on`);
}
