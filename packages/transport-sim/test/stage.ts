import { TEST_DEVICE } from "@sattel/transport/conformance";
import { ManualClock, SimRadio } from "@sattel/transport-sim";
import { expect } from "vitest";

const { service, fixed, memory, secret, refusing, stream } = TEST_DEVICE;

function addDevice(radio, name, nameDelayMs = 0) {
  const refuse = (context) => context.refuse(0x80);
  const characteristics = [
    fixed,
    memory,
    { ...secret, encrypted: true },
    { ...refusing, onRead: refuse, onWrite: (_, context) => refuse(context) },
    stream,
  ];
  const peripheral = radio.add({ name, nameDelayMs, services: [{ uuid: service, characteristics }] });
  return {
    name,
    isConnected: () => peripheral.connected,
    notify(values) {
      for (const value of values) peripheral.notify(stream.uuid, value);
    },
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
    device: addDevice(radio, "First", needs.includes("late name") ? 1000 : 0),
    secondDevice: addDevice(radio, "Second"),
    setPower: (on) => radio.setState(on ? "poweredOn" : "poweredOff"),
    close: () => expect(clock.pendingTimers).toBe(0),
  };
}
