// A transport is a backend's bare calls. `createTransport` adds deadlines, cancelling, queueing and checks.
import { BluetoothError } from "@sattel/transport";
import { createTransport } from "@sattel/transport/backend";

export function gatewayTransport(gateway, options) {
  const { name, service } = gateway;
  let events;
  const backend = {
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

function linkThrough(gateway, { notification, lost }) {
  const request = (...words) =>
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
    read: async (handle) => new Uint8Array(await request("get", handle)),
    write: async (handle, value) => void (await request("put", handle, value)),
    subscribe: (handle) => request("listen", handle),
    unsubscribe: (handle) => request("mute", handle),
    async close() {
      gateway.off("value", notification).off("offline", lost);
      await request("hang up");
    },
  };
}
