import type { EventEmitter } from "node:events";
import type { Socket } from "node:net";
import type * as Library from "@jellybrick/dbus-next";
import type { Bus, BusEvents, BusReply, IncomingMessage, OutgoingCall } from "./bus.ts";
import { shortcutNotifications } from "./shortcut.ts";

/** What the library has, but leaves out of its types. */
type Internals = EventEmitter & { readonly _connection: EventEmitter & { readonly stream?: Socket } };

/** The only use of the D-Bus library: bare messages, with no proxies and no introspection. */
export async function openSystemBus(busAddress: string, events: BusEvents): Promise<Bus> {
  const library = await import("@jellybrick/dbus-next");
  // The library's `systemBus` takes no address, and differs in nothing else.
  const connection = library.sessionBus({ busAddress, authMethods: ["EXTERNAL"] });
  const internals = connection as unknown as Internals;
  const socket = await socketOf(internals, events.closed);
  internals._connection.once("connect", () => shortcutNotifications(socket, internals._connection, events));
  socket.unref();
  socket.once("close", () => events.closed(new Error("The connection was closed")));

  const awaited = new Map<number | null | undefined, (reply: BusReply) => void>();
  connection.on("message", (message) => {
    if (message.type === library.MessageType.SIGNAL) return events.signal(message as IncomingMessage);
    const onReply = awaited.get(message.replySerial);
    awaited.delete(message.replySerial);
    onReply?.(message);
  });
  connection.addMethodHandler((call) => {
    const { errorName, text } = events.call(call as IncomingMessage);
    const { newError, newMethodReturn } = library.Message;
    const answer = text === undefined ? newMethodReturn(call) : newMethodReturn(call, "s", [text]);
    if (socket.writable) connection.send(errorName ? newError(call, errorName) : answer);
    return true;
  });

  return {
    send(call: OutgoingCall, onReply: (reply: BusReply) => void): void {
      // A socket that has ended is about to report that.
      if (!socket.writable) return;
      const body = call.body.map((value) => toLibrary(library, value));
      const message = new library.Message({ ...call, body });
      connection.send(message);
      awaited.set(message.serial, onReply);
    },
    keepAlive: (wanted) => void (wanted ? socket.ref() : socket.unref()),
    close: () => void socket.destroy(),
  };
}

/** The library neither reports a closed socket nor can let go of the process, so its socket is needed. */
function socketOf(bus: Internals, onError: (cause: unknown) => void): Promise<Socket> {
  return new Promise((resolve, reject) => {
    bus.on("error", onError).once("error", reject);
    setImmediate(() => {
      const { stream } = bus._connection;
      if (stream) resolve(stream);
      else reject(new Error("The D-Bus library opened no socket"));
    });
  });
}

function toLibrary(library: typeof Library, value: unknown): unknown {
  if (value instanceof Uint8Array) return Buffer.from(value);
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  if ("signature" in value && "value" in value) return new library.Variant(`${value.signature}`, value.value);
  return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, toLibrary(library, entry)]));
}
