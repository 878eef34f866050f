import type { EventEmitter } from "node:events";
import type { Readable } from "node:stream";
import type { BusEvents } from "./bus.ts";
import type { OnBytes } from "./socket.ts";
import { ValueSignals } from "./value-signals.ts";
import { MessageCutter } from "./wire.ts";

/** The bus answers the handshake with one short line. */
const MAX_HANDSHAKE_BYTES = 16 * 1024;

/** The library's inner connection. It emits `connect` after the handshake, and then each `message`. */
export type Decoder = EventEmitter & { readonly stream: Readable };

/**
 * Takes notifications out of the bytes from the bus. The handshake and every other message go to the library's
 * `decoder`, as copies, because it keeps views of what it reads.
 */
export function shortcutNotifications(decoder: Decoder, events: BusEvents): OnBytes {
  const values = new ValueSignals();
  let decoding: Buffer | undefined;
  decoder.on("message", (message) => decoding && values.learn(decoding, message));

  const cutter = new MessageCutter((bytes, start, end) => {
    const signal = values.read(bytes, start, end);
    if (signal) return events.signal(signal);
    decoding = Buffer.copyBytesFrom(bytes, start, end - start);
    decoder.stream.push(decoding);
    // The stream would emit this only in the next tick, and later notifications would overtake the message.
    decoder.stream.emit("readable");
    decoding = undefined;
  });

  let connected = false;
  let handshakeBytes = 0;
  decoder.once("connect", () => {
    connected = true;
  });
  return (bytes, length) => {
    if (connected) return cutter.push(bytes, length);
    handshakeBytes += length;
    if (handshakeBytes > MAX_HANDSHAKE_BYTES) throw new Error("The bus sent no D-Bus handshake");
    decoder.stream.push(Buffer.copyBytesFrom(bytes, 0, length));
  };
}
