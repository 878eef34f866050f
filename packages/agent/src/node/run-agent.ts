import type { Readable, Writable } from "node:stream";
import { type Clock, systemClock } from "@sattel/transport";
import { type Agent, createAgent } from "../agent.ts";
import type { AgentOptions } from "../options.ts";
import { lineSink } from "./line-sink.ts";

export interface RunAgentOptions extends AgentOptions {
  /** This stream is destroyed at the end, so that it does not keep the process alive. */
  readonly input: Readable;
  /** This stream is flushed at the end, and left open. */
  readonly output: Writable;
  /**
   * The file descriptor of `output`, such as 1 for `process.stdout`. If it is given, lines are written
   * directly to it whenever `output` has nothing buffered, which uses less CPU.
   */
  readonly outputFd?: number | undefined;
  /** Aborting makes the agent quit. */
  readonly signal?: AbortSignal | undefined;
}

const FLUSH_MS = 5000;
const FLUSH_AFTER_ABORT_MS = 500;

/** Runs the agent on two streams until `quit`, the end of input, an abort or a closed output. */
export async function runAgent(options: RunAgentOptions): Promise<void> {
  const { input, output, signal, clock = systemClock } = options;
  const agent = createAgent({ ...options, output: lineSink(output, options.outputFd) });
  const quit = (): void => agent.quit();
  // The error listener is never removed, because a write that is still pending at the deadline may fail
  // later.
  output.on("error", quit).on("close", quit);
  signal?.addEventListener("abort", quit);
  if (signal?.aborted || !output.writable) quit();
  void readCommands(input, agent);
  try {
    await agent.done;
    await flush(output, clock, signal?.aborted ? FLUSH_AFTER_ABORT_MS : FLUSH_MS);
  } finally {
    signal?.removeEventListener("abort", quit);
    output.off("close", quit);
    input.destroy();
  }
}

async function readCommands(input: Readable, agent: Agent): Promise<void> {
  try {
    for await (const chunk of input) await agent.push(typeof chunk === "string" ? Buffer.from(chunk) : chunk);
  } catch {
    // An error on the input counts as the end of input.
  }
  agent.end();
}

function flush(output: Writable, clock: Clock, deadlineMs: number): Promise<void> {
  return new Promise((resolve) => {
    if (!output.writable || output.writableLength === 0) return resolve();
    const cancel = clock.after(deadlineMs, resolve);
    output.write("", () => {
      cancel();
      resolve();
    });
  });
}
