import type { Transport } from "@sattel/transport";
import { bluetoothdAnswers } from "@sattel/transport-bluez";
import type { RadioOptions } from "../../cli/options.ts";
import { printTable } from "../../cli/output.ts";
import { usingTransport } from "../../cli/using-transport.ts";
import { readBluezFacts } from "../../doctor/bluez.ts";
import { diagnose, type Finding } from "../../doctor/checks.ts";
import { probeAddon, readLinuxFacts } from "../../doctor/machine.ts";
import { examinePorts } from "../../doctor/ports.ts";

interface Report {
  readonly findings: readonly Finding[];
  readonly works: boolean;
}

export function doctor(options: RadioOptions): Promise<void> {
  return usingTransport(options, async (transport, signal) => {
    const examine = transport.name === "serial" ? examineSerial : examineRadio;
    const { findings, works } = await examine(transport, options, signal);
    printTable(
      findings.flatMap(({ verdict, subject, text, remedy }) => [
        [verdict, subject, text],
        ...(remedy ? [["", "", `→ ${remedy}`]] : []),
      ]),
    );
    if (!works) process.exitCode = 1;
  });
}

async function examineSerial(
  transport: Transport,
  options: RadioOptions,
  signal: AbortSignal,
): Promise<Report> {
  const findings = await examinePorts(transport, options.transport !== "serial", signal);
  return { findings, works: findings.every(({ verdict }) => verdict !== "FAIL") };
}

async function examineRadio(
  transport: Transport,
  { adapter }: RadioOptions,
  signal: AbortSignal,
): Promise<Report> {
  const usesLinux = process.platform === "linux" && !transport.abilities.simulated;
  const linux = usesLinux
    ? {
        ...readLinuxFacts("/"),
        bluez: readBluezFacts("/"),
        addon: probeAddon(),
        bluetoothd: await bluetoothdAnswers(),
      }
    : undefined;
  const status = await transport.status({ signal });
  const variables = Object.keys(process.env);
  const findings = diagnose({ transport: transport.name, adapter, status, variables, linux });
  return { findings, works: !status.problem };
}
