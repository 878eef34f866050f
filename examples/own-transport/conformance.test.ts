// Proves the transport with the suite that Sattel's own transports pass.
import {
  conformanceCases,
  type Stage,
  type StagedDevice,
  type StagedOperation,
  TEST_DEVICE,
} from "@sattel/transport/conformance";
import { ManualClock } from "@sattel/transport-sim";
import { it } from "vitest";
import { Gateway, type Verb } from "./gateway.ts";
import { gatewayTransport } from "./transport.ts";

const { service, fixed, memory, secret, refusing, stream } = TEST_DEVICE;
const VERBS: Partial<Record<StagedOperation, Verb>> = {
  read: "get",
  write: "put",
  subscribe: "listen",
  unsubscribe: "mute",
  connect: "dial",
};

function open(): Stage {
  const clock = new ManualClock();
  const gateway = new Gateway("Test", service, [
    fixed,
    memory,
    secret,
    { ...refusing, attError: 0x80 },
    stream,
  ]);
  const stalled = new Set<Verb | undefined>();
  const answer = gateway.request.bind(gateway);
  gateway.request = (verb, ...rest) => (stalled.delete(verb) ? new Promise(() => {}) : answer(verb, ...rest));
  const device: StagedDevice = {
    name: gateway.name,
    isConnected: () => gateway.online,
    notify: (values) => values.map((value) => gateway.push(stream.uuid, value)),
    dropLink: () => gateway.hangUp(),
    // Never called, since `cannot` lists it.
    refusePairing() {},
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
