import { withoutFalseZeros } from "@sattel/devices";
import { parseHex } from "../../cli/hex.ts";
import { jsonLine } from "../../cli/output.ts";
import { driverNamed, driverOptionsFrom } from "./drivers.ts";
import type { DriverOptions } from "./options.ts";

interface ParseOptions extends DriverOptions {
  readonly driver: string;
  readonly request?: string;
  readonly startRegister?: number;
  readonly family?: string;
}

export async function parse(packets: readonly string[], options: ParseOptions): Promise<void> {
  const { family, startRegister } = options;
  const request = options.request === undefined ? undefined : parseHex(options.request);
  const context = { ...(await driverOptionsFrom(options)), request, startRegister, family };
  console.log(jsonLine(withoutFalseZeros(driverNamed(options.driver).parse(packets.map(parseHex), context))));
}
