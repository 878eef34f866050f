import { type Connection, type DisposableConnection, type Disposes, disposable } from "@sattel/transport";

/** The same connection, with `await using` for it and its subscriptions. A user's own transport may lack that. */
export function disposableConnection(inner: Connection): DisposableConnection {
  const connection: Omit<DisposableConnection, keyof Disposes> = {
    deviceId: inner.deviceId,
    ended: inner.ended,
    get mtu() {
      return inner.mtu;
    },
    get paired() {
      return inner.paired;
    },
    pair: (options) => inner.pair(options),
    discover: (options) => inner.discover(options),
    read: (ref, options) => inner.read(ref, options),
    write: (ref, bytes, options) => inner.write(ref, bytes, options),
    close: (options) => inner.close(options),
    ...descriptorMethodsOf(inner),
    async subscribe(ref, listener, options) {
      return disposable(await inner.subscribe(ref, listener, options), "unsubscribe");
    },
  };
  return disposable(connection, "close");
}

/** These are optional, so a wrapper has them exactly if the connection that it wraps does. */
export function descriptorMethodsOf(
  inner: Connection,
): Pick<Connection, "discoverDescriptors" | "readDescriptor" | "writeDescriptor"> {
  return {
    ...(inner.discoverDescriptors && { discoverDescriptors: inner.discoverDescriptors.bind(inner) }),
    ...(inner.readDescriptor && { readDescriptor: inner.readDescriptor.bind(inner) }),
    ...(inner.writeDescriptor && { writeDescriptor: inner.writeDescriptor.bind(inner) }),
  };
}
