// The whole stack, wired by injection:
// mat -> transport -> agent -> lines -> interface -> applications -> WebSocket -> page
import { join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { inProcessAgent } from "@sattel/agent";
import { type Application, saddleApplication, sitbonesApplication } from "@sattel/app-api";
import { startServer } from "@sattel/app-api/server";
import { openStore } from "@sattel/app-api/sqlite";
import { BTSattel } from "@sattel/interface";
import { childAgent } from "@sattel/interface/node";
import { agentTracer } from "./cli/trace.ts";
import { userFolders } from "./files/folders.ts";
import { chooseToken } from "./files/token.ts";
import { agentOptionsFrom } from "./stack/agent-options.ts";
import { Closers } from "./stack/closers.ts";
import type { RunningStack, StackOptions } from "./stack/options.ts";
import { publisherFor } from "./stack/publisher.ts";
import { openSensors } from "./stack/sensors.ts";
import { lazyRadio } from "./transports/open.ts";

const pageFolder = fileURLToPath(new URL("../dist/page", import.meta.url));

/** Starts what `sattel serve` runs, and connects to the only mat. */
export async function startStack(options: StackOptions = {}): Promise<RunningStack> {
  const {
    agent: command,
    applications: own = [],
    mqtt,
    station,
    heartRate,
    power,
    cadence,
    trainer,
    ...rest
  } = options;
  const { port, host = "127.0.0.1", token, allowOrigin, data = userFolders().data, ...mat } = rest;
  const { grid, pitch: pitchMm, adapter, verbose } = mat;
  const parts = new Closers();
  try {
    const { simulator, ...agentOptions } = await agentOptionsFrom(mat, { ready: nextTurn });
    const transport = parts.add(agentOptions.transport);
    const publisher = await publisherFor({ mqtt, station }, "serve", parts);
    const store = parts.add(openStore(join(data, "sattel.db")));

    const agent =
      command === undefined
        ? inProcessAgent(agentOptions)
        : childAgent(command, { stderr: agentTracer(verbose) });
    const sattel = parts.add(new BTSattel({ agent, grid, reconnect: true }));

    // The other sensors are on Bluetooth even when the mat is on a cable.
    const radio = transport.abilities.byteStream
      ? parts.add(lazyRadio("auto", { adapter, verbose }))
      : transport;
    const rider = openSensors(radio, { heartRate, power, cadence, trainer }, publisher, parts);

    const saddle = parts.add(saddleApplication({ sattel, store, ...rider, pitchMm, simulator }));
    const missingPitchAdvice =
      "Give it in mm, with --pitch or in the mat's profile, to get the distance in cm.";
    const applications: Application[] = [
      saddle,
      parts.add(sitbonesApplication({ sattel, pitchMm, missingPitchAdvice })),
    ];
    for (const make of own) applications.push(parts.add(await make({ sattel })));
    publisher?.follow(saddle);

    const access = { host, token: chooseToken(token, host, data), allowedOrigins: allowOrigin };
    const { url } = parts.add(await startServer({ ...access, applications, port, pageFolder }));
    void sattel.tryConnect();
    const close = (): Promise<void> => parts.close();
    return { url, sattel, close, [Symbol.asyncDispose]: close };
  } catch (error) {
    await parts.close();
    throw error;
  }
}
