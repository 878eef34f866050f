import { setImmediate as nextTurn } from "node:timers/promises";
import { runAgent } from "@sattel/agent/node";
import { withMatOptions } from "./cli/options.ts";
import { interruption, newProgram, runProgram } from "./cli/program.ts";
import { keepHeapSmall } from "./cli/small-heap.ts";
import { agentOptionsFrom, type MatOptions } from "./stack/agent-options.ts";

const { stdin, stdout } = process;

function readerIsReady(): Promise<void> {
  return stdout.writableNeedDrain ? new Promise((resolve) => stdout.once("drain", resolve)) : nextTurn();
}

async function btagent({
  nonulls = false,
  ...mat
}: MatOptions & { readonly nonulls?: boolean }): Promise<void> {
  const signal = interruption();
  const agent = await agentOptionsFrom(mat, { ready: readerIsReady, matsOnly: true });
  keepHeapSmall();
  // On Windows, and to a terminal, the stream does more than write bytes to the descriptor.
  const outputFd = process.platform === "win32" || stdout.isTTY ? undefined : stdout.fd;
  const streams = { input: stdin, output: stdout, outputFd };
  await runAgent({ ...agent, ...streams, noNulls: nonulls, signal });
  await agent.transport.close();
  // Output that a stalled reader never took would keep the process alive.
  process.exit();
}

void runProgram(
  withMatOptions(newProgram("btagent"))
    .description(
      "Reads a pressure mat. Commands on standard input: scan, status, notify NAME, stop, version, quit.",
    )
    .option("-n, --nonulls", "leave out images with no pressure at all")
    .action(btagent),
);
