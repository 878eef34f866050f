import { once } from "node:events";
import {
  createServer,
  type IncomingMessage,
  type RequestListener,
  type Server,
  STATUS_CODES,
} from "node:http";
import { type AddressInfo, isIPv6 } from "node:net";
import type { Duplex } from "node:stream";
import { type Clock, systemClock } from "@sattel/interface";
import { type WebSocket, WebSocketServer } from "ws";
import type { Application } from "../application.ts";
import { CommandError, errorEvent } from "../commands.ts";
import { asyncDisposable } from "../disposable.ts";
import { REFUSAL_SUBPROTOCOL } from "../subprotocols.ts";
import { type AccessOptions, Gate, type Refusal } from "./access.ts";
import { ClientGroup } from "./client-group.ts";
import { httpListener } from "./http.ts";
import { LIMITS } from "./limits.ts";
import { ServerError } from "./server-error.ts";

export interface ServerOptions extends AccessOptions {
  readonly applications: readonly Application[];
  /** 8080 by default; 0 picks a free one. */
  readonly port?: number | undefined;
  /** A folder of files to serve at `/`. */
  readonly pageFolder?: string | undefined;
  readonly clock?: Clock | undefined;
}

export interface RunningServer {
  /** The address to open in a browser on this machine, with the token if there is one. */
  readonly url: string;
  /** Stops listening and disconnects all clients. It does not close the applications. */
  close(): Promise<void>;
}

const LISTEN_FAULTS: Readonly<Record<string, string>> = {
  EADDRINUSE: "the port is in use",
  EACCES: "this user may not open that port",
  EADDRNOTAVAIL: "this machine has no such address",
  ENOTFOUND: "there is no such host",
};

/** Serves each application at `ws://HOST:PORT/apps/NAME`, with its HTTP routes. */
export async function startServer(options: ServerOptions): Promise<RunningServer & AsyncDisposable> {
  const { applications, pageFolder, token, port = 8080, clock = systemClock } = options;
  const gate = new Gate(options);
  const server = createServer(
    { keepAlive: true, keepAliveInitialDelay: LIMITS.keepAliveMs },
    guarded(gate, httpListener(applications, pageFolder, gate.allowedOrigins)),
  );
  server.maxConnections = LIMITS.connections;
  const sockets = acceptSockets(server, gate, groupsByName(applications, clock));

  const host = isIPv6(gate.host) ? `[${gate.host}]` : gate.host;
  await once(server.listen(port, gate.host), "listening").catch((cause: NodeJS.ErrnoException) => {
    throw new ServerError(
      `Cannot listen on ${host}:${port}: ${LISTEN_FAULTS[cause.code ?? ""] ?? cause.message}`,
      { cause },
    );
  });

  const origin = `http://${["0.0.0.0", "[::]"].includes(host) ? "localhost" : host}:${(server.address() as AddressInfo).port}`;
  return asyncDisposable({
    url: token ? `${origin}/?token=${token}` : origin,
    async close() {
      const closed = new Promise((resolve) => server.close(resolve));
      for (const client of sockets.clients) client.terminate();
      server.closeAllConnections();
      await closed;
    },
  });
}

function groupsByName(applications: readonly Application[], clock: Clock): Map<string, ClientGroup> {
  const groups = new Map<string, ClientGroup>();
  for (const application of applications) {
    if (!Array.isArray(application?.names)) {
      throw new ServerError('An application needs `names`, a list such as ["peaks"]');
    }
    const group = new ClientGroup(application, clock);
    for (const name of application.names) {
      if (groups.has(name)) throw new ServerError(`Two applications are named ${name}`);
      groups.set(name, group);
    }
  }
  return groups;
}

function guarded(gate: Gate, answer: RequestListener): RequestListener {
  return (request, response) => {
    const refusal = gate.check(request);
    if (refusal) {
      response.writeHead(refusal.status, { "Content-Type": "text/plain" }).end(`${refusal.reason}\n`);
      return;
    }
    const cookie = gate.cookieFor(request);
    if (cookie) response.setHeader("Set-Cookie", cookie);
    answer(request, response);
  };
}

function acceptSockets(
  server: Server,
  gate: Gate,
  groups: ReadonlyMap<string, ClientGroup>,
): WebSocketServer {
  const names = [...groups.keys()];
  const groupFor = (request: IncomingMessage): ClientGroup | undefined => {
    const name = applicationName(request);
    return name === undefined ? undefined : groups.get(name);
  };
  const sockets = new WebSocketServer({
    noServer: true,
    maxPayload: LIMITS.messageBytes,
    // One message per turn of the event loop, so that a busy client cannot delay the mat's images.
    allowSynchronousEvents: false,
    handleProtocols: ([first = ""], request) => (groupFor(request) ? first : REFUSAL_SUBPROTOCOL),
  });
  const full: Refusal = { status: 503, reason: `This server takes ${LIMITS.clients} clients.` };
  const unknown: Refusal = {
    status: 404,
    reason: `The applications are at ${names.map((name) => `/apps/${name}`).join(", ")}.`,
  };
  server.on("upgrade", (request, socket, head) => {
    const group = groupFor(request);
    const refusal = gate.check(request) ?? (sockets.clients.size < LIMITS.clients ? undefined : full);
    const readsRefusals = request.headers["sec-websocket-protocol"]?.includes(REFUSAL_SUBPROTOCOL);
    if (refusal || !(group || readsRefusals)) return refuseUpgrade(socket, refusal ?? unknown);
    sockets.handleUpgrade(request, socket, head, (client) =>
      group ? group.join(client) : refuseName(client, applicationName(request) ?? "", names),
    );
  });
  return sockets;
}

function applicationName({ url = "" }: IncomingMessage): string | undefined {
  return /^\/apps\/([^?]*?)\/?(?:\?.*)?$/.exec(url)?.[1];
}

function refuseName(client: WebSocket, name: string, names: readonly string[]): void {
  const detail = `No application is named ${JSON.stringify(name)}. The applications are: ${names.join(", ")}.`;
  client.on("error", () => {});
  client.send(JSON.stringify(errorEvent(new CommandError("No such application", detail))));
  client.close();
}

function refuseUpgrade(socket: Duplex, { status, reason }: Refusal): void {
  const head = `HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\nContent-Type: text/plain`;
  socket.on("error", () => socket.destroy());
  socket.end(`${head}\r\n\r\n${reason}\n`, () => socket.destroy());
}
