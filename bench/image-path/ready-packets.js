import { referenceProfile } from "@sattel/protocol";
import { createTransport } from "@sattel/transport/backend";

const HANDLE = 1;
const nothing = async () => {};

/** The real transport layer over a mat whose packets the caller hands in, so no radio's work is counted. */
export function readyPackets() {
  const { service, characteristic } = referenceProfile.device;
  const characteristics = [{ service, uuid: characteristic, handle: HANDLE, properties: ["notify"] }];
  let adapter;
  let link;
  const transport = createTransport({
    name: "ready-packets",
    abilities: { pairing: "bond", addresses: true, simulated: true },
    async open(events) {
      adapter = events;
      adapter.status({ state: "poweredOn" });
    },
    async startScan() {
      adapter.advertisement({ id: "mat", name: "SmartCover-BENCH", address: "C0:00:00:00:00:01" });
    },
    stopScan: nothing,
    async connect(_, events) {
      link = events;
      const discover = async () => [{ uuid: service, characteristics }];
      return { mtu: 247, paired: true, discover, subscribe: nothing, unsubscribe: nothing, close: nothing };
    },
    close: nothing,
  });
  return { transport, notify: (packet) => link.notification(HANDLE, packet) };
}
