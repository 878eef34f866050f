import type { ClassicTransport } from "@sattel/transport-bluez/classic";
import type { RadioOptions } from "../../cli/options.ts";
import { interruption } from "../../cli/program.ts";
import { UserError } from "../../cli/user-error.ts";
import { classicFor } from "../../transports/classic.ts";

/** For `scan` and `gatt`. `device` defaults to the one in `--transport classic:DEVICE`. */
export async function usingClassic(
  options: RadioOptions & { readonly device?: string },
  work: (transport: ClassicTransport, signal: AbortSignal) => Promise<void>,
): Promise<void> {
  const choice = /^(?:auto|bluez|classic(?::(.+))?)$/s.exec(options.transport);
  if (!choice) throw new UserError(`--classic needs BlueZ, so leave out --transport ${options.transport}`);
  const transport = classicFor(options.device ?? choice[1], options);
  try {
    await work(transport, interruption());
  } finally {
    await transport.close();
  }
}

export function wantsClassic({ classic, transport }: RadioOptions & { readonly classic?: boolean }): boolean {
  return classic ?? /^classic(:|$)/.test(transport);
}
