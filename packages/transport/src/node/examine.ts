import type { Transport } from "../contract.ts";
import { readBluezFacts } from "./bluez-facts.ts";
import type { Finding } from "./finding.ts";
import { readLinuxFacts } from "./linux-facts.ts";
import { diagnose, type Probes } from "./radio-checks.ts";

export interface ExamineOptions {
  /** The adapter that the transport was given. */
  readonly adapter?: string | undefined;
  /** With these, the Linux machine is examined too: its adapters, switches, BlueZ and permissions. */
  readonly linux?: Probes | undefined;
  readonly signal?: AbortSignal | undefined;
}

/** Finds out why a Bluetooth transport does not work. The last finding says whether it does. */
export async function examineRadio(
  transport: Transport,
  { adapter, linux, signal }: ExamineOptions = {},
): Promise<Finding[]> {
  return diagnose({
    transport: transport.name,
    adapter,
    linux: linux && { ...linux, ...readLinuxFacts("/"), bluez: readBluezFacts("/") },
    status: await transport.status({ signal }),
    variables: Object.keys(process.env),
  });
}
