import { once } from "node:events";
import { createServer, type IncomingMessage, STATUS_CODES } from "node:http";
import { type AddressInfo, isIPv6 } from "node:net";
import type { Duplex } from "node:stream";
import { WebSocketServer } from "ws";
import type { Application } from "../application.ts";
import { checkAccess, isLoopback, type Refusal } from "./access.ts";
import { httpListener } from "./http.ts";
import { LIMITS } from "./limits.ts";
import { Room } from "./room.ts";

export interface ServerOptions {
  readonly applications: readonly Application[];
  /** 8080 by default; 0 picks a free one. */
  readonly port?: number | undefined;
  readonly host?: string | undefined;
  /** A folder of files to serve at `/`. */
  readonly pageFolder?: string | undefined;
}

export interface RunningServer {
  /** The address to open in a browser. */
  readonly url: string;
  /** Cuts off all clients. The applications stay open. */
  close(): Promise<void>;
}

/** The server could not start; the message names the cause. */
export class ServerError extends Error {
  override readonly name = "ServerError";
}

const LISTEN_FAULTS: Readonly<Record<string, string>> = {
  EADDRINUSE: "the port is in use",
  EACCES: "this user may not open that port",
  EADDRNOTAVAIL: "this machine has no such address",
  ENOTFOUND: "there is no such host",
};

function refuseUpgrade(socket: Duplex, { status, reason }: Refusal): void {
  socket.on("error", () => socket.destroy());
  socket.end(
    `HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\nContent-Type: text/plain\r\n\r\n${reason}\n`,
    () => socket.destroy(),
  );
}

/** Serves each application at `ws://HOST:PORT/apps/NAME`, with its HTTP routes. */
export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const { applications, pageFolder, port = 8080, host = "127.0.0.1" } = options;
  if (!isLoopback(host))
    throw new ServerError(`Cannot listen on ${host}: only loopback addresses are served`);
  const rooms = new Map<string, Room>(
    applications.flatMap((application) => {
      const room = new Room(application);
      return application.names.map((name) => [`/apps/${name}`, room] as const);
    }),
  );
  const sockets = new WebSocketServer({ noServer: true, maxPayload: LIMITS.messageBytes });
  const answer = httpListener(applications, pageFolder);

  const server = createServer((request, response) => {
    const refusal = checkAccess(request);
    if (refusal)
      response.writeHead(refusal.status, { "Content-Type": "text/plain" }).end(`${refusal.reason}\n`);
    else answer(request, response);
  });
  server.on("upgrade", (request: IncomingMessage, socket: Duplex, head: Buffer) => {
    const refusal = checkAccess(request);
    const room = rooms.get((request.url ?? "").replace(/\/?(\?.*)?$/, ""));
    if (refusal) refuseUpgrade(socket, refusal);
    else if (!room)
      refuseUpgrade(socket, {
        status: 404,
        reason: `The applications are at ${[...rooms.keys()].join(", ")}.`,
      });
    else sockets.handleUpgrade(request, socket, head, (client) => room.join(client));
  });

  const shownHost = isIPv6(host) ? `[${host}]` : host;
  await once(server.listen(port, host), "listening").catch((cause: NodeJS.ErrnoException) => {
    throw new ServerError(
      `Cannot listen on ${shownHost}:${port}: ${LISTEN_FAULTS[cause.code ?? ""] ?? cause.message}`,
      { cause },
    );
  });

  return {
    url: `http://${shownHost}:${(server.address() as AddressInfo).port}`,
    async close() {
      const closed = new Promise((resolve) => server.close(resolve));
      for (const client of sockets.clients) client.terminate();
      server.closeAllConnections();
      await closed;
    },
  };
}
