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
import { shareLinks } from "@sattel/transport";
import { type AgentFlags, agentOptionsFrom } from "./agent-options.ts";
import { agentTracer } from "./cli/trace.ts";
import { Closers } from "./closers.ts";
import { userFolders } from "./folders.ts";
import { chooseToken } from "./inputs/token.ts";
import { openChannels, type RiderSensorOptions } from "./sensors/channels.ts";
import type { MqttOptions } from "./sensors/options.ts";
import { publisherFor } from "./sensors/publisher.ts";
import { deferredRadio } from "./transports.ts";

export interface ServeOptions extends AgentFlags, RiderSensorOptions, MqttOptions {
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
    const radio = await agentOptionsFrom(options, nextTurn);
    const transport = parts.add(radio.transport);
    const publisher = await publisherFor(options, "serve", parts);
    const store = parts.add(openStore(join(data, "sattel.db")));

    const agent =
      options.agent === undefined
        ? inProcessAgent(radio)
        : childAgent(options.agent, { stderr: agentTracer(options.verbose) });
    const sattel = parts.add(new BTSattel({ agent, grid, reconnect: true }));
    // The other sensors are on Bluetooth even when the mat is on a cable.
    const sensorTransport = transport.abilities.byteStream
      ? parts.add(deferredRadio("auto", options))
      : transport;
    const sensors = openChannels(
      shareLinks(sensorTransport),
      options,
      publisher?.reading.bind(publisher),
    ).map((sensor) => parts.add(sensor));

    const saddle = parts.add(
      saddleApplication({ sattel, store, sensors, pitchMm, simulator: radio.simulator }),
    );
    const applications = [saddle, parts.add(sitbonesApplication({ sattel, pitchMm }))];
    publisher?.follow(saddle);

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
