import type { Bus, BusEvents, BusReply, OpenBus, OutgoingCall } from "./bus.ts";

export const BUS_DAEMON = "org.freedesktop.DBus";
const DISCONNECTED = `${BUS_DAEMON}.Error.Disconnected`;

/** An error reply. Its `name` is the D-Bus error's. */
export class DBusError extends Error {
  constructor(name: string, text: unknown) {
    super(typeof text === "string" && text !== "" ? text : name);
    this.name = name;
  }
}

/** The last part of a D-Bus error's name, such as `InProgress`. */
export function errorKind(error: unknown): string | undefined {
  return error instanceof DBusError ? error.name.split(".").at(-1) : undefined;
}

/** Calls on one connection, all of which settle when it ends. */
export class BusClient {
  readonly #events: BusEvents;
  readonly #pending = new Set<(reply: BusReply) => void>();
  #bus: Bus | undefined;
  #closed = false;
  #holds = 0;

  constructor(events: BusEvents) {
    this.#events = events;
  }

  async open(openBus: OpenBus, address: string): Promise<void> {
    const closed = (cause: unknown): void => {
      if (this.#closed) return;
      this.close();
      this.#events.closed(cause);
    };
    try {
      this.#bus = await openBus(address, { ...this.#events, closed });
      if (this.#closed) this.#bus.close();
    } catch (error) {
      closed(error);
    }
  }

  /** `onReply` runs before any later signal is handled, which a promise's reactions do not. */
  call(call: OutgoingCall, onReply?: (body: readonly unknown[]) => void): Promise<readonly unknown[]> {
    return new Promise((resolve, reject) => {
      const settle = ({ errorName, body }: BusReply): void => {
        if (!this.#pending.delete(settle)) return;
        if (errorName) reject(new DBusError(errorName, body[0]));
        else {
          onReply?.(body);
          resolve(body);
        }
      };
      this.#pending.add(settle);
      if (this.#bus && !this.#closed) this.#bus.send(call, settle);
      else settle({ errorName: DISCONNECTED, body: [] });
    });
  }

  askDaemon(member: string, argument: string): Promise<readonly unknown[]> {
    const target = { destination: BUS_DAEMON, path: "/org/freedesktop/DBus", interface: BUS_DAEMON };
    return this.call({ ...target, member, signature: "s", body: [argument] });
  }

  /** Keeps the process running until the returned function is called, once. */
  hold(): () => void {
    this.#bus?.keepAlive(++this.#holds > 0);
    return () => this.#bus?.keepAlive(--this.#holds > 0);
  }

  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    this.#bus?.close();
    for (const settle of this.#pending) settle({ errorName: DISCONNECTED, body: [] });
  }
}

export function signalRule(fields: Readonly<Record<string, string>>): string {
  const conditions = Object.entries({ type: "signal", ...fields });
  return conditions.map(([key, value]) => `${key}='${value}'`).join(",");
}
