import type { EventEmitter } from "node:events";
import type { Socket } from "node:net";
import type * as Library from "@jellybrick/dbus-next";
import type { Bus, BusAnswer, BusEvents, BusReply, IncomingMessage, OutgoingCall } from "./bus.ts";
import { type Decoder, shortcutNotifications } from "./shortcut.ts";
import { connectToBus } from "./socket.ts";

/** What the library has, but leaves out of its types. */
type Internals = EventEmitter & { readonly _connection: Decoder & { _wireStream(socket: Socket): void } };

/** The only use of the D-Bus library: bare messages, with no proxies and no introspection. */
export async function openSystemBus(busAddress: string, events: BusEvents): Promise<Bus> {
  const library = await import("@jellybrick/dbus-next");
  // The library accepts no socket, and its own cannot use `onread` or be unreferenced. So we give it an invalid
  // address, wait for its error, and then attach our socket. We call `sessionBus` because `systemBus` accepts no
  // address.
  const connection = library.sessionBus({ busAddress: "nowhere", authMethods: ["EXTERNAL"] });
  const internals = connection as unknown as Internals;
  await new Promise((resolve) => internals.once("error", resolve));
  const decoder = internals._connection;
  const socket = connectToBus(busAddress, shortcutNotifications(decoder, events));
  decoder._wireStream(socket);
  internals.on("error", events.closed);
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
    const reply = (answer: BusAnswer): void => {
      if (socket.writable) connection.send(replyTo(library, call, answer));
    };
    const answer = events.call(call as IncomingMessage);
    if (answer.later) void answer.later.then(reply);
    else reply(answer);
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

function replyTo({ Message }: typeof Library, call: Library.Message, answer: BusAnswer): Library.Message {
  const { errorName, text, uint32 } = answer;
  if (errorName) return Message.newError(call, errorName);
  if (uint32 !== undefined) return Message.newMethodReturn(call, "u", [uint32]);
  return text === undefined ? Message.newMethodReturn(call) : Message.newMethodReturn(call, "s", [text]);
}

function toLibrary(library: typeof Library, value: unknown): unknown {
  if (value instanceof Uint8Array) return Buffer.from(value);
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  if ("signature" in value && "value" in value) return new library.Variant(`${value.signature}`, value.value);
  return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, toLibrary(library, entry)]));
}
