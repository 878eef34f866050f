import type { IncomingMessage } from "node:http";
import { isIP } from "node:net";

export interface Refusal {
  readonly status: 400 | 401 | 403 | 404 | 413 | 503;
  readonly reason: string;
}

export function isLoopback(host: string): boolean {
  const name = host.toLowerCase().replace(/^\[|\]$/g, "");
  return name === "localhost" || name === "::1" || (isIP(name) === 4 && name.startsWith("127."));
}

/** Keeps out foreign pages: by `Origin` when they call directly, and by `Host` when they rebind their name. */
export function checkAccess({ headers }: IncomingMessage): Refusal | undefined {
  const own = `http://${headers.host}`;
  if (!URL.canParse(own) || !isLoopback(new URL(own).hostname)) {
    return { status: 403, reason: "This server does not answer to that host name." };
  }
  if (headers.origin !== undefined && headers.origin !== new URL(own).origin) {
    return { status: 403, reason: "Pages from other sites may not use this server." };
  }
  return undefined;
}
