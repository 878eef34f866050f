// The whole stack, wired by injection:
// mat -> transport -> agent -> lines -> interface -> applications -> WebSocket -> page
import { join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { inProcessAgent } from "@sattel/agent";
import { saddleApplication, sitbonesApplication } from "@sattel/app-api";
import { type RunningServer, startServer } from "@sattel/app-api/server";
import { openStore } from "@sattel/app-api/sqlite";
import { BTSattel } from "@sattel/interface";
import { childAgent } from "@sattel/interface/node";
import { agentOptionsFrom } from "./agent-options.ts";
import type { StackOptions } from "./cli/options.ts";
import { agentTracer } from "./cli/trace.ts";
import { Closers } from "./closers.ts";
import { userFolders } from "./folders.ts";
import { chooseToken } from "./inputs/token.ts";

export interface ServeOptions extends StackOptions {
  readonly agent?: string;
  readonly port: number;
  readonly host: string;
  readonly data?: string;
  readonly token?: string | false;
  readonly allowOrigin?: readonly string[];
}

const pageFolder = fileURLToPath(new URL("page", import.meta.url));

export async function startStack(options: ServeOptions): Promise<RunningServer> {
  const {
    grid,
    pitch: pitchMm,
    port,
    host,
    allowOrigin: allowedOrigins,
    data = userFolders().data,
  } = options;
  const parts = new Closers();
  try {
    const own = options.agent === undefined ? await agentOptionsFrom(options, nextTurn) : undefined;
    if (own) parts.add(own.transport);
    const store = parts.add(openStore(join(data, "sattel.db")));

    const agent = own
      ? inProcessAgent(own)
      : childAgent(options.agent ?? "", { stderr: agentTracer(options.verbose) });
    const sattel = parts.add(new BTSattel({ agent, grid, reconnect: true }));
    const applications = [
      parts.add(saddleApplication({ sattel, store, pitchMm, simulator: own?.simulator })),
      parts.add(sitbonesApplication({ sattel, pitchMm })),
    ];
    const token = chooseToken(options.token, host, data);
    const server = parts.add(
      await startServer({ applications, port, host, token, allowedOrigins, pageFolder }),
    );

    void sattel.tryConnect();
    return { url: server.url, close: () => parts.close() };
  } catch (error) {
    await parts.close();
    throw error;
  }
}
