// Proves the transport with the suite that Sattel's own transports pass.
import { conformanceCases, TEST_DEVICE } from "@sattel/transport/conformance";
import { ManualClock } from "@sattel/transport-sim";
import { it } from "vitest";
import { Gateway } from "./gateway.js";
import { gatewayTransport } from "./transport.js";

const { service, fixed, memory, secret, refusing, stream } = TEST_DEVICE;
const VERBS = { read: "get", write: "put", subscribe: "listen", unsubscribe: "mute", connect: "dial" };

function open() {
  const clock = new ManualClock();
  const gateway = new Gateway("Test", service, [
    fixed,
    memory,
    secret,
    { ...refusing, attError: 0x80 },
    stream,
  ]);
  const stalled = new Set();
  const answer = gateway.request.bind(gateway);
  gateway.request = (verb, ...rest) => (stalled.delete(verb) ? new Promise(() => {}) : answer(verb, ...rest));
  const device = {
    name: gateway.name,
    isConnected: () => gateway.online,
    notify: (values) => values.map((value) => gateway.push(stream.uuid, value)),
    dropLink: () => gateway.hangUp(),
    stall: (operation) => stalled.add(VERBS[operation]),
  };
  return { clock, device, transport: gatewayTransport(gateway, { clock }) };
}

const cannot = {
  "stall pair": "the gateway does not pair",
  "refuse pairing": "the gateway does not pair",
  "stall discover": "the gateway knows its table",
  "late name": "the gateway knows the name",
  "second device": "the gateway has one device",
  "switch power": "the gateway has no switch",
};

for (const { name, cannotStage, run } of conformanceCases({ open, cannot })) {
  it(name, ({ skip }) => (cannotStage ? skip(cannotStage) : run()));
}
