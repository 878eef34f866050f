// The whole stack, wired by injection:
// mat -> transport -> agent -> lines -> interface -> applications -> WebSocket -> page
import { setImmediate as nextTurn } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { inProcessAgent } from "@sattel/agent";
import { saddleApplication } from "@sattel/app-api";
import { type RunningServer, startServer } from "@sattel/app-api/server";
import { BTSattel } from "@sattel/interface";
import { childAgent } from "@sattel/interface/node";
import type { AgentLauncher } from "@sattel/protocol";
import { agentOptionsFrom } from "./agent-options.ts";
import type { StackOptions } from "./cli/options.ts";
import { agentTracer } from "./cli/trace.ts";
import { Closers } from "./closers.ts";

export interface ServeOptions extends StackOptions {
  readonly agent?: string;
  readonly port: number;
  readonly host: string;
}

const pageFolder = fileURLToPath(new URL("page", import.meta.url));

export async function startStack(options: ServeOptions): Promise<RunningServer> {
  const { grid, pitch, port, host } = options;
  const parts = new Closers();
  try {
    const agent = await chooseAgent(options, parts);
    const sattel = parts.add(new BTSattel({ agent, grid, reconnect: true }));
    const saddle = parts.add(saddleApplication({ sattel, pitchMm: pitch }));
    const server = parts.add(await startServer({ applications: [saddle], port, host, pageFolder }));
    void sattel.tryConnect();
    return { url: server.url, close: () => parts.close() };
  } catch (error) {
    await parts.close();
    throw error;
  }
}

async function chooseAgent(options: ServeOptions, parts: Closers): Promise<AgentLauncher> {
  if (options.agent !== undefined) return childAgent(options.agent, { stderr: agentTracer(options.verbose) });
  const agentOptions = await agentOptionsFrom(options, nextTurn);
  parts.add(agentOptions.transport);
  return inProcessAgent(agentOptions);
}
