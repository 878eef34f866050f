import type { Connection, OperationOptions, Service } from "@sattel/transport";
import type { Attribute } from "../capture.ts";
import { attributeKey } from "../streams.ts";
import { attributeOf, meantBy, NOTIFYING, offering } from "./attributes.ts";
import { descriptorMethodsOf } from "./disposable-connection.ts";
import type { Recorder } from "./recorder.ts";

export function recordedConnection(
  inner: Connection,
  recorder: Recorder,
  link: number,
  reads: boolean,
): Connection {
  let services: readonly Service[] = [];
  let hasLookedUp = false;
  /** Every listener to a characteristic gets each value, and only one of them may record it. */
  const recordingListeners = new Map<string, object>();

  async function discover(options?: OperationOptions): Promise<readonly Service[]> {
    services = await inner.discover(options);
    return services;
  }

  /**
   * Starts service discovery without waiting for it. Operations run in order, so it finishes before the
   * operation that needs it, and that operation reports any failure.
   */
  function lookUp(options: OperationOptions | undefined): void {
    if (hasLookedUp) return;
    hasLookedUp = true;
    discover(options).catch(() => {
      hasLookedUp = false;
    });
  }

  return {
    deviceId: inner.deviceId,
    ended: inner.ended,
    get mtu() {
      return inner.mtu;
    },
    get paired() {
      return inner.paired;
    },
    discover,
    close: (options) => inner.close(options),
    ...descriptorMethodsOf(inner),

    async pair(options) {
      await inner.pair(options);
      recorder.notePairing(inner.paired);
    },

    async read(ref, options) {
      if (!reads) return inner.read(ref, options);
      lookUp(options);
      const value = await inner.read(ref, options);
      recorder.received({ link, ...attributeOf(ref, offering(services, ["read"])), value, read: true });
      return value;
    },

    async write(ref, bytes, options) {
      const [t, value] = [recorder.now(), new Uint8Array(bytes)];
      lookUp(options);
      await inner.write(ref, bytes, options);
      const able = offering(services, ["write", "writeWithoutResponse"]);
      const withResponse = options?.withResponse ?? meantBy(ref, able)?.properties.includes("write") ?? true;
      recorder.wrote({ t, link, ...attributeOf(ref, able), value, withResponse });
    },

    async subscribe(ref, listener, options) {
      let attribute: Attribute | undefined;
      const resign = (): void => {
        if (attribute && recordingListeners.get(attributeKey(attribute)) === hear)
          recordingListeners.delete(attributeKey(attribute));
      };
      function hear(value: Uint8Array): void {
        attribute ??= attributeOf(ref, offering(services, NOTIFYING));
        const key = attributeKey(attribute);
        if (!recordingListeners.has(key)) recordingListeners.set(key, hear);
        recorder.notePairing(inner.paired);
        if (recordingListeners.get(key) === hear) recorder.received({ link, ...attribute, value });
        listener(value);
      }
      lookUp(options);
      try {
        const subscription = await inner.subscribe(ref, hear, options);
        return {
          unsubscribe(how) {
            // The other listeners may still be getting a value that this one has recorded, so it steps down
            // afterwards.
            queueMicrotask(resign);
            return subscription.unsubscribe(how);
          },
        };
      } catch (error) {
        resign();
        throw error;
      }
    },
  };
}
