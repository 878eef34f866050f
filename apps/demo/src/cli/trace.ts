import { printable } from "@sattel/protocol";
import type { TraceEvent } from "@sattel/transport";

const MAX_UNREAD_BYTES = 1024 * 1024;

/** What `--verbose` does. Lines are left out, and counted, while nobody reads them. */
export function tracer(verbose: boolean | undefined): ((event: TraceEvent) => void) | undefined {
  if (!verbose) return undefined;
  let skipped = 0;
  return ({ event, deviceId, detail }) => {
    if (process.stderr.writableLength > MAX_UNREAD_BYTES) return void skipped++;
    if (skipped > 0) process.stderr.write(`(${skipped} lines left out)\n`);
    skipped = 0;
    const words = [deviceId, event, detail].filter(Boolean).join(" ");
    process.stderr.write(`${(performance.now() / 1000).toFixed(3).padStart(8)} ${printable(words)}\n`);
  };
}

/** What `--verbose` does with the standard error of an agent that is another program. */
export function agentTracer(verbose: boolean | undefined): { write(text: string): void } {
  const trace = tracer(verbose);
  return {
    write(text) {
      for (const detail of text.trimEnd().split(/\r?\n/)) trace?.({ event: "agent:", detail });
    },
  };
}
