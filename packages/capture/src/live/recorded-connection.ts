import type { Connection, OperationOptions, Service } from "@sattel/transport";
import type { Attribute } from "../capture.ts";
import { attributeKey } from "../streams.ts";
import { attributeOf, meantBy, NOTIFYING, offering } from "./attributes.ts";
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
  const scribes = new Map<string, object>();

  async function discover(options?: OperationOptions): Promise<readonly Service[]> {
    services = await inner.discover(options);
    return services;
  }

  /** Operations run in order, so the answer is there before the one that needs it, which reports any failure. */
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
        if (attribute && scribes.get(attributeKey(attribute)) === hear)
          scribes.delete(attributeKey(attribute));
      };
      function hear(value: Uint8Array): void {
        attribute ??= attributeOf(ref, offering(services, NOTIFYING));
        const key = attributeKey(attribute);
        if (!scribes.has(key)) scribes.set(key, hear);
        recorder.notePairing(inner.paired);
        if (scribes.get(key) === hear) recorder.received({ link, ...attribute, value });
        listener(value);
      }
      lookUp(options);
      try {
        const subscription = await inner.subscribe(ref, hear, options);
        return {
          unsubscribe(how) {
            // The value being handed out, if any, is recorded already.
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
