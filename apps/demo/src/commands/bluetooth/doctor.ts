import { examinePorts, examineRadio, type Finding } from "@sattel/transport/node";
import { bluetoothdAnswers } from "@sattel/transport-bluez";
import { probeAddon } from "@sattel/transport-noble";
import { withFlags } from "../../cli/flags.ts";
import type { RadioOptions } from "../../cli/options.ts";
import { printTable } from "../../cli/output.ts";
import { usingTransport } from "../../cli/using-transport.ts";

export function doctor(options: RadioOptions): Promise<void> {
  return usingTransport(options, async (transport, signal) => {
    if (transport.name === "serial") {
      const findings = await examinePorts(transport, options.transport !== "serial", signal);
      return report(
        findings,
        findings.some(({ verdict }) => verdict === "FAIL"),
      );
    }
    const usesLinux = process.platform === "linux" && !transport.abilities.simulated;
    const linux = usesLinux ? { addon: probeAddon(), bluetoothd: await bluetoothdAnswers() } : undefined;
    const findings = await examineRadio(transport, { adapter: options.adapter, linux, signal });
    report(findings, findings.at(-1)?.verdict === "FAIL");
  });
}

function report(findings: readonly Finding[], fails: boolean): void {
  printTable(
    findings.flatMap(({ verdict, subject, text, remedy }) => [
      [verdict, subject, withFlags(text)],
      ...(remedy ? [["", "", `→ ${withFlags(remedy)}`]] : []),
    ]),
  );
  if (fails) process.exitCode = 1;
}
