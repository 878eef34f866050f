// A transport is a backend's bare calls. `createTransport` adds deadlines, cancelling, queueing and checks.
import { BluetoothError, type Transport, type TransportOptions } from "@sattel/transport";
import {
  type Backend,
  type BackendEvents,
  type BackendLink,
  createTransport,
  type LinkEvents,
} from "@sattel/transport/backend";
import type { Gateway } from "./gateway.ts";

export function gatewayTransport(gateway: Gateway, options?: TransportOptions): Transport {
  const { name, service } = gateway;
  let events: BackendEvents;
  const backend: Backend = {
    name: "gateway",
    abilities: { pairing: "system", addresses: false, simulated: true },
    async open(given) {
      events = given;
      events.status({ state: "poweredOn" });
    },
    startScan: async () => events.advertisement({ id: name, name, services: [service] }),
    stopScan: async () => {},
    async connect(_id, linkEvents) {
      await gateway.request("dial");
      return linkThrough(gateway, linkEvents);
    },
    close: async () => {},
  };
  return createTransport(backend, options);
}

function linkThrough(gateway: Gateway, { notification, lost }: LinkEvents): BackendLink {
  const request: Gateway["request"] = (...words) =>
    gateway.request(...words).catch((cause) => {
      throw new BluetoothError("refused", "The device refused", { cause, attCode: cause.attError });
    });
  const characteristics = gateway.attributes.map(({ uuid, properties }, handle) => ({
    service: gateway.service,
    uuid,
    properties,
    handle,
  }));
  gateway.on("value", notification).on("offline", lost);
  return {
    mtu: undefined,
    paired: false,
    // Never called, since the abilities leave pairing to the system.
    pair: () => Promise.reject(new BluetoothError("not-supported", "The gateway cannot pair")),
    discover: async () => [{ uuid: gateway.service, characteristics }],
    read: async (handle) => Uint8Array.from((await request("get", handle)) ?? []),
    write: async (handle, value) => void (await request("put", handle, value)),
    subscribe: async (handle) => void (await request("listen", handle)),
    unsubscribe: async (handle) => void (await request("mute", handle)),
    async close() {
      gateway.off("value", notification).off("offline", lost);
      await request("hang up");
    },
  };
}
