import { MqttError } from "./mqtt-error.ts";

const DEFAULT_PORTS = { mqtt: 1883, mqtts: 8883, ws: 80, wss: 443 } as const;

export interface BrokerAddress {
  readonly protocol: keyof typeof DEFAULT_PORTS;
  readonly host: string;
  readonly port: number;
  readonly path: string;
  readonly username?: string;
  readonly password?: string;
  /** For messages: it holds no credentials. */
  readonly shown: string;
}

/** No error quotes the URL: in a mistyped one, a password can be anywhere. */
export function parseBrokerUrl(text: string, otherPassword: string | undefined): BrokerAddress {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  const protocol = url?.protocol.slice(0, -1) ?? "";
  if (!url?.hostname || !isProtocol(protocol) || url.port === "0") {
    throw badUrl("write mqtt://[USER[:PASSWORD]@]HOST[:PORT], or the same with mqtts, ws or wss");
  }
  const takesPath = protocol.startsWith("ws") && !url.pathname.includes("@");
  if (url.search || url.hash || (url.pathname.length > 1 && !takesPath)) {
    throw badUrl("it goes on after the host and port. In a password, write / ? # as %2F %3F %23");
  }
  const username = decoded(url.username);
  const password = decoded(url.password) || otherPassword;
  if (password && !username) throw badUrl("a password needs a user name, as in mqtt://USER@HOST");
  const port = url.port ? Number(url.port) : DEFAULT_PORTS[protocol];
  return {
    protocol,
    host: url.hostname.replace(/^\[|\]$/g, ""),
    port,
    path: url.pathname || "/",
    ...(username && { username }),
    ...(password && { password }),
    shown: `${protocol}://${url.hostname}:${port}`,
  };
}

function isProtocol(name: string): name is BrokerAddress["protocol"] {
  return Object.hasOwn(DEFAULT_PORTS, name);
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw badUrl("in a user name or password, write % as %25");
  }
}

function badUrl(remedy: string): MqttError {
  return new MqttError(`Cannot use the MQTT broker's URL: ${remedy}.`);
}
