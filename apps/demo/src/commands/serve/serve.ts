import { once } from "node:events";
import { networkInterfaces } from "node:os";
import { isLoopback, startServer } from "@sattel/app-api/server";
import { interruption } from "../../cli/program.ts";
import type { StackOptions } from "../../stack/options.ts";
import { startStack } from "../../stack.ts";
import { loadApplication } from "./own-application.ts";

interface ServeOptions extends StackOptions {
  readonly host: string;
  readonly app?: readonly string[];
}

export async function serve({ app = [], ...options }: ServeOptions): Promise<void> {
  const signal = interruption();
  await checkAddressIsFree(options);
  const stack = await startStack({ ...options, applications: await Promise.all(app.map(loadApplication)) });
  console.log(stack.url);
  if (["0.0.0.0", "::"].includes(options.host)) {
    for (const address of ownAddresses())
      console.error(`From another device: ${stack.url.replace("localhost", address)}`);
  }
  if (options.token === false && !isLoopback(options.host)) {
    console.error("There is no token: everybody on this network can read and delete riders' data.");
  }
  if (options.transport === "serial" && options.agent === undefined && options.mat === undefined) {
    console.error(
      'No port is open. Name the mat\'s with --transport serial:PATH; "sattel scan --transport serial" lists them.',
    );
  }
  if (process.stderr.isTTY) console.error("Open that address in a browser. Ctrl-C stops Sattel.");
  if (!signal.aborted) await once(signal, "abort");
  await stack.close();
}

function ownAddresses(): string[] {
  return Object.values(networkInterfaces())
    .flatMap((addresses) => addresses ?? [])
    .filter(({ family, internal }) => family === "IPv4" && !internal)
    .map(({ address }) => address);
}

/** Fails before an agent is started or the database touched. */
async function checkAddressIsFree({ host, port }: ServeOptions): Promise<void> {
  await (await startServer({ applications: [], host, port, token: false })).close();
}
