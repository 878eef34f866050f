import { TEST_DEVICE, TEST_EXTRAS } from "@sattel/transport/conformance";
import { ManualClock, SimRadio } from "@sattel/transport-sim";
import { expect } from "vitest";

const { service, fixed, memory, secret, refusing, stream } = TEST_DEVICE;

const { gauge, description, setting, serviceData, manufacturers } = TEST_EXTRAS;
const descriptors = [description, { ...setting, writable: true }];
const DEFINITIONS = {
  "late name": { nameDelayMs: 1000 },
  "advertise details": { serviceData, manufacturers, txPower: -4 },
  "show passkey": { passkey: { method: "show", digits: "004711" } },
  "type passkey": { passkey: { method: "type", digits: "004711" } },
  "compare passkeys": { passkey: { method: "compare", digits: "004711" } },
};

function addDevice(radio, name, needs = []) {
  const refuse = (context) => context.refuse(0x80);
  const characteristics = [
    fixed,
    memory,
    { ...secret, encrypted: true },
    { ...refusing, onRead: refuse, onWrite: (_, context) => refuse(context) },
    stream,
  ];
  const basic = [{ uuid: service, characteristics }];
  const extras = { uuid: TEST_EXTRAS.service, characteristics: [{ ...gauge, descriptors }] };
  const services = needs.includes("extras") ? [...basic, extras] : basic;
  const peripheral = radio.add(Object.assign({ name, services }, ...needs.map((need) => DEFINITIONS[need])));
  return {
    name,
    isConnected: () => peripheral.connected,
    notify(values) {
      for (const value of values) peripheral.notify(stream.uuid, value);
    },
    notifyGauge(values) {
      for (const value of values) peripheral.notify(gauge.uuid, value);
    },
    changeServices: () => peripheral.changeServices(basic),
    shownPasskey: () => peripheral.shownPasskey,
    typePasskey: (passkey) => peripheral.typePasskey(passkey),
    dropLink: () => peripheral.dropLink(),
    stall: (operation) => peripheral.hang(operation),
    refusePairing: () => peripheral.fail("pair"),
  };
}

export function simulatedStage(needs, abilities = {}) {
  const clock = new ManualClock();
  const radio = new SimRadio({ clock });
  return {
    clock,
    transport: radio.transport(abilities),
    device: addDevice(radio, "First", needs),
    secondDevice: addDevice(radio, "Second"),
    setPower: (on) => radio.setState(on ? "poweredOn" : "poweredOff"),
    close: () => expect(clock.pendingTimers).toBe(0),
  };
}
