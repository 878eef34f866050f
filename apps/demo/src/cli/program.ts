import { printable } from "@sattel/protocol";
import { explain } from "@sattel/transport";
import { Command } from "commander";
import { VERSION } from "../version.ts";
import { withFlags } from "./flags.ts";

export function newProgram(name: string): Command {
  return new Command(name).version(VERSION).configureOutput({
    outputError: (text) =>
      complain(
        name,
        text
          .replace(/^error: /, "")
          .trim()
          .replace("\n(Did", " (Did"),
      ),
  });
}

/** Whatever goes wrong is one line on standard error. SATTEL_DEBUG=1 adds the stack. */
export async function runProgram(program: Command): Promise<void> {
  // If standard error is closed, there is nowhere left to report that.
  process.stderr.on("error", () => {});
  try {
    await program.parseAsync();
  } catch (error) {
    complain(program.name(), explain(error));
    if (process.env.SATTEL_DEBUG) console.error(error);
    process.exitCode = 1;
  }
}

export function complain(name: string, text: string): void {
  process.stderr.write(`${name}: ${printable(withFlags(text))}\n`);
}

/** Aborts at the first Ctrl-C or termination signal, so that links can be closed. A second one ends the program at once. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  for (const name of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(name, () => controller.abort());
  return controller.signal;
}
