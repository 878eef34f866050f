import type { EventEmitter } from "node:events";
import type { Readable } from "node:stream";
import type { BusEvents } from "./bus.ts";
import { ValueSignals } from "./value-signals.ts";
import { MessageCutter } from "./wire.ts";

/**
 * Takes notifications off a socket before they reach its stream buffer and the library, whose `decoder`
 * still gets every other message. To be called between the handshake and the first message.
 */
export function shortcutNotifications(socket: Readable, decoder: EventEmitter, events: BusEvents): void {
  const toLibrary = socket.push.bind(socket);
  const values = new ValueSignals();
  let decoding: Buffer | undefined;
  decoder.on("message", (message) => decoding && values.learn(decoding, message));

  const cutter = new MessageCutter((bytes, start, end) => {
    const signal = values.read(bytes, start, end);
    if (signal) return events.signal(signal);
    decoding = bytes.subarray(start, end);
    toLibrary(decoding);
    // The stream would say so only in the next tick, by when later notifications had overtaken.
    socket.emit("readable");
    decoding = undefined;
  });

  socket.push = (chunk: Buffer | null): boolean => {
    if (chunk === null) return toLibrary(null);
    try {
      cutter.push(chunk);
    } catch (error) {
      socket.destroy(error as Error);
    }
    return true;
  };
}
