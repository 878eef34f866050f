import { createHash, timingSafeEqual } from "node:crypto";
import type { IncomingMessage } from "node:http";
import { isIP } from "node:net";
import { hostname } from "node:os";
import { ServerError } from "./server-error.ts";

export interface AccessOptions {
  /** 127.0.0.1 by default. */
  readonly host?: string | undefined;
  /**
   * The secret that each client must send: as `?token=`, as a bearer token, or in the cookie that `?token=`
   * sets. It is required if `host` is not a loopback address. Pass `false` to let everybody in without one.
   */
  readonly token?: string | false | undefined;
  /** Other sites whose pages may use the server, such as `http://velobox.local`. */
  readonly allowedOrigins?: readonly string[] | undefined;
}

export interface Refusal {
  readonly status: 401 | 403 | 404 | 503;
  readonly reason: string;
}

const COOKIE_SECONDS = 400 * 24 * 3600;

export function isLoopback(host: string): boolean {
  const name = unbracketed(host).toLowerCase();
  return name === "localhost" || name === "::1" || (isIP(name) === 4 && name.startsWith("127."));
}

/**
 * Decides which requests are allowed. The data describes a person's body, so pages of other sites may neither
 * read it nor send commands.
 */
export class Gate {
  readonly host: string;
  readonly allowedOrigins: string[];
  readonly #token: string | undefined;

  constructor({ host = "127.0.0.1", token, allowedOrigins = [] }: AccessOptions) {
    if (host.trim() === "") throw new ServerError("The host to listen on is empty");
    if (token === undefined && !isLoopback(host))
      throw new ServerError(`Listening on ${host}, beyond loopback, needs a token`);
    if (typeof token === "string" && !/^[\w.~-]{8,256}$/.test(token)) {
      throw new ServerError("A token has 8 to 256 letters, digits, dots, dashes or underscores");
    }
    this.host = host;
    this.#token = token || undefined;
    this.allowedOrigins = allowedOrigins.map((origin) => {
      const url = parseUrl(origin);
      if (url && /^https?:$/.test(url.protocol)) return url.origin;
      throw new ServerError(`${origin} is not an origin, such as http://velobox.local`);
    });
  }

  check(request: IncomingMessage): Refusal | undefined {
    const own = parseUrl(`http://${request.headers.host ?? ""}`);
    if (!own || !this.#answersTo(own.hostname)) {
      return { status: 403, reason: "This server does not answer to that host name." };
    }
    if (this.#isForeign(request, own))
      return { status: 403, reason: "Pages from other sites may not use this server." };
    if (this.#token && !tokensIn(request).some((shown) => isSame(shown, this.#token))) {
      return {
        status: 401,
        reason: "This server needs its token. Open the whole address that it printed at its start.",
      };
    }
    return undefined;
  }

  /** If the request's URL has the token, returns a cookie that lets the browser leave it out from now on. */
  cookieFor(request: IncomingMessage): string | undefined {
    if (!this.#token || !isSame(tokenInAddress(request), this.#token)) return undefined;
    return `${cookieName(request)}=${this.#token}; Path=/; HttpOnly; SameSite=Strict; Max-Age=${COOKIE_SECONDS}`;
  }

  /**
   * Guards against DNS rebinding. With a token any host name is safe, because rebinding does not reveal the
   * token.
   */
  #answersTo(name: string): boolean {
    if (this.#token || isLoopback(name)) return true;
    if (isLoopback(this.host)) return false;
    const ownNames = [this.host, hostname(), `${hostname()}.local`].map((own) => own.toLowerCase());
    return isIP(unbracketed(name)) !== 0 || ownNames.includes(name);
  }

  #isForeign({ headers }: IncomingMessage, own: URL): boolean {
    const source = parseUrl(headers.origin ?? headers.referer ?? "");
    if (source && this.allowedOrigins.includes(source.origin)) return false;
    if (headers.origin !== undefined) return source?.host !== own.host;
    // Browsers fetch images and scripts without an Origin header, so check Sec-Fetch-Site. Following a link
    // is harmless.
    return (
      /^(cross|same)-site$/.test(String(headers["sec-fetch-site"])) &&
      headers["sec-fetch-dest"] !== "document"
    );
  }
}

function tokensIn(request: IncomingMessage): (string | undefined)[] {
  const { authorization = "", cookie = "" } = request.headers;
  return [
    tokenInAddress(request),
    /^Bearer (\S+)$/i.exec(authorization)?.[1],
    new RegExp(`(?:^|; *)${cookieName(request)}=([^;]*)`).exec(cookie)?.[1],
  ];
}

function tokenInAddress({ url = "" }: IncomingMessage): string | undefined {
  return new URLSearchParams(url.split("?")[1]).get("token") ?? undefined;
}

/**
 * The name includes the port, because cookies are shared between ports and one machine may run two servers.
 */
function cookieName({ socket }: IncomingMessage): string {
  return `sattel_token_${socket.localPort}`;
}

function isSame(shown: string | undefined, token: string | undefined): boolean {
  const digest = (text: string): Buffer => createHash("sha256").update(text).digest();
  return shown !== undefined && token !== undefined && timingSafeEqual(digest(shown), digest(token));
}

function parseUrl(text: string): URL | undefined {
  return URL.canParse(text) ? new URL(text) : undefined;
}

function unbracketed(host: string): string {
  return host.replace(/^\[|\]$/g, "");
}
