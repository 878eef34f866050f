import { bluetoothdAnswers } from "@sattel/transport-bluez";
import type { RadioOptions } from "../cli/options.ts";
import { printTable } from "../cli/output.ts";
import { diagnose } from "../doctor/checks.ts";
import { probeAddon, readLinuxFacts } from "../doctor/machine.ts";
import { usingTransport } from "../transports.ts";

export function doctor(options: RadioOptions): Promise<void> {
  return usingTransport(options, async (transport, signal) => {
    const usesLinux = process.platform === "linux" && !transport.abilities.simulated;
    const linux = usesLinux
      ? { ...readLinuxFacts("/"), addon: probeAddon(), bluetoothd: await bluetoothdAnswers() }
      : undefined;
    const status = await transport.status({ signal });
    const findings = diagnose({
      transport: transport.name,
      adapter: options.adapter,
      status,
      variables: Object.keys(process.env),
      linux,
    });
    printTable(
      findings.flatMap(({ verdict, subject, text, remedy }) => [
        [verdict, subject, text],
        ...(remedy ? [["", "", `→ ${remedy}`]] : []),
      ]),
    );
    if (status.problem) process.exitCode = 1;
  });
}
